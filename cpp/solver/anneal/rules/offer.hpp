#pragma once

#include "solver/units.hpp"

// What passes between the moves and a set of rules.

namespace sdvrp::anneal {

/// In place of a route's index.
constexpr int kNewRoute = -1;

/// What a route could take of a delivery, and at what cost.
struct Offer {
  double cost = kInfinity;
  Load quantity = 0;
  int route = kNewRoute;
};

/// How the deliveries after one ruin are made.
struct Manner {
  /// Whether detours are misjudged a little, for variety.
  bool isNoisy = false;
  /// The share of its cost at which the first new route is judged.
  double tripShare = 1;
  /// Whether every route is asked, and not only those that serve neighbours.
  bool looksFar = true;
  /// The multiple of its price at which leaving an order out is judged. Some orders pay only
  /// together.
  double dropWeight = 1;
};

/// A route, and the least that a stop could cost on it.
struct Bound {
  double cost;
  int route;
};

/// Some routes, and the least that a stop at one customer could cost on each.
struct Bounds {
  int* routes;
  float* costs;
  int count;
};

/// A leg of a route, where the route may be cut in two.
struct Cut {
  int route;
  int leg;
};

}  // namespace sdvrp::anneal
