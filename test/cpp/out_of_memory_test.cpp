// Fails one allocation of a job, at one point after another, on whichever thread it falls.
#include <atomic>
#include <cstdlib>
#include <new>

#include "check.hpp"
#include "jobs.hpp"
#include "owned_pool.hpp"

namespace {

/// The allocation that takes this from 1 to 0 fails.
std::atomic<std::int64_t> countdown{0};  // NOLINT(*-avoid-non-const-global-variables)

}  // namespace

void* operator new(std::size_t size) {
  void* memory = countdown.fetch_sub(1) == 1 ? nullptr : std::malloc(size);
  if (memory == nullptr) throw std::bad_alloc();
  return memory;
}

// Replaced too, so that all that reaches `free` came from `malloc`.
void* operator new(std::size_t size, const std::nothrow_t& /*tag*/) noexcept {
  return std::malloc(size);
}

// NOLINTBEGIN(clang-analyzer-unix.MismatchedDeallocator)
#ifdef __GNUC__
#pragma GCC diagnostic ignored "-Wpragmas"
#pragma GCC diagnostic ignored "-Wmismatched-new-delete"
#endif
void operator delete(void* memory) noexcept {
  std::free(memory);
}

void operator delete(void* memory, std::size_t /*size*/) noexcept {
  std::free(memory);
}
// NOLINTEND(clang-analyzer-unix.MismatchedDeallocator)

namespace sdvrp::test {
namespace {

/// Whether the job ran into the failure. It must say so or still give a plan, and the pool must go
/// on.
bool failsCleanly(const addon::Job& job, std::int64_t allocation) {
  OwnedPool pool(2, 0);
  addon::Job copy = job;
  Plan plan;
  bool wasReported = false;
  countdown = allocation;
  try {
    CHECK(pool->submit(std::move(copy), true));
    auto result = pool.awaitResult();
    if (result.failure) std::rethrow_exception(result.failure);
    plan = std::move(result.outcome.plan);
  } catch (const std::bad_alloc&) {
    wasReported = true;
  }
  const bool hasFailed = countdown.exchange(0) <= 0;
  CHECK(wasReported ? hasFailed : delivers(job.problem, plan));

  CHECK(pool->submit(makeJob(1, 2, 3), false));
  CHECK(delivers(makeJob(1, 2, 3).problem, pool.awaitResult().outcome.plan));
  return hasFailed;
}

void survivesAFailureAnywhere(Engine engine, int threads) {
  addon::Job job = makeJob(30, threads, 10);
  job.options.engine = engine;
  // Every one of the first allocations, and then ever fewer.
  std::int64_t allocation = 1;
  while (failsCleanly(job, allocation)) allocation += 1 + allocation / 100;
  CHECK(allocation > 10);
}

}  // namespace
}  // namespace sdvrp::test

int main() {  // NOLINT(bugprone-exception-escape): an exception fails the test, as it should.
  using sdvrp::Engine;
  sdvrp::test::survivesAFailureAnywhere(Engine::Anneal, 1);
  sdvrp::test::survivesAFailureAnywhere(Engine::Anneal, 3);
  sdvrp::test::survivesAFailureAnywhere(Engine::Rtr, 1);
}
