#include "solver/rtr/routes.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace sdvrp::rtr {
namespace {

/// What going on to a location adds to a route's length. Adjacent pieces of a customer are one
/// stop.
double leg(const Problem& problem, const Distances& distances, Location from, Location to) {
  const bool isServed = from != to && to != kDepot && !problem.serviceTimes.empty();
  return distances.exact(from, to) + (isServed ? problem.serviceTimes[to] : 0);
}

}  // namespace

Routes::Routes(const Problem& problem, const Distances& distances, const std::vector<Stop>& pieces,
               const Plan& start)
    : problem_(problem), distances_(distances), nodes_(pieces.size()) {
  // A customer's pieces take its indices in the order in which the plan has them.
  std::vector<Piece> nextPiece(problem.size());
  for (Piece piece = static_cast<Piece>(pieces.size()) - 1; piece >= 0; --piece) {
    nextPiece[pieces[piece].location] = piece;
  }
  for (const Route& route : start) {
    std::vector<Piece> members;
    members.reserve(route.size());
    for (const Stop& stop : route) {
      members.push_back(nextPiece[stop.location]++);
      nodes_[members.back()].location = stop.location;
      nodes_[members.back()].quantity = stop.quantity;
    }
    replace(addRoute(), members);
  }
  emptyRoutes_.push_back(addRoute());
}

Node Routes::restOfStop(Piece piece) const {
  Node rest = nodes_[piece];
  while (rest.next == rest.location) {
    const Node& behind = nodes_[pieces_[rest.route][rest.end()]];
    rest.next = behind.next;
    rest.roadOut = behind.roadOut;
    rest.quantity += behind.quantity;
    ++rest.pieces;
  }
  return rest;
}

bool Routes::isShortEnough(const Move& move) const {
  // Half of the tolerance, so that what a move accepts also passes as a whole route.
  const double limit = problem_.maxRouteLength * (1 + kSumTolerance / 2);
  return limit == kInfinity || (length(move.first) <= limit && length(move.second) <= limit);
}

int Routes::apply(const Move& move) {
  collect(move.first, spliced_[0]);
  collect(move.second, spliced_[1]);
  const int changed = static_cast<int>(spliced_[0].size() + spliced_[1].size());
  if (move.second.route == emptyRoute()) {
    emptyRoutes_.pop_back();
  }
  replace(move.first.route, spliced_[0]);
  if (move.second.route != kNoRoute) {
    replace(move.second.route, spliced_[1]);
  }
  if (emptyRoutes_.empty()) {
    emptyRoutes_.push_back(addRoute());
  }
  return changed;
}

void Routes::recount() {
  cost_ = std::accumulate(costs_.begin(), costs_.end(), 0.0);
}

Plan Routes::plan() const {
  Plan plan;
  // By location, the first position that it has in the route at hand.
  std::vector<int> firstPosition(problem_.size());
  const auto earlier = [&firstPosition](const Stop& one, const Stop& other) {
    return firstPosition[one.location] < firstPosition[other.location];
  };
  for (const std::vector<Piece>& pieces : pieces_) {
    if (pieces.empty()) {
      continue;
    }
    Route& route = plan.emplace_back(pieces.size());
    for (int position = static_cast<int>(pieces.size()) - 1; position >= 0; --position) {
      const Node& node = nodes_[pieces[position]];
      route[position] = {node.location, node.quantity};
      firstPosition[node.location] = position;
    }
    if (!std::is_sorted(route.begin(), route.end(), earlier)) {
      std::stable_sort(route.begin(), route.end(), earlier);
    }
  }
  return plan;
}

double Routes::length(const Splice& splice) const {
  double length = 0;
  Location last = kDepot;
  for (const Stretch& stretch : splice.stretches) {
    if (stretch.begin == stretch.end) {
      continue;
    }
    const Node& front = nodes_[pieces_[stretch.route][stretch.begin]];
    const Node& back = nodes_[pieces_[stretch.route][stretch.end - 1]];
    const auto [entry, exit] = stretch.isReversed ? std::pair(back.location, front.location)
                                                  : std::pair(front.location, back.location);
    // The legs within a stretch serve all of its stops but the front one.
    const double within = back.lengthSoFar - front.lengthSoFar;
    const bool turnsService = stretch.isReversed && !problem_.serviceTimes.empty();
    const double turned =
        turnsService ? problem_.serviceTimes[exit] - problem_.serviceTimes[entry] : 0;
    length += leg(problem_, distances_, last, entry) + within + turned;
    last = exit;
  }
  return length + distances_.exact(last, kDepot);
}

void Routes::collect(const Splice& splice, std::vector<Piece>& pieces) const {
  pieces.clear();
  for (const Stretch& stretch : splice.stretches) {
    if (stretch.begin == stretch.end) {
      continue;
    }
    const auto source = pieces_[stretch.route].begin();
    const auto added = pieces.insert(pieces.end(), source + stretch.begin, source + stretch.end);
    if (stretch.isReversed) {
      std::reverse(added, pieces.end());
    }
  }
}

void Routes::replace(int route, std::vector<Piece>& pieces) {
  pieces_[route].swap(pieces);
  const bool isLengthLimited = problem_.maxRouteLength < kInfinity;
  Node depot;
  Node* last = &depot;
  int position = 0;
  double cost = 0;
  for (const Piece piece : pieces_[route]) {
    Node& node = nodes_[piece];
    node.route = route;
    node.position = position++;
    node.previous = last->location;
    last->next = node.location;
    node.roadIn = last->roadOut = distances_(last->location, node.location);
    node.loadBefore = last->loadBefore + last->quantity;
    if (isLengthLimited) {
      node.lengthSoFar =
          last->lengthSoFar + leg(problem_, distances_, node.previous, node.location);
    }
    cost += node.roadIn;
    last = &node;
  }
  last->next = kDepot;
  last->roadOut = distances_(last->location, kDepot);
  cost += last->roadOut;
  loads_[route] = last->loadBefore + last->quantity;
  cost_ += cost - costs_[route];
  costs_[route] = cost;
  if (position == 0) {
    emptyRoutes_.push_back(route);
  }
}

int Routes::addRoute() {
  pieces_.emplace_back();
  loads_.push_back(0);
  costs_.push_back(0);
  return count() - 1;
}

bool isShortEnough(const Problem& problem, const Distances& distances, const Route& route) {
  double length = 0;
  Location last = kDepot;
  for (const Stop& stop : route) {
    length += leg(problem, distances, last, stop.location);
    last = stop.location;
  }
  return length + distances.exact(last, kDepot) <= problem.maxRouteLength * (1 + kSumTolerance);
}

}  // namespace sdvrp::rtr
