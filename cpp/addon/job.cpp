#include "addon/job.hpp"

#include <algorithm>
#include <chrono>

#include "addon/check_job.hpp"

namespace sdvrp::addon {

Outcome solveJob(Job job, Control& control) {
  using Clock = std::chrono::steady_clock;
  const Clock::time_point start = Clock::now();
  checkEntries(job.problem);
  const double checkMs = std::chrono::duration<double, std::milli>(Clock::now() - start).count();
  job.options.timeLimitMs = std::max(0.0, job.options.timeLimitMs - checkMs);
  Outcome outcome = solve(job.problem, job.options, control);
  outcome.elapsedMs += checkMs;
  return outcome;
}

}  // namespace sdvrp::addon
