#include "solver/solve.hpp"

#include "solver/anneal/anneal.hpp"
#include "solver/budget.hpp"
#include "solver/distances.hpp"

namespace sdvrp {

Outcome solve(const Problem& problem, const Options& options, Control& control) {
  if (options.pieces.empty()) {
    return {};
  }
  Budget budget(options, control);
  const Distances distances(problem);
  Outcome outcome = anneal::run(problem, options, distances, budget);
  outcome.iterations = budget.iterations();
  outcome.elapsedMs = budget.elapsedMs();
  return outcome;
}

}  // namespace sdvrp
