#include "solver/budget.hpp"

namespace sdvrp {
namespace {

/// Often enough for a progress bar, and too seldom to load the caller's event loop.
constexpr double kReportEveryMs = 50;

}  // namespace

Budget::Budget(const Options& options, Control& control)
    : control_(control), timeLimitMs_(options.timeLimitMs), iterationLimit_(options.iterations) {}

bool Budget::isLimited() const {
  return timeLimitMs_ < kInfinity || iterationLimit_ < kNoIterationLimit;
}

double Budget::elapsedMs() const {
  const auto elapsed = std::chrono::steady_clock::now() - start_;
  return std::chrono::duration<double, std::milli>(elapsed).count();
}

bool Budget::isInterrupted() const {
  return isAborted() || control_.stop.load(std::memory_order_relaxed) ||
         (timeLimitMs_ < kInfinity && remainingMs() <= 0);
}

StoppedBy Budget::stoppedBy() const {
  if (iterationsLeft() <= 0) {
    return StoppedBy::Iterations;
  }
  return control_.stop.load() ? StoppedBy::StopSignal : StoppedBy::TimeLimit;
}

void Budget::report(double bestCost) {
  if (!control_.onProgress) {
    return;
  }
  const double now = elapsedMs();
  if (now >= nextReportMs_) {
    nextReportMs_ = now + kReportEveryMs;
    try {
      control_.onProgress({bestCost, iterations_, now});
    } catch (...) {
      control_.abort = true;  // The solve's other threads must end before this can leave it.
      throw;
    }
  }
}

}  // namespace sdvrp
