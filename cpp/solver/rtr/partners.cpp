#include "solver/rtr/partners.hpp"

#include <algorithm>

#include "solver/rtr/tuning.hpp"

namespace sdvrp::rtr {

Partners::Partners(const Problem& problem, const std::vector<Stop>& pieces,
                   const Neighbours& neighbours)
    : neighbours_(neighbours), offered_(problem.size()), nearest_(problem.size()) {
  // A customer offers its last pieces, since full truckloads come first.
  for (Piece piece = 0; piece < static_cast<Piece>(pieces.size()); ++piece) {
    Range& range = offered_[pieces[piece].location];
    range.begin = range.end == 0 ? piece : std::max(range.begin, piece + 1 - kMaxNearOfCustomer);
    range.end = piece + 1;
  }
}

void Partners::chooseNearest(Location customer) {
  chosen_ = nearest(customer);
}

void Partners::drawNear(Location customer, Random& random) {
  const std::vector<Piece>& near = nearest(customer);
  chosen_.resize(kDrawnNear);
  for (Piece& piece : chosen_) {
    piece = near[random.below(static_cast<int>(near.size()))];
  }
}

void Partners::drawRouteEnds(const Routes& routes, Random& random) {
  for (int draw = 0; draw < kDrawnRouteEnds; ++draw) {
    const std::vector<Piece>& pieces = routes.pieces(random.below(routes.count()));
    if (!pieces.empty()) {
      chosen_.push_back(pieces[random.below(2) * (pieces.size() - 1)]);
    }
  }
}

const std::vector<Piece>& Partners::nearest(Location customer) {
  std::vector<Piece>& near = nearest_[customer];
  if (!near.empty()) {
    return near;
  }
  // One more, because a piece finds itself in its customer's list.
  constexpr std::size_t kSize = kNearest + 1;
  near.reserve(kSize);
  for (int rank = -1; rank < neighbours_.count() && near.size() < kSize; ++rank) {
    const Range range = offered_[rank < 0 ? customer : neighbours_.of(customer)[rank]];
    for (Piece piece = range.begin; piece < range.end && near.size() < kSize; ++piece) {
      near.push_back(piece);
    }
  }
  return near;
}

}  // namespace sdvrp::rtr
