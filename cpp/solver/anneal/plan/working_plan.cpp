#include "solver/anneal/plan/working_plan.hpp"

#include <algorithm>

namespace sdvrp::anneal {

WorkingPlan::WorkingPlan(const Problem& problem, const Distances& distances, Watch watch)
    : distances_(distances),
      capacity_(problem.capacity),
      routeCost_(problem.vehicleCost),
      stopCost_(problem.stopCost),
      watch_(watch),
      visits_(problem.size()) {}

void WorkingPlan::clear() {
  for (int route = size() - 1; route >= 0; --route) {
    if (routes_[route].stops() > 0) {
      erase(route, 1, routes_[route].stops());
      keep();
    }
  }
  markFresh();
  totals_ = {};
  keep();
}

void WorkingPlan::copyRoute(int route, Route& copy) const {
  const WorkingRoute& path = routes_[route];
  copy.resize(path.stops());
  for (int position = 1; position <= path.stops(); ++position) {
    copy[position - 1] = path.stop(position);
  }
}

int WorkingPlan::emptyRoute() {
  while (!empties_.empty() && routes_[empties_.back()].stops() > 0) {
    states_[empties_.back()].isListedEmpty = false;
    empties_.pop_back();
  }
  if (empties_.empty()) {
    routes_.emplace_back();
    rooms_.push_back(capacity_);
    sharedStops_.push_back(0);
    states_.push_back({capacity_});
    listIfEmpty(size() - 1);
  }
  return empties_.back();
}

void WorkingPlan::insert(int route, int leg, Stop stop) {
  WorkingRoute& path = edit(route, Watch::Stops);
  if (path.stops() == 0) {
    ++totals_.routes;
    totals_.cost += routeCost_;
  }
  const float legIn = distances_.inbound(path.location(leg), stop.location);
  const float legOut = distances_(stop.location, path.location(leg + 1));
  totals_.cost += stopCost_ + legIn + legOut - path.leg(leg);
  ++totals_.stops;
  path.insert(leg, stop, legIn, legOut);
  takeRoom(route, stop.quantity);
  link(linked_.emplace_back(Visit{stop.location, route}));
}

void WorkingPlan::erase(int route, int position, int count) {
  WorkingRoute& path = edit(route, Watch::Stops);
  const int end = position + count;
  const float bridge = distances_(path.location(position - 1), path.location(end));
  double saved = count * stopCost_ + path.leg(position - 1) - bridge;
  Load quantity = 0;
  for (int erased = position; erased < end; ++erased) {
    saved += path.leg(erased);
    quantity += path.quantity(erased);
    unlink(unlinked_.emplace_back(Visit{path.location(erased), route}));
  }
  totals_.cost -= saved;
  totals_.stops -= count;
  path.erase(position, count, bridge);
  takeRoom(route, -quantity);
  if (path.stops() == 0) {
    --totals_.routes;
    totals_.cost -= routeCost_;
    listIfEmpty(route);
  }
}

void WorkingPlan::add(int route, int position, Load quantity) {
  edit(route, Watch::Quantities).add(position, quantity);
  takeRoom(route, quantity);
}

void WorkingPlan::fit(int route, Load capacity, Location start, Location end) {
  WorkingRoute& path = edit(route, Watch::Stops);
  const int stops = path.stops();
  takeRoom(route, states_[route].capacity - capacity);
  states_[route].capacity = capacity;
  const auto endLegs = [&path, stops] { return path.leg(0) + (stops > 0 ? path.leg(stops) : 0.0); };
  totals_.cost -= endLegs();
  path.setEnds(start, end, distances_);
  totals_.cost += endLegs();
}

void WorkingPlan::markFresh() {
  for (const int route : stale_) {
    states_[route].isStale = false;
  }
  stale_.clear();
}

void WorkingPlan::keep() {
  for (const int route : edited_) {
    states_[route].isEdited = false;
  }
  edited_.clear();
  linked_.clear();
  unlinked_.clear();
  keptTotals_ = totals_;
}

void WorkingPlan::undo() {
  // Linking first means that every visit to unlink is there, whatever order the edits came in.
  for (const Visit& visit : unlinked_) {
    link(visit);
  }
  for (const Visit& visit : linked_) {
    unlink(visit);
  }
  for (std::size_t index = 0; index < edited_.size(); ++index) {
    const int route = edited_[index];
    const Backup& backup = backups_[index];
    routes_[route].copy(backup.path);
    rooms_[route] = backup.room;
    states_[route].capacity = backup.capacity;
    listIfEmpty(route);
  }
  totals_ = keptTotals_;
  markFresh();
  keep();
}

inline WorkingRoute& WorkingPlan::edit(int route, Watch change) {
  State& state = states_[route];
  if (watch_ >= change && !state.isStale) {
    state.isStale = true;
    stale_.push_back(route);
  }
  if (!state.isEdited) {
    state.isEdited = true;
    if (backups_.size() == edited_.size()) {
      backups_.emplace_back();
    }
    Backup& backup = backups_[edited_.size()];
    backup.path.copy(routes_[route]);
    backup.room = rooms_[route];
    backup.capacity = state.capacity;
    edited_.push_back(route);
  }
  return routes_[route];
}

inline void WorkingPlan::listIfEmpty(int route) {
  if (routes_[route].stops() == 0 && !states_[route].isListedEmpty) {
    states_[route].isListedEmpty = true;
    empties_.push_back(route);
  }
}

inline void WorkingPlan::takeRoom(int route, Load quantity) {
  Load& room = rooms_[route];
  totals_.overload += std::min<Load>(room, 0) - std::min<Load>(room - quantity, 0);
  room -= quantity;
}

inline void WorkingPlan::link(Visit visit) {
  std::vector<int>& routes = visits_[visit.customer];
  routes.push_back(visit.route);
  sharedStops_[visit.route] += static_cast<int>(routes.size() > 1);
  sharedStops_[routes.front()] += static_cast<int>(routes.size() == 2);
}

inline void WorkingPlan::unlink(Visit visit) {
  std::vector<int>& routes = visits_[visit.customer];
  sharedStops_[visit.route] -= static_cast<int>(routes.size() > 1);
  std::size_t index = routes.front() == visit.route ? 0 : 1;
  while (routes[index] != visit.route) {
    ++index;
  }
  routes[index] = routes.back();
  sharedStops_[routes.front()] -= static_cast<int>(routes.size() == 2);
  routes.pop_back();
}

}  // namespace sdvrp::anneal
