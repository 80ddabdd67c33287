#pragma once

#include <napi.h>

#include <map>
#include <memory>

#include "addon/read_job.hpp"
#include "addon/thread_pool.hpp"

namespace sdvrp::addon {

/// A ThreadPool as a JavaScript class. lib/native/addon.ts describes the methods.
class NativePool : public Napi::ObjectWrap<NativePool> {
public:
  static Napi::Function define(Napi::Env env);

  explicit NativePool(const Napi::CallbackInfo& info);
  ~NativePool() override;
  NativePool(const NativePool&) = delete;
  NativePool& operator=(const NativePool&) = delete;

private:
  Napi::Value submit(const Napi::CallbackInfo& info);
  void stop(const Napi::CallbackInfo& info);
  void abort(const Napi::CallbackInfo& info);
  Napi::Value takeProgress(const Napi::CallbackInfo& info);
  Napi::Value takeResult(const Napi::CallbackInfo& info);
  Napi::Value stats(const Napi::CallbackInfo& info);
  void close(const Napi::CallbackInfo& info);

  /// Throws once it is closed. Any JavaScript may close it, so the reference must not be kept.
  ThreadPool& pool();
  void shutDown();

  /// Calls into JavaScript from the pool's threads. It keeps the process alive while jobs remain.
  Napi::TypedThreadSafeFunction<> wake_;
  /// Shared with the finalizer of `wake_`, which empties it when a worker thread is terminated:
  /// the pool's threads must be gone before Node frees `wake_`, and that may be before this object.
  std::shared_ptr<std::optional<ThreadPool>> pool_ = std::make_shared<std::optional<ThreadPool>>();
  /// For each job whose result has not been taken.
  std::map<ThreadPool::Ticket, Loans> unanswered_;
};

}  // namespace sdvrp::addon
