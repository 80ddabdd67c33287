#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

#include "solver/budget.hpp"
#include "solver/distances.hpp"
#include "solver/kd_tree.hpp"
#include "solver/sort_keys.hpp"

namespace sdvrp {

/// For each customer, the customers nearest to it.
class Neighbours {
public:
  /// Finds up to `count` for each. If the budget is interrupted meanwhile, it settles for a few,
  /// which still give a fair construction.
  Neighbours(const Distances& distances, int count, const Budget& budget);

  /// The length of every list.
  [[nodiscard]] int count() const { return count_; }
  /// Nearest first, to nearly four digits, and without the customer itself or the depot.
  [[nodiscard]] const Location* of(Location customer) const {
    return lists_.data() + static_cast<std::size_t>(customer) * count_;
  }
  /// All customers; those with coordinates so that near ones mostly stand together.
  [[nodiscard]] const std::vector<Location>& order() const { return order_; }

  /// The `count` customers nearest to one, or all the others if they are fewer. Searched anew.
  [[nodiscard]] std::vector<Location> nearest(Location customer, int count) const;

  /// Orders each list by another measure of nearness, and keeps up to `count` of it.
  template <typename Gap>
  void rank(int count, const Gap& gap);

private:
  void search(Location customer, bool isHurried, Shortlist& list) const;
  void searchCrowds(Location customer, Shortlist& list) const;
  void shortenLists(int count);

  const Distances& distances_;
  KdTree tree_;
  int count_;
  std::vector<Location> lists_;
  std::vector<Location> order_;
};

template <typename Gap>
void Neighbours::rank(int count, const Gap& gap) {
  const int known = count_;
  count = std::min(count, known);
  std::vector<SortKey> keys(known + kLanes);
  std::vector<Location> ranked(known);
  for (Location customer = 1; customer < distances_.size(); ++customer) {
    const Location* list = of(customer);
    for (int index = 0; index < known; ++index) {
      keys[index] = sortKey(static_cast<float>(gap(customer, list[index])), index);
    }
    rankKeys(keys.data(), known,
             [&ranked, list](int index, int rank) { ranked[rank] = list[index]; });
    std::copy_n(ranked.begin(), count, lists_.data() + static_cast<std::size_t>(customer) * count);
  }
  count_ = count;
}

/// What `gapTo` gives for a customer's third nearest neighbour, of those for which it is above 0.
template <typename GapTo>
double gapAt(const Neighbours& neighbours, Location customer, const GapTo& gapTo) {
  double gap = 0;
  for (int rank = 0, found = 0; rank < neighbours.count() && found < 3; ++rank) {
    const double next = gapTo(neighbours.of(customer)[rank]);
    found += next > 0 ? 1 : 0;
    gap = std::max(gap, next);
  }
  return gap;
}

}  // namespace sdvrp
