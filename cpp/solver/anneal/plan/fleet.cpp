#include "solver/anneal/plan/fleet.hpp"

#include <algorithm>
#include <utility>

namespace sdvrp::anneal {

Fleet::Fleet(const Setting& setting, WorkingPlan& plan)
    : kinds_(setting.problem.day.vehicles),
      distances_(setting.distances),
      most_(setting.problem.maxVehicles),
      plan_(plan) {
  for (const Vehicle& kind : kinds_) {
    spare_.push_back(kind.count);
    spareKinds_ += kind.count > 0 ? 1 : 0;
  }
}

void Fleet::clear() {
  markFresh();
  keep();
  for (int vehicle = size() - 1; vehicle >= 0; --vehicle) {
    count(kindOf(vehicle), routesOf(vehicle).empty() ? 0 : -1);
    days_[vehicle].routes.clear();
    listIfIdle(vehicle);
  }
  owners_.clear();
}

int Fleet::hire(Kind kind) {
  while (!idle_.empty() && !routesOf(idle_.back()).empty()) {
    states_[idle_.back()].isListedIdle = false;
    idle_.pop_back();
  }
  if (idle_.empty()) {
    days_.emplace_back();
    states_.emplace_back();
    listIfIdle(size() - 1);
  }
  edit(idle_.back()).kind = kind;
  count(kind, 1);
  return idle_.back();
}

void Fleet::changeKind(int vehicle, Kind kind) {
  count(std::exchange(edit(vehicle).kind, kind), -1);
  count(kind, 1);
  fitRoutes(vehicle);
}

void Fleet::assign(int route, int vehicle, int trip) {
  std::vector<int>& routes = edit(vehicle).routes;
  routes.insert(routes.begin() + trip, route);
  owners_.resize(plan_.size(), kNoVehicle);
  owners_[route] = vehicle;
  fitRoutes(vehicle);
}

void Fleet::release(int route) {
  const int vehicle = std::exchange(owners_[route], kNoVehicle);
  std::vector<int>& routes = edit(vehicle).routes;
  routes.erase(std::find(routes.begin(), routes.end(), route));
  count(kindOf(vehicle), routes.empty() ? -1 : 0);
  listIfIdle(vehicle);
  fitRoutes(vehicle);
}

void Fleet::exchange(int route, int other) {
  const auto slotOf = [this](int trip) {
    std::vector<int>& routes = edit(owners_[trip]).routes;
    return std::find(routes.begin(), routes.end(), trip);
  };
  const auto slot = slotOf(route);
  std::iter_swap(slot, slotOf(other));
  std::swap(owners_[route], owners_[other]);
  fitRoutes(owners_[route]);
  fitRoutes(owners_[other]);
}

void Fleet::revise(int vehicle) {
  const std::vector<int>& routes = edit(vehicle).routes;
  for (std::size_t trip = routes.size(); trip-- > 0;) {
    if (plan_[routes[trip]].stops() == 0) {
      release(routes[trip]);
    }
  }
}

void Fleet::markFresh() {
  for (const int vehicle : stale_) {
    states_[vehicle].isStale = false;
  }
  stale_.clear();
}

void Fleet::keep() {
  for (const int vehicle : edited_) {
    states_[vehicle].isEdited = false;
  }
  edited_.clear();
}

void Fleet::undo() {
  for (const int vehicle : edited_) {
    count(kindOf(vehicle), routesOf(vehicle).empty() ? 0 : -1);
    for (const int route : routesOf(vehicle)) {
      owners_[route] = kNoVehicle;
    }
  }
  for (std::size_t index = 0; index < edited_.size(); ++index) {
    const int vehicle = edited_[index];
    std::swap(days_[vehicle], backups_[index]);
    count(kindOf(vehicle), routesOf(vehicle).empty() ? 0 : 1);
    listIfIdle(vehicle);
    for (const int route : routesOf(vehicle)) {
      owners_[route] = vehicle;
    }
  }
  markFresh();
  keep();
}

inline Fleet::DayOfVehicle& Fleet::edit(int vehicle) {
  State& state = states_[vehicle];
  if (!std::exchange(state.isStale, true)) {
    stale_.push_back(vehicle);
  }
  if (!std::exchange(state.isEdited, true)) {
    if (backups_.size() == edited_.size()) {
      backups_.emplace_back();
    }
    backups_[edited_.size()] = days_[vehicle];
    edited_.push_back(vehicle);
  }
  return days_[vehicle];
}

inline void Fleet::count(Kind kind, int change) {
  spareKinds_ -= isSpare(kind) ? 1 : 0;
  spare_[kind] -= change;
  spareKinds_ += isSpare(kind) ? 1 : 0;
  used_ += change;
}

inline void Fleet::listIfIdle(int vehicle) {
  if (routesOf(vehicle).empty() && !std::exchange(states_[vehicle].isListedIdle, true)) {
    idle_.push_back(vehicle);
  }
}

void Fleet::fitRoutes(int vehicle) {
  const Vehicle& kind = (*this)[vehicle];
  for (const int route : routesOf(vehicle)) {
    const WorkingRoute& path = plan_[route];
    const Location end = route == routesOf(vehicle).back() ? distances_.endOf(kind) : kind.depot;
    if (plan_.capacity(route) != kind.capacity || path.location(0) != kind.depot ||
        path.location(path.stops() + 1) != end) {
      plan_.fit(route, kind.capacity, kind.depot, end);
    }
  }
}

}  // namespace sdvrp::anneal
