#pragma once

#include "solver/anneal/search/population.hpp"
#include "solver/anneal/start/start.hpp"
#include "solver/budget.hpp"
#include "solver/random.hpp"

namespace sdvrp::anneal {

/// Searches a problem whole until the budget is spent. A short budget goes into one annealing run.
/// A longer one founds a population with several, and then crosses its members: one long run would
/// settle into whichever valley it met first. The distances must have a table.
///
/// `founders` holds those of earlier stages, who need not be made again, and gains the new ones.
Solution evolve(const Setting& setting, const Start& start, Population& founders, int threads,
                Random& random, Budget& budget);

/// Whether threads may work on one plan at once, where there are too few runs to give each its own.
bool maySharePlan(const Setting& setting, const Plan& plan, const Budget& budget);

}  // namespace sdvrp::anneal
