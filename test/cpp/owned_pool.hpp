#pragma once

#include <condition_variable>
#include <cstddef>
#include <mutex>
#include <utility>

#include "addon/thread_pool.hpp"

namespace sdvrp::test {

/// A pool whose owner sleeps until it is woken, as an event loop does: a lost wake hangs the test.
class OwnedPool {
public:
  OwnedPool(int threads, std::size_t maxQueue) : pool_(threads, maxQueue, [this] { wake(); }) {}

  addon::ThreadPool* operator->() { return &pool_; }

  void awaitWake() {
    std::unique_lock lock(mutex_);
    woken_.wait(lock, [this] { return wakes_ > 0; });
    --wakes_;
  }

  addon::ThreadPool::Result awaitResult() {
    while (true) {
      awaitWake();
      if (auto result = pool_.takeResult()) return std::move(*result);
    }
  }

private:
  void wake() {
    const std::lock_guard lock(mutex_);
    ++wakes_;
    woken_.notify_one();
  }

  std::mutex mutex_;
  std::condition_variable woken_;
  int wakes_ = 0;
  addon::ThreadPool pool_;
};

}  // namespace sdvrp::test
