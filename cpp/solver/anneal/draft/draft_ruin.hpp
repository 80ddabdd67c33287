#pragma once

#include <array>
#include <vector>

#include "solver/anneal/draft/draft.hpp"
#include "solver/random.hpp"

namespace sdvrp::anneal {

/// `Ruin`, on a draft.
class DraftRuin {
public:
  DraftRuin(const Setting& setting, const Ledger& ledger, const DraftPlan& plan, Draft& draft,
            Random& random);

  void setSize(double size) { size_ = size; }
  /// Removes strings around a customer. Returns false if a route is then late.
  bool around(Location centre);
  /// After a ruin, one entry for each customer.
  [[nodiscard]] std::vector<Stop>& owed() { return owed_; }

private:
  void removeStrings(Location centre);
  void removeString(int route, Location customer, double maxLength);
  void remove(DraftRoute& route, int position, int count);
  void owe(Stop stop);
  bool reshape();
  bool crossTails(int one, int other);
  [[nodiscard]] bool mayJoin(int head, int tail) const;
  bool reverse(int slot);

  const Neighbours& neighbours_;
  const Ledger& ledger_;
  const DraftPlan& plan_;
  Draft& draft_;
  Random& random_;
  bool mayReverse_;
  double size_ = 1;
  std::vector<Stop> owed_;
  /// By location; all 0 between ruins.
  std::vector<Load> removed_;
  /// By slot, the leg where its string began.
  std::array<int, Draft::kSlots> cuts_{};
  std::vector<DraftStop> tail_;
};

}  // namespace sdvrp::anneal
