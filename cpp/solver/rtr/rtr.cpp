#include "solver/rtr/rtr.hpp"

#include <utility>

#include "solver/neighbours.hpp"
#include "solver/rtr/best.hpp"
#include "solver/rtr/routes.hpp"
#include "solver/rtr/search.hpp"
#include "solver/rtr/tuning.hpp"
#include "solver/savings.hpp"

namespace sdvrp::rtr {
namespace {

/// Searches from each start in turn. Returns false if the budget cut that short.
bool searchStarts(const Problem& problem, const Options& options, const Distances& distances,
                  Budget& budget, Best& best) {
  const int nearest = problem.size() > kManyCustomers ? kNearestOfMany : kNearest;
  const Neighbours neighbours(distances, nearest, budget);
  Search search(problem, options, distances, neighbours, budget, best);
  for (const double shape : kShapes) {
    const bool needsPlan = best.plan.empty() && !budget.isAborted();
    if (budget.isSpent() && !needsPlan) {
      return false;
    }
    const Plan start = savings(problem, distances, neighbours, options.pieces, {shape}, budget);
    best.offer(problem, distances, start);
    budget.report(best.cost);
    if (budget.isSpent()) {
      return false;
    }
    Routes routes(problem, distances, options.pieces, start);
    if (!search.improve(routes)) {
      return false;
    }
  }
  return true;
}

}  // namespace

Outcome run(const Problem& problem, const Options& options, const Distances& distances,
            Budget& budget) {
  Best best;
  const bool isFinished = searchStarts(problem, options, distances, budget, best);
  Outcome outcome;
  outcome.stoppedBy = isFinished ? StoppedBy::Finished : budget.stoppedBy();
  if (best.plan.empty()) {
    outcome.obstacles = {Obstacle::MaxRouteLength};
  }
  outcome.plan = std::move(best.plan);
  return outcome;
}

}  // namespace sdvrp::rtr
