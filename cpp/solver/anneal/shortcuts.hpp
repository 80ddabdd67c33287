#pragma once

#include <vector>

#include "solver/anneal/draft.hpp"
#include "solver/random.hpp"

namespace sdvrp::anneal {

/// Where the triangle inequality fails, or a road is missing, a leg can be shorter by way of
/// another customer. A route may call there only to deliver, so it takes over the least that it may
/// from that customer's other stops.
class Shortcuts {
public:
  Shortcuts(const Rules& rules, const Distances& distances, Draft& draft, Random& random)
      : rules_(rules), distances_(distances), draft_(draft), random_(random) {}

  /// Takes the best shortcut on each leg of the edited routes, until one must give up a delivery to
  /// make room. That is added to `owed`.
  void take(std::vector<Stop>& owed);

private:
  [[nodiscard]] Location bestVia(int route, int leg) const;
  [[nodiscard]] int donorOf(Location customer) const;
  bool unload(int route, std::vector<Stop>& owed);

  const Rules& rules_;
  const Distances& distances_;
  Draft& draft_;
  Random& random_;
};

}  // namespace sdvrp::anneal
