#include "solver/rtr/search.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "solver/rtr/tuning.hpp"

namespace sdvrp::rtr {
namespace {

/// Where the triangle inequality holds, most pieces of a stop have no move that shortens a route.
bool mayGain(const Node& node, MoveKind kind, const Distances& distances) {
  return kind == MoveKind::Relocate ? detour(node, distances) > 0 : node.roadIn + node.roadOut > 0;
}

}  // namespace

Search::Search(const Problem& problem, const Options& options, const Distances& distances,
               const Neighbours& neighbours, Budget& budget, Best& best)
    : problem_(problem),
      distances_(distances),
      budget_(budget),
      best_(best),
      random_(options.seed),
      partners_(problem, options.pieces, neighbours),
      turns_(options.pieces.size()) {
  std::iota(turns_.begin(), turns_.end(), 0);
}

bool Search::improve(Routes& routes) {
  record_ = routes.cost();
  descend(routes);
  travel(routes);
  perturb(routes);
  routes.recount();
  record_ = routes.cost();
  travel(routes);
  return !isStopped_;
}

void Search::travel(Routes& routes) {
  for (int idleRounds = 0; idleRounds < kPatience && !isStopped_;) {
    const double toBeat = record_ * (1 - kLeastRecord);
    for (int left = kUphillSweeps; left > 0; --left) {
      sweep(routes, left > kLevelSweeps ? Slope::Uphill : Slope::Level);
    }
    descend(routes);
    idleRounds = record_ < toBeat ? 0 : idleRounds + 1;
  }
}

void Search::descend(Routes& routes) {
  while (sweep(routes, Slope::Downhill)) {
  }
}

/// Moves the stops with the least quantity for their detour to some other place, at any cost.
void Search::perturb(Routes& routes) {
  if (isStopped_) {
    return;
  }
  std::vector<std::pair<double, Piece>> ranking;
  for (const Piece piece : turns_) {
    const Node node = routes.restOfStop(piece);
    const double saved = detour(node, distances_);
    if (saved > 0) {
      ranking.emplace_back(static_cast<double>(node.quantity) / saved, piece);
    }
  }
  const int share = static_cast<int>(kPerturbedShare * static_cast<double>(turns_.size()));
  const int count = std::min(std::max(kLeastPerturbed, share), static_cast<int>(ranking.size()));
  std::partial_sort(ranking.begin(), ranking.begin() + count, ranking.end());
  for (int rank = 0; rank < count && mayGoOn(); ++rank) {
    const Node node = routes.restOfStop(ranking[rank].second);
    partners_.drawNear(node.location, random_);
    move(routes, node, MoveKind::Relocate, {});
  }
}

bool Search::sweep(Routes& routes, Slope slope) {
  bool hasMoved = false;
  const int count = static_cast<int>(turns_.size());
  for (const MoveKind kind : {MoveKind::Relocate, MoveKind::Swap, MoveKind::TwoOpt}) {
    if (isStopped_) {
      return false;
    }
    for (int turn = 0; turn < count && mayGoOn(); ++turn) {
      std::swap(turns_[turn], turns_[turn + random_.below(count - turn)]);
      hasMoved = takeTurn(routes, turns_[turn], kind, slope) || hasMoved;
    }
    noteRecord(routes);
  }
  return hasMoved;
}

bool Search::takeTurn(Routes& routes, Piece piece, MoveKind kind, Slope slope) {
  const bool takesRest = kind != MoveKind::TwoOpt && random_.chance(kRestOfStopChance);
  const Node node = takesRest ? routes.restOfStop(piece) : routes[piece];
  if (slope == Slope::Downhill) {
    if (!mayGain(node, kind, distances_)) {
      return false;
    }
    partners_.chooseNearest(node.location);
  } else {
    partners_.drawNear(node.location, random_);
  }
  if (kind == MoveKind::Relocate) {
    partners_.drawRouteEnds(routes, random_);
  }
  return move(routes, node, kind, allowance(routes, slope));
}

bool Search::move(Routes& routes, const Node& node, MoveKind kind, Allowance allowance) {
  MoveFinder finder(routes, distances_, node, allowance);
  const Move* found = finder.find(kind, partners_.chosen());
  if (found) {
    workSinceCheck_ += routes.apply(*found);
  }
  return found != nullptr;
}

Allowance Search::allowance(const Routes& routes, Slope slope) {
  const double least = kLeastChange * record_;
  if (slope != Slope::Uphill) {
    return {slope == Slope::Level ? least : -least};
  }
  const double headroom = record_ * (1 + kDeviation) - routes.cost();
  return {std::max(0.0, headroom), random_.chance(kForceChangeChance) ? least : 0};
}

void Search::noteRecord(Routes& routes) {
  routes.recount();
  record_ = std::min(record_, routes.cost());
  if (routes.cost() < best_.cost * (1 - kLeastRecord) && !budget_.isAborted()) {
    best_.offer(problem_, distances_, routes.plan());
  }
}

bool Search::mayGoOn() {
  if (++workSinceCheck_ >= kWorkBetweenChecks) {
    workSinceCheck_ = 0;
    budget_.report(best_.cost);
    isStopped_ = budget_.isInterrupted();
  }
  isStopped_ = isStopped_ || budget_.iterationsLeft() <= 0;
  budget_.spend(isStopped_ ? 0 : 1);
  return !isStopped_;
}

}  // namespace sdvrp::rtr
