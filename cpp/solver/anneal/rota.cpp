#include "solver/anneal/rota.hpp"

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

Location Rota::nextCentre(const Territory& territory) {
  Location centre = kDepot;
  for (int refills = 0; refills < 2;) {
    if (waiting_.empty()) {
      refill();
      ++refills;
    }
    centre = waiting_.back();
    waiting_.pop_back();
    if (!isVisited_[centre] && !territory.isTaken(centre)) {
      break;
    }
  }
  return centre;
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
