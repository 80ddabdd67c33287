#include "solver/anneal/draft.hpp"

#include <algorithm>

namespace sdvrp::anneal {

Draft::Draft(const Rules& rules, const Distances& distances)
    : rules_(rules),
      distances_(distances),
      measures_(rules.limitsLength() || distances.lacksRoads()),
      visits_(distances.size()) {}

void Draft::assign(const Plan& plan) {
  for (int route = size() - 1; route >= 0; --route) {
    if (tours_[route].stops() > 0) {
      erase(route, 1, tours_[route].stops());
      keep();
    }
  }
  totals_ = {};
  for (const Route& stops : plan) {
    const int route = emptyRoute();
    for (const Stop& stop : stops) {
      insert(route, tours_[route].stops(), stop);
    }
    keep();
  }
}

void Draft::copyRoute(int route, Route& copy) const {
  const Tour& tour = tours_[route];
  copy.resize(tour.stops());
  for (int position = 1; position <= tour.stops(); ++position) {
    copy[position - 1] = tour.stop(position);
  }
}

int Draft::emptyRoute() {
  while (!empties_.empty() && tours_[empties_.back()].stops() > 0) {
    states_[empties_.back()].isListedEmpty = false;
    empties_.pop_back();
  }
  if (empties_.empty()) {
    tours_.emplace_back();
    rooms_.push_back(rules_.capacity());
    sharedStops_.push_back(0);
    states_.emplace_back();
    listIfEmpty(size() - 1);
  }
  return empties_.back();
}

void Draft::insert(int route, int leg, Stop stop) {
  Tour& tour = edit(route);
  if (tour.stops() == 0) {
    ++totals_.vehicles;
    totals_.cost += rules_.vehicleCost();
  }
  const float legIn = distances_.rowTo(stop.location)[tour.location(leg)];
  const float legOut = distances_.rowFrom(stop.location)[tour.location(leg + 1)];
  totals_.cost += rules_.stopCost() + legIn + legOut - tour.leg(leg);
  ++totals_.stops;
  tour.insert(leg, stop, legIn, legOut);
  load(route, stop.quantity);
  link(linked_.emplace_back(Visit{stop.location, route}));
  if (measures_) {
    measure(route);
  }
}

void Draft::erase(int route, int position, int count) {
  Tour& tour = edit(route);
  const int end = position + count;
  const float bridge = distances_.rowFrom(tour.location(position - 1))[tour.location(end)];
  double saved = count * rules_.stopCost() + tour.leg(position - 1) - bridge;
  Load quantity = 0;
  for (int erased = position; erased < end; ++erased) {
    saved += tour.leg(erased);
    quantity += tour.quantity(erased);
    unlink(unlinked_.emplace_back(Visit{tour.location(erased), route}));
  }
  totals_.cost -= saved;
  totals_.stops -= count;
  tour.erase(position, count, bridge);
  load(route, -quantity);
  if (tour.stops() == 0) {
    --totals_.vehicles;
    totals_.cost -= rules_.vehicleCost();
    listIfEmpty(route);
  }
  if (measures_) {
    measure(route);
  }
}

void Draft::add(int route, int position, Load quantity) {
  edit(route).add(position, quantity);
  load(route, quantity);
}

void Draft::keep() {
  for (const int route : edited_) {
    states_[route].isEdited = false;
  }
  edited_.clear();
  linked_.clear();
  unlinked_.clear();
  keptTotals_ = totals_;
}

void Draft::undo() {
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
    tours_[route].copy(backup.tour);
    rooms_[route] = backup.room;
    states_[route].length = backup.length;
    states_[route].missingRoads = backup.missingRoads;
    listIfEmpty(route);
  }
  totals_ = keptTotals_;
  keep();
}

inline Tour& Draft::edit(int route) {
  State& state = states_[route];
  if (!state.isEdited) {
    state.isEdited = true;
    if (backups_.size() == edited_.size()) {
      backups_.emplace_back();
    }
    Backup& backup = backups_[edited_.size()];
    backup.tour.copy(tours_[route]);
    backup.room = rooms_[route];
    backup.length = state.length;
    backup.missingRoads = state.missingRoads;
    edited_.push_back(route);
  }
  return tours_[route];
}

inline void Draft::listIfEmpty(int route) {
  if (tours_[route].stops() == 0 && !states_[route].isListedEmpty) {
    states_[route].isListedEmpty = true;
    empties_.push_back(route);
  }
}

inline void Draft::load(int route, Load quantity) {
  Load& room = rooms_[route];
  totals_.overload += std::min<Load>(room, 0) - std::min<Load>(room - quantity, 0);
  room -= quantity;
}

/// Works from exact distances, since a plan must keep its limits to the last digit.
void Draft::measure(int route) {
  const Tour& tour = tours_[route];
  double length = 0;
  int missingRoads = 0;
  for (int leg = 0; leg <= tour.stops(); ++leg) {
    const double distance = distances_.exact(tour.location(leg), tour.location(leg + 1));
    missingRoads += distance == kInfinity ? 1 : 0;
    length += distance == kInfinity ? 0 : distance;
    length += leg > 0 ? rules_.serviceTime(tour.location(leg)) : 0;
  }
  State& state = states_[route];
  const double before = rules_.overlength(state.length);
  const double after = rules_.overlength(length);
  totals_.longRoutes += (after > 0 ? 1 : 0) - (before > 0 ? 1 : 0);
  totals_.overlength = isTooLong() ? totals_.overlength + after - before : 0;
  totals_.missingRoads += missingRoads - state.missingRoads;
  state.length = length;
  state.missingRoads = missingRoads;
}

inline void Draft::link(Visit visit) {
  std::vector<int>& routes = visits_[visit.customer];
  routes.push_back(visit.route);
  sharedStops_[visit.route] += static_cast<int>(routes.size() > 1);
  sharedStops_[routes.front()] += static_cast<int>(routes.size() == 2);
}

inline void Draft::unlink(Visit visit) {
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
