#pragma once

#include <vector>

#include "solver/anneal/plan/working_plan.hpp"
#include "solver/anneal/setting.hpp"
#include "solver/random.hpp"

namespace sdvrp::anneal {

/// Where the triangle inequality fails, or a road is missing, a leg can be shorter by way of
/// another customer. A route may call there only to deliver, so it takes over the least that it may
/// from that customer's other stops.
template <typename Rules>
class Shortcuts {
public:
  Shortcuts(const Setting& setting, Rules& rules, Random& random)
      : rules_(rules),
        distances_(setting.distances),
        stopCost_(setting.problem.stopCost),
        plan_(rules.plan()),
        random_(random) {}

  /// Takes the best shortcut on each leg of the edited routes, until one must give up a delivery to
  /// make room. That is added to `owed`.
  void take(std::vector<Stop>& owed);

private:
  [[nodiscard]] Location bestVia(int route, int leg) const;
  [[nodiscard]] int donorOf(Location customer) const;
  bool unload(int route, std::vector<Stop>& owed);

  Rules& rules_;
  const Distances& distances_;
  double stopCost_;
  WorkingPlan& plan_;
  Random& random_;
};

}  // namespace sdvrp::anneal
