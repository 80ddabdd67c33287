#include "solver/anneal/rules/plain_rules.hpp"

#include "solver/anneal/search/temperature.hpp"
#include "solver/anneal/tuning.hpp"

namespace sdvrp::anneal {
namespace {

/// Dearer than any plan, yet finite, so that no overload still costs 0.
constexpr double kProhibitive = 1e60;
/// Beside this many times the scale of a problem, a detour keeps three digits in single precision.
constexpr double kMostBoundScales = 4096;

/// The first price of twice a limit.
double firstPenalty(const Problem& problem, const Distances& distances) {
  std::vector<double> trips;
  for (Location customer = 1; customer < problem.size(); ++customer) {
    trips.push_back(distances(kDepot, customer) + distances(customer, kDepot));
  }
  const auto median = trips.begin() + static_cast<int>(trips.size()) / 2;
  std::nth_element(trips.begin(), median, trips.end());
  double dearestTrip = *std::max_element(median, trips.end());
  // One far customer must not put every breach out of reach. A missing road must.
  if (*median > 0 && !distances.lacksRoads()) {
    dearestTrip = std::min(dearestTrip, kOutlier * *median);
  }
  dearestTrip += problem.vehicleCost + problem.stopCost;
  return kFirstPenalty * (dearestTrip > 0 ? dearestTrip : 1);
}

double firstOverloadPrice(const Problem& problem, const Distances& distances) {
  // With vehicles to spare and roads to all, no plan needs to pass through an overloaded one.
  const bool mayOverload = problem.maxVehicles < kNoLimit || distances.lacksRoads();
  return mayOverload ? firstPenalty(problem, distances) / static_cast<double>(problem.capacity)
                     : kProhibitive;
}

}  // namespace

PlainRules::PlainRules(const Setting& setting, Random& random)
    : problem_(setting.problem),
      distances_(setting.distances),
      random_(random),
      visits_(problem_),
      length_(problem_),
      chargesStops_(length_.binds() || problem_.stopCost > 0),
      hiddenCost_(problem_.stopCost > 0
                      ? std::max(0.0, problem_.stopCost - kMostBoundScales * meanScale(setting))
                      : 0),
      plan_(problem_, distances_,
            length_.binds() || distances_.lacksRoads() ? WorkingPlan::Watch::Stops
                                                       : WorkingPlan::Watch::Nothing),
      detours_(distances_),
      overload_(firstOverloadPrice(problem_, distances_)),
      overlength_(firstPenalty(problem_, distances_) /
                  (length_.limit() > 0 ? length_.limit() : 1)) {}

void PlainRules::assign(const Plan& plan) {
  plan_.clear();
  measures_.assign(measures_.size(), {});
  totals_ = {};
  for (const Route& stops : plan) {
    const int route = plan_.emptyRoute();
    for (const Stop& stop : stops) {
      plan_.insert(route, plan_[route].stops(), stop);
    }
    keep();
  }
  overload_.reset();
  overlength_.reset();
}

void PlainRules::adaptPrices(double /*temperature*/) {
  overload_.adapt(plan_.overload() > 0);
  overlength_.adapt(totals_.longRoutes > 0);
}

/// Mostly the farthest first, so that the nearer find routes that pass them.
void PlainRules::drawKeys(const std::vector<Stop>& owed, std::vector<float>& keys) {
  const bool isRandom = random_.chance(kRandomOrderChance);
  for (std::size_t index = 0; index < owed.size(); ++index) {
    const double noise = 1 + kOrderNoise * random_.unit();
    const double distance = distances_.rowFrom(kDepot)[owed[index].location];
    keys[index] = static_cast<float>(isRandom ? noise : -distance * noise);
  }
}

void PlainRules::measureStaleRoutes() {
  measures_.resize(plan_.size());
  for (const int route : plan_.stale()) {
    const Measure old = replaced_.emplace_back(route, measures_[route]).second;
    const Measure fresh = measures_[route] = measure(route);
    const double before = length_.excess(old.length);
    const double after = length_.excess(fresh.length);
    totals_.longRoutes += (after > 0 ? 1 : 0) - (before > 0 ? 1 : 0);
    totals_.overlength = totals_.longRoutes > 0 ? totals_.overlength + after - before : 0;
    totals_.missingRoads += fresh.missingRoads - old.missingRoads;
  }
  plan_.markFresh();
}

/// Works from exact distances, since a plan must keep its limits to the last digit.
PlainRules::Measure PlainRules::measure(int route) const {
  const WorkingRoute& path = plan_[route];
  Measure measure;
  for (int leg = 0; leg <= path.stops(); ++leg) {
    const double distance = distances_.exact(path.location(leg), path.location(leg + 1));
    measure.missingRoads += distance == kInfinity ? 1 : 0;
    measure.length += distance == kInfinity ? 0 : distance;
    measure.length += leg > 0 ? length_.ofStop(path.location(leg)) : 0;
  }
  return measure;
}

}  // namespace sdvrp::anneal
