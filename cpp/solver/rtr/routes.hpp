#pragma once

#include <array>
#include <vector>

#include "solver/distances.hpp"
#include "solver/problem.hpp"

namespace sdvrp::rtr {

/// The index of a piece. A customer has the same indices as in the options' pieces.
using Piece = int;

constexpr int kNoRoute = -1;

/// Where a piece now stands, with all that pricing a move needs to know about it.
struct Node {
  Location location = kDepot;
  Location previous = kDepot;
  Location next = kDepot;
  int route = kNoRoute;
  int position = 0;
  /// More than 1 only for the rest of a stop.
  int pieces = 1;
  float roadIn = 0;
  float roadOut = 0;
  Load quantity = 0;
  /// The quantities ahead of this piece in its route.
  Load loadBefore = 0;
  /// The route's length on leaving this piece. Kept only if length is limited.
  double lengthSoFar = 0;

  /// The position behind the node.
  [[nodiscard]] int end() const { return position + pieces; }
};

/// The pieces of a route from position `begin` up to, but without, `end`.
struct Stretch {
  int route = 0;
  int begin = 0;
  int end = 0;
  bool isReversed = false;

  [[nodiscard]] Stretch reversed() const { return {route, begin, end, !isReversed}; }
};

/// What a route is to become: stretches of the present routes, end to end.
struct Splice {
  int route = kNoRoute;
  /// A swap within one route needs all five.
  std::array<Stretch, 5> stretches{};
};

/// Any change to one route or two.
struct Move {
  Splice first;
  Splice second;
};

/// The routes of whole pieces that the search changes.
class Routes {
public:
  /// `start` holds each of `pieces` once.
  Routes(const Problem& problem, const Distances& distances, const std::vector<Stop>& pieces,
         const Plan& start);

  [[nodiscard]] const Node& operator[](Piece piece) const { return nodes_[piece]; }
  /// A piece and those behind it at the same stop, as one node.
  [[nodiscard]] Node restOfStop(Piece piece) const;

  /// The number of routes, empty ones included.
  [[nodiscard]] int count() const { return static_cast<int>(pieces_.size()); }
  [[nodiscard]] const std::vector<Piece>& pieces(int route) const { return pieces_[route]; }
  [[nodiscard]] double cost() const { return cost_; }
  [[nodiscard]] Load load(int route) const { return loads_[route]; }
  [[nodiscard]] Load capacity() const { return problem_.capacity; }
  [[nodiscard]] Load room(int route) const { return capacity() - loads_[route]; }
  [[nodiscard]] int size(int route) const { return static_cast<int>(pieces_[route].size()); }
  /// There always is one.
  [[nodiscard]] int emptyRoute() const { return emptyRoutes_.back(); }

  /// Whether the routes that a move makes keep to the limit on length.
  [[nodiscard]] bool isShortEnough(const Move& move) const;
  /// Returns how many pieces it had to measure again.
  int apply(const Move& move);
  /// Sums the cost anew, to be rid of the rounding errors of many moves.
  void recount();

  /// The routes that are not empty. All pieces of a customer in a route go to its first stop there.
  [[nodiscard]] Plan plan() const;

private:
  [[nodiscard]] double length(const Splice& splice) const;
  void collect(const Splice& splice, std::vector<Piece>& pieces) const;
  void replace(int route, std::vector<Piece>& pieces);
  int addRoute();

  const Problem& problem_;
  const Distances& distances_;
  std::vector<Node> nodes_;
  /// These three are by route.
  std::vector<std::vector<Piece>> pieces_;
  std::vector<Load> loads_;
  std::vector<double> costs_;
  std::vector<int> emptyRoutes_;
  double cost_ = 0;
  /// Kept between moves, so that applying one seldom allocates.
  std::array<std::vector<Piece>, 2> spliced_;
};

/// Whether a route's distance and service times keep to the limit on length.
bool isShortEnough(const Problem& problem, const Distances& distances, const Route& route);

/// What taking a node out of its route saves.
inline double detour(const Node& node, const Distances& distances) {
  return static_cast<double>(node.roadIn) + node.roadOut - distances(node.previous, node.next);
}

}  // namespace sdvrp::rtr
