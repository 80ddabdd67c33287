#include "solver/anneal/candidates.hpp"

#include "solver/anneal/tuning.hpp"

namespace sdvrp::anneal {

void Candidates::gather(Load leastRoom) {
  size_ = 0;
  listed_.reset(draft_.size());
  reserve();
  for (const int route : draft_.edited()) {
    enlist(route);
  }
  for (const int route : draft_.edited()) {
    enlistBorrowers(route, 1);
  }
  // Every route is written, and only those that pass are counted: a branch would be mispredicted.
  int* routes = routes_.data();
  int end = size_;
  for (int route = 0, count = draft_.size(); route < count; ++route) {
    routes[end] = route;
    end += static_cast<int>(draft_.room(route) >= leastRoom);
  }
  int size = size_;
  for (int index = size; index < end; ++index) {
    const int route = routes[index];
    const bool isNew = listed_.add(route);
    credits_[route] *= static_cast<Load>(!isNew);
    routes[size] = route;
    size += static_cast<int>(isNew && draft_.tour(route).stops() > 0);
  }
  size_ = size;
}

void Candidates::noteStop(int route) {
  if (draft_.tour(route).stops() == 1) {
    reserve();
    listed_.add(route);
    if (std::count(routes_.begin(), routes_.begin() + size_, route) == 0) {
      routes_[size_++] = route;
    }
  }
  credits_[route] = rules_.capacity();
}

void Candidates::reserve() {
  if (static_cast<int>(credits_.size()) < draft_.size()) {
    credits_.resize(draft_.size());
    routes_.resize(2 * credits_.size() + 1);
    listed_.reserve(draft_.size());
  }
}

inline bool Candidates::enlist(int route) {
  if (!listed_.add(route)) {
    return false;
  }
  routes_[size_++] = route;
  credits_[route] = rules_.capacity();
  return true;
}

void Candidates::enlistBorrowers(int route, int depth) {
  const Tour& tour = draft_.tour(route);
  for (int position = 1, left = draft_.sharedStops(route); left > 0; ++position) {
    const std::vector<int>& visits = draft_.visits(tour.location(position));
    if (visits.size() < 2) {
      continue;
    }
    --left;
    for (const int other : visits) {
      if (enlist(other) && depth < kSpreadDepth && draft_.sharedStops(other) > 1) {
        enlistBorrowers(other, depth + 1);
      }
    }
  }
}

}  // namespace sdvrp::anneal
