#include "solver/solve.hpp"

#include "solver/anneal/anneal.hpp"
#include "solver/budget.hpp"
#include "solver/distances.hpp"
#include "solver/rtr/rtr.hpp"

namespace sdvrp {

Outcome solve(const Problem& problem, const Options& options, Control& control) {
  if (options.pieces.empty()) {
    return {};
  }
  Budget budget(options, control);
  const bool isOnlyRepaired = problem.isDay() && !options.initial.empty() && budget.isSpent();
  const Distances distances(problem, !isOnlyRepaired);
  const auto run = options.engine == Engine::Rtr ? rtr::run : anneal::run;
  Outcome outcome;
  try {
    outcome = run(problem, options, distances, budget);
  } catch (const Aborted&) {
    return outcome;
  }
  outcome.iterations = budget.iterations();
  outcome.elapsedMs = budget.elapsedMs();
  return outcome;
}

}  // namespace sdvrp
