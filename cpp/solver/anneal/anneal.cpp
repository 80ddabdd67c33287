#include "solver/anneal/anneal.hpp"

#include "solver/neighbours.hpp"
#include "solver/savings.hpp"

namespace sdvrp::anneal {

Outcome run(const Problem& problem, const Options& options, const Distances& distances,
            Budget& budget) {
  const Neighbours neighbours(distances, 32, budget);
  Outcome outcome;
  outcome.plan = savings(problem, distances, neighbours, options.pieces, 1);
  return outcome;
}

}  // namespace sdvrp::anneal
