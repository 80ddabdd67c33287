#pragma once

#include <vector>

#include "solver/neighbours.hpp"
#include "solver/random.hpp"
#include "solver/rtr/routes.hpp"

namespace sdvrp::rtr {

/// Chooses the pieces that a piece tries its moves with.
class Partners {
public:
  Partners(const Problem& problem, const std::vector<Stop>& pieces, const Neighbours& neighbours);

  /// The pieces nearest to a customer, its own first.
  void chooseNearest(Location customer);
  /// A few of those.
  void drawNear(Location customer, Random& random);
  /// Adds a few pieces that stand first or last in their routes.
  void drawRouteEnds(const Routes& routes, Random& random);

  [[nodiscard]] const std::vector<Piece>& chosen() const { return chosen_; }

private:
  const std::vector<Piece>& nearest(Location customer);

  struct Range {
    Piece begin = 0;
    Piece end = 0;
  };

  const Neighbours& neighbours_;
  /// By location, the pieces that others may have as partners.
  std::vector<Range> offered_;
  /// By location, and filled on first use: a short budget never needs most of them.
  std::vector<std::vector<Piece>> nearest_;
  std::vector<Piece> chosen_;
};

}  // namespace sdvrp::rtr
