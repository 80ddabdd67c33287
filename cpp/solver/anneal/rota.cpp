#include "solver/anneal/rota.hpp"

#include <algorithm>
#include <utility>

#include "solver/anneal/tuning.hpp"

namespace sdvrp::anneal {

Rota::Rota(int locations, const std::vector<Location>& urgent, Random& random)
    : random_(random), isVisited_(locations), isUrgent_(locations) {
  refill();
  for (const Location customer : urgent) {
    waiting_.push_back(customer);
    isUrgent_[customer] = true;
  }
}

Location Rota::nextCentre() {
  while (!waiting_.empty() && isVisited_[waiting_.back()]) {
    waiting_.pop_back();
  }
  if (waiting_.empty()) {
    refill();
  }
  const Location centre = waiting_.back();
  waiting_.pop_back();
  return centre;
}

Location Rota::freeCentre(const Territory& territory) {
  constexpr int kTries = 100;
  const int waiting = static_cast<int>(waiting_.size());
  for (int index = waiting - 1; index >= std::max(0, waiting - kTries); --index) {
    if (!isVisited_[waiting_[index]] && !territory.isTaken(waiting_[index])) {
      return waiting_[index];
    }
  }
  for (int tried = 0; tried < kTries; ++tried) {
    const Location customer = 1 + random_.below(static_cast<int>(isVisited_.size()) - 1);
    if (!territory.isTaken(customer)) {
      return customer;
    }
  }
  return kDepot;
}

std::vector<Location> Rota::visit(const Region& region) {
  std::vector<Location> centres;
  for (Location location = 1; location < region.problem.size(); ++location) {
    if (region.stretches[location].size() == 1) {
      const Location customer = region.stretches[location][0].location;
      centres.insert(centres.end(), isUrgent_[customer] ? kMendIterations : 1, location);
      isVisited_[customer] = true;
      isUrgent_[customer] = false;
    }
  }
  return centres;
}

void Rota::refill() {
  for (Location customer = 1; customer < static_cast<Location>(isVisited_.size()); ++customer) {
    isVisited_[customer] = false;
    waiting_.push_back(customer);
    std::swap(waiting_.back(), waiting_[random_.below(customer)]);
  }
}

}  // namespace sdvrp::anneal
