#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "solver/distances.hpp"
#include "solver/rtr/routes.hpp"

namespace sdvrp::rtr {

enum class MoveKind : std::uint8_t { Relocate, Swap, TwoOpt };

/// The changes in cost that a move may make.
struct Allowance {
  double below = kInfinity;
  /// A change nearer to 0 than this is passed over.
  double leastSize = 0;
};

/// Looks for the cheapest move of one node that keeps to capacity and route length.
class MoveFinder {
public:
  MoveFinder(const Routes& routes, const Distances& distances, const Node& node,
             Allowance allowance)
      : routes_(routes), distances_(distances), node_(node), allowance_(allowance) {}

  /// Tries the moves of one kind between the node and each of `others`. Null if none is allowed.
  const Move* find(MoveKind kind, const std::vector<Piece>& others);

private:
  /// One of the two ways for 2-opt to cut a route beside a node.
  struct Cut {
    bool keepsHead;
    /// The position behind the cut.
    int position;
    /// Across the cut from the node, and how far.
    Location beyond;
    double road;
    /// On the node's side.
    Load load;
  };

  void tryOwnRoute();
  void tryRelocate(const Node& other);
  void trySwap(const Node& other);
  void tryReversals(const Node& other);
  void tryCrossings(const Node& other);
  void tryCrossing(const Node& other, const Cut& own, const Cut& far);

  [[nodiscard]] bool allows(double change) const;
  void offer(double change, const Move& move);

  [[nodiscard]] Move relocation(int route, int position) const;
  [[nodiscard]] Move swap(const Node& other) const;
  [[nodiscard]] Move reversal(int begin, int end) const;
  [[nodiscard]] Move crossing(int route, const Cut& own, const Cut& far) const;

  [[nodiscard]] Cut cutAhead(const Node& node) const;
  [[nodiscard]] static Cut cutBehind(const Node& node);
  [[nodiscard]] Stretch tail(int route, int begin) const;
  [[nodiscard]] double road(Location from, Location to) const { return distances_(from, to); }

  const Routes& routes_;
  const Distances& distances_;
  Node node_;
  double detour_ = detour(node_, distances_);
  /// Tightens with each better move.
  Allowance allowance_;
  std::optional<Move> best_;
};

}  // namespace sdvrp::rtr
