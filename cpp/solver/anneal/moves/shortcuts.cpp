#include "solver/anneal/moves/shortcuts.hpp"

#include <algorithm>

#include "solver/anneal/rules/rule_sets.hpp"

namespace sdvrp::anneal {
namespace {

/// A smaller gain than this share of a leg may be only rounding.
constexpr double kLeastGain = 1e-6;

}  // namespace

template <typename Rules>
void Shortcuts<Rules>::take(std::vector<Stop>& owed) {
  // NOLINTNEXTLINE(*-loop-convert): the list may grow meanwhile.
  for (std::size_t index = 0, count = plan_.edited().size(); index < count; ++index) {
    const int route = plan_.edited()[index];
    for (int leg = rules_.lockedStops(route); leg <= plan_[route].stops(); ++leg) {
      const Location via = bestVia(route, leg);
      if (via != kDepot && rules_.openForStop(route)) {
        const int donor = donorOf(via);
        plan_.add(donor, plan_[donor].positionOf(via), -rules_.token(via));
        plan_.insert(route, leg, {via, rules_.token(via)});
        if (unload(route, owed)) {
          return;  // Another shortcut might use the visit that this delivery needs.
        }
      }
    }
  }
}

/// The depot if there is no shortcut.
template <typename Rules>
Location Shortcuts<Rules>::bestVia(int route, int leg) const {
  const WorkingRoute& path = plan_[route];
  const float* from = distances_.rowFrom(path.location(leg));
  const float* to = distances_.rowTo(path.location(leg + 1));
  double shortest = path.leg(leg) * (1 - kLeastGain) - stopCost_;
  Location best = kDepot;
  for (Location via = 1; via < distances_.size(); ++via) {
    if (from[via] + to[via] < shortest && !plan_.isVisited(via, route) && donorOf(via) >= 0) {
      shortest = from[via] + to[via];
      best = via;
    }
  }
  return best;
}

/// A route that can spare a least delivery for one more stop at the customer, or -1.
template <typename Rules>
int Shortcuts<Rules>::donorOf(Location customer) const {
  const std::vector<int>& visits = plan_.visits(customer);
  if (static_cast<int>(visits.size()) >= rules_.visits().mostStops(customer)) {
    return -1;
  }
  for (const int route : visits) {
    const WorkingRoute& path = plan_[route];
    const int position = path.positionOf(customer);
    if (position > rules_.lockedStops(route) &&
        path.quantity(position) >= 2 * rules_.token(customer)) {
      return route;
    }
  }
  return -1;
}

/// Takes an overload off one stop, if one has enough to be delivered by another stop.
template <typename Rules>
bool Shortcuts<Rules>::unload(int route, std::vector<Stop>& owed) {
  const WorkingRoute& path = plan_[route];
  const int first = random_.below(path.stops());
  for (int tried = 0; tried < path.stops() && plan_.room(route) < 0; ++tried) {
    const int position = 1 + (first + tried) % path.stops();
    const auto [customer, quantity] = path.stop(position);
    const Load least = rules_.token(customer);
    const Load excess = rules_.toShift(customer, std::max(-plan_.room(route), least));
    const int visits = static_cast<int>(plan_.visits(customer).size());
    if (position > rules_.lockedStops(route) && quantity - excess >= least &&
        rules_.visits().isDeliverable(customer, excess, visits)) {
      plan_.add(route, position, -excess);
      owed.push_back({customer, excess});
      return true;
    }
  }
  return false;
}

SDVRP_FOR_EACH_RULE_SET(Shortcuts);

}  // namespace sdvrp::anneal
