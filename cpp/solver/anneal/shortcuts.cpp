#include "solver/anneal/shortcuts.hpp"

#include <algorithm>

namespace sdvrp::anneal {
namespace {

/// A smaller gain than this share of a leg may be only rounding.
constexpr double kLeastGain = 1e-6;

}  // namespace

void Shortcuts::take(std::vector<Stop>& owed) {
  for (std::size_t index = 0, count = draft_.edited().size(); index < count; ++index) {
    const int route = draft_.edited()[index];
    for (int leg = 0; leg <= draft_.tour(route).stops(); ++leg) {
      const Location via = bestVia(route, leg);
      if (via != kDepot) {
        const int donor = donorOf(via);
        draft_.add(donor, draft_.tour(donor).positionOf(via), -rules_.minDelivery(via));
        draft_.insert(route, leg, {via, rules_.minDelivery(via)});
        if (unload(route, owed)) {
          return;  // Another shortcut might use the visit that this delivery needs.
        }
      }
    }
  }
}

/// The depot if there is no shortcut.
Location Shortcuts::bestVia(int route, int leg) const {
  const Tour& tour = draft_.tour(route);
  const float* from = distances_.rowFrom(tour.location(leg));
  const float* to = distances_.rowTo(tour.location(leg + 1));
  double shortest = tour.leg(leg) * (1 - kLeastGain) - rules_.stopCost();
  Location best = kDepot;
  for (Location via = 1; via < distances_.size(); ++via) {
    if (from[via] + to[via] < shortest && !draft_.isVisited(via, route) && donorOf(via) >= 0) {
      shortest = from[via] + to[via];
      best = via;
    }
  }
  return best;
}

/// A route that can spare a least delivery for one more stop at the customer, or -1.
int Shortcuts::donorOf(Location customer) const {
  const std::vector<int>& visits = draft_.visits(customer);
  if (static_cast<int>(visits.size()) >= rules_.maxVisits(customer)) {
    return -1;
  }
  for (const int route : visits) {
    const Tour& tour = draft_.tour(route);
    if (tour.quantity(tour.positionOf(customer)) >= 2 * rules_.minDelivery(customer)) {
      return route;
    }
  }
  return -1;
}

/// Takes an overload off one stop, if one has enough to be delivered by another stop.
bool Shortcuts::unload(int route, std::vector<Stop>& owed) {
  const Tour& tour = draft_.tour(route);
  const int first = random_.below(tour.stops());
  for (int tried = 0; tried < tour.stops() && draft_.room(route) < 0; ++tried) {
    const int position = 1 + (first + tried) % tour.stops();
    const auto [customer, quantity] = tour.stop(position);
    const Load least = rules_.minDelivery(customer);
    const Load excess = std::max(-draft_.room(route), least);
    const int visits = static_cast<int>(draft_.visits(customer).size());
    if (quantity - excess >= least && rules_.isDeliverable(customer, excess, visits)) {
      draft_.add(route, position, -excess);
      owed.push_back({customer, excess});
      return true;
    }
  }
  return false;
}

}  // namespace sdvrp::anneal
