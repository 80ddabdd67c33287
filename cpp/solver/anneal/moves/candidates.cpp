#include "solver/anneal/moves/candidates.hpp"

#include "solver/anneal/day_tuning.hpp"
#include "solver/anneal/tuning.hpp"

namespace sdvrp::anneal {

inline void Candidates::gatherEdited() {
  size_ = 0;
  listed_.reset(plan_.size());
  reserve();
  for (const int route : plan_.edited()) {
    enlist(route);
  }
  for (const int route : plan_.edited()) {
    enlistBorrowers(route, 1);
  }
}

void Candidates::gather(Load leastRoom) {
  gatherEdited();
  // Every route is written, and only those that pass are counted: a branch would be mispredicted.
  int* routes = routes_.data();
  int end = size_;
  for (int route = 0, count = plan_.size(); route < count; ++route) {
    routes[end] = route;
    end += static_cast<int>(plan_.room(route) >= leastRoom);
  }
  int size = size_;
  for (int index = size; index < end; ++index) {
    const int route = routes[index];
    const bool isNew = listed_.add(route);
    credits_[route] *= static_cast<Load>(!isNew);
    routes[size] = route;
    size += static_cast<int>(isNew && plan_[route].stops() > 0);
  }
  size_ = size;
}

void Candidates::gatherNear(const std::vector<Stop>& owed, Load leastRoom,
                            const Neighbours& neighbours) {
  if (plan_.size() <= kCountedRoutes) {
    int roomy = 0;
    for (int route = 0, count = plan_.size(); route < count; ++route) {
      roomy += static_cast<int>(plan_.room(route) >= leastRoom) &
               static_cast<int>(plan_[route].stops() > 0);
    }
    if (roomy <= kFewRoutes) {
      gather(leastRoom);
      return;
    }
  }
  gatherEdited();
  const int each =
      std::max<int>(kNeighboursAsked, kNeighboursAskedInAll / static_cast<int>(owed.size()));
  const int count = std::min(neighbours.count(), each);
  int* routes = routes_.data();
  int size = size_;
  for (const Stop& stop : owed) {
    for (int rank = 0; rank < count; ++rank) {
      const std::vector<int>& visits = plan_.visits(neighbours.of(stop.location)[rank]);
      // Only a customer's last few routes can have room: the others are its full truckloads.
      const int last = static_cast<int>(visits.size());
      for (int index = std::max(0, last - kLastRoutes); index < last; ++index) {
        const int route = visits[index];
        const bool isNew = listed_.add(route);
        credits_[route] *= static_cast<Load>(!isNew);
        routes[size] = route;
        size += static_cast<int>(isNew) & static_cast<int>(plan_.room(route) >= leastRoom);
      }
    }
  }
  size_ = size;
}

void Candidates::noteStop(int route) {
  if (plan_[route].stops() == 1) {
    reserve();
    listed_.add(route);
    if (std::count(routes_.begin(), routes_.begin() + size_, route) == 0) {
      routes_[size_++] = route;
    }
  }
  credits_[route] = capacity_;
}

void Candidates::reserve() {
  if (static_cast<int>(credits_.size()) < plan_.size()) {
    credits_.resize(plan_.size());
    routes_.resize(2 * credits_.size() + 1);
    listed_.reserve(plan_.size());
  }
}

inline bool Candidates::enlist(int route) {
  if (!listed_.add(route)) {
    return false;
  }
  routes_[size_++] = route;
  credits_[route] = capacity_;
  return true;
}

void Candidates::enlistBorrowers(int route, int depth) {
  const WorkingRoute& path = plan_[route];
  for (int position = 1, left = plan_.sharedStops(route); left > 0; ++position) {
    const std::vector<int>& visits = plan_.visits(path.location(position));
    if (visits.size() < 2) {
      continue;
    }
    --left;
    for (const int other : visits) {
      if (enlist(other) && depth < kSpreadDepth && plan_.sharedStops(other) > 1) {
        enlistBorrowers(other, depth + 1);
      }
    }
  }
}

}  // namespace sdvrp::anneal
