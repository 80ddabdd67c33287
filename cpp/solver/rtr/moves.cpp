#include "solver/rtr/moves.hpp"

#include <algorithm>
#include <cmath>

namespace sdvrp::rtr {
namespace {

Stretch head(int route, int end) {
  return {route, 0, end};
}

Stretch only(const Node& node) {
  return {node.route, node.position, node.end()};
}

}  // namespace

const Move* MoveFinder::find(MoveKind kind, const std::vector<Piece>& others) {
  for (const Piece piece : others) {
    const Node& other = routes_[piece];
    if (other.location == node_.location && other.route == node_.route) {
      continue;
    }
    if (kind == MoveKind::Relocate) {
      tryRelocate(other);
    } else if (kind == MoveKind::Swap) {
      trySwap(node_.pieces > 1 ? routes_.restOfStop(piece) : other);
    } else if (other.route == node_.route) {
      tryReversals(other);
    } else {
      tryCrossings(other);
    }
  }
  if (kind == MoveKind::Relocate) {
    tryOwnRoute();
  }
  return best_ ? &*best_ : nullptr;
}

void MoveFinder::tryOwnRoute() {
  const double change = 2 * road(node_.location, kDepot) - detour_;
  if (allows(change) && routes_.size(node_.route) > node_.pieces) {
    offer(change, relocation(routes_.emptyRoute(), 0));
  }
}

void MoveFinder::tryRelocate(const Node& other) {
  const bool isWithin = other.route == node_.route;
  if (!isWithin && node_.quantity > routes_.room(other.route)) {
    return;
  }
  const double link = road(node_.location, other.location) - detour_;
  const double ahead = link + road(node_.location, other.previous) - other.roadIn;
  if (allows(ahead) && !(isWithin && other.previous == node_.location)) {
    offer(ahead, relocation(other.route, other.position));
  }
  const double behind = link + road(node_.location, other.next) - other.roadOut;
  if (allows(behind) && !(isWithin && other.next == node_.location)) {
    offer(behind, relocation(other.route, other.end()));
  }
}

void MoveFinder::trySwap(const Node& other) {
  const Load gain = other.quantity - node_.quantity;
  const bool isWithin = other.route == node_.route;
  const bool fits = gain <= routes_.room(node_.route) && -gain <= routes_.room(other.route);
  if (!(fits || isWithin) || (gain == 0 && other.location == node_.location)) {
    return;
  }
  double change = road(node_.location, other.previous) + road(node_.location, other.next) +
                  road(node_.previous, other.location) + road(node_.next, other.location) -
                  node_.roadIn - node_.roadOut - other.roadIn - other.roadOut;
  if (isWithin && (other.position == node_.end() || node_.position == other.end())) {
    change += 2 * road(node_.location, other.location);  // The road between them stays.
  }
  if (allows(change)) {
    offer(change, swap(other));
  }
}

/// 2-opt within a route: turns a stretch round so that the two nodes meet.
void MoveFinder::tryReversals(const Node& other) {
  const auto [low, high] = std::minmax(node_.position, other.position);
  if (high - low < 2) {
    return;
  }
  const double link = road(node_.location, other.location);
  const double ahead = link + road(node_.previous, other.previous) - node_.roadIn - other.roadIn;
  if (allows(ahead)) {
    offer(ahead, reversal(low, high));
  }
  const double behind = link + road(node_.next, other.next) - node_.roadOut - other.roadOut;
  if (allows(behind)) {
    offer(behind, reversal(low + 1, high + 1));
  }
}

/// 2-opt between routes: cuts both, then joins the two nodes' parts, and the two that are left.
void MoveFinder::tryCrossings(const Node& other) {
  tryCrossing(other, cutBehind(node_), cutBehind(other));
  tryCrossing(other, cutBehind(node_), cutAhead(other));
  tryCrossing(other, cutAhead(node_), cutBehind(other));
  tryCrossing(other, cutAhead(node_), cutAhead(other));
}

inline void MoveFinder::tryCrossing(const Node& other, const Cut& own, const Cut& far) {
  const Load joined = own.load + far.load;
  const Load left = routes_.load(node_.route) + routes_.load(other.route) - joined;
  if (std::max(joined, left) > routes_.capacity()) {
    return;
  }
  const double change =
      road(node_.location, other.location) + road(own.beyond, far.beyond) - own.road - far.road;
  const bool meetAlready = node_.location != other.location &&
                           (own.beyond == other.location || far.beyond == node_.location);
  if (allows(change) && !meetAlready) {
    offer(change, crossing(other.route, own, far));
  }
}

bool MoveFinder::allows(double change) const {
  return change < allowance_.below && std::abs(change) >= allowance_.leastSize;
}

void MoveFinder::offer(double change, const Move& move) {
  if (routes_.isShortEnough(move)) {
    allowance_.below = change;
    best_ = move;
  }
}

Move MoveFinder::relocation(int route, int position) const {
  const int own = node_.route;
  const Stretch moved = only(node_);
  if (route != own) {
    return {{own, {head(own, moved.begin), tail(own, moved.end)}},
            {route, {head(route, position), moved, tail(route, position)}}};
  }
  if (position < moved.begin) {
    const Stretch passed{own, position, moved.begin};
    return {{own, {head(own, position), moved, passed, tail(own, moved.end)}}, {}};
  }
  const Stretch passed{own, moved.end, position};
  return {{own, {head(own, moved.begin), passed, moved, tail(own, position)}}, {}};
}

Move MoveFinder::swap(const Node& other) const {
  const int own = node_.route;
  const int far = other.route;
  if (far != own) {
    return {{own, {head(own, node_.position), only(other), tail(own, node_.end())}},
            {far, {head(far, other.position), only(node_), tail(far, other.end())}}};
  }
  const Stretch early = only(node_.position < other.position ? node_ : other);
  const Stretch late = only(node_.position < other.position ? other : node_);
  const Stretch between{own, early.end, late.begin};
  return {{own, {head(own, early.begin), late, between, early, tail(own, late.end)}}, {}};
}

Move MoveFinder::reversal(int begin, int end) const {
  const int own = node_.route;
  return {{own, {head(own, begin), Stretch{own, begin, end}.reversed(), tail(own, end)}}, {}};
}

Move MoveFinder::crossing(int route, const Cut& own, const Cut& far) const {
  // The node's parts run from the depot to the cut, and the other route's from the cut home.
  const Stretch ownHead = head(node_.route, own.position);
  const Stretch ownTail = tail(node_.route, own.position).reversed();
  const Stretch farHead = head(route, far.position).reversed();
  const Stretch farTail = tail(route, far.position);
  return {{node_.route, {own.keepsHead ? ownHead : ownTail, far.keepsHead ? farHead : farTail}},
          {route, {own.keepsHead ? ownTail : ownHead, far.keepsHead ? farTail : farHead}}};
}

MoveFinder::Cut MoveFinder::cutAhead(const Node& node) const {
  const Load load = routes_.load(node.route) - node.loadBefore;
  return {false, node.position, node.previous, node.roadIn, load};
}

MoveFinder::Cut MoveFinder::cutBehind(const Node& node) {
  return {true, node.end(), node.next, node.roadOut, node.loadBefore + node.quantity};
}

Stretch MoveFinder::tail(int route, int begin) const {
  return {route, begin, routes_.size(route)};
}

}  // namespace sdvrp::rtr
