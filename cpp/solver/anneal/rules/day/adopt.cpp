#include "solver/anneal/rules/day/adopt.hpp"

#include <algorithm>
#include <utility>

#include "solver/anneal/plan/marks.hpp"
#include "solver/anneal/rules/day/locks.hpp"
#include "solver/anneal/rules/day/portions.hpp"
#include "solver/plan.hpp"

namespace sdvrp::anneal {
namespace {

class Adoption {
public:
  Adoption(const Problem& problem, std::vector<Location>& changed)
      : problem_(problem),
        kinds_(problem.day.vehicles),
        portions_(problem),
        changed_(changed),
        owed_(problem.demands),
        visits_(problem.size()),
        used_(kinds_.size()) {}

  [[nodiscard]] bool isLocked(const Plan& day) const {
    return day[0].kind >= 0 && !kinds_[day[0].kind].lock.empty();
  }

  /// What is locked is counted before anything else can take its quantity.
  void reserveLockedStops(const Plan& day) {
    for (const Route& route : day) {
      for (int index = 0; index < lockedStops(route); ++index) {
        deliver(route[index]);
      }
    }
  }

  /// Returns false, and takes nothing, if the day's kind has no vehicle left.
  bool take(const Plan& day, Kind kind, Plan& plan) {
    if (kind < 0 || used_[kind] >= kinds_[kind].count || vehicles_ >= problem_.maxVehicles) {
      return false;
    }
    int trips = 0;
    for (const Route& route : day) {
      Route kept = trim(route, trips < kinds_[kind].maxTrips ? kinds_[kind].capacity : 0,
                        kind == route.kind ? lockedStops(route) : 0);
      if (!kept.empty()) {
        kept.kind = kind;
        kept.trip = trips++;
        plan.push_back(std::move(kept));
      }
    }
    used_[kind] += std::min(trips, 1);
    vehicles_ += std::min(trips, 1);
    return true;
  }

  /// The largest kind that has a vehicle left, or -1.
  [[nodiscard]] Kind spareKind() const {
    Kind best = -1;
    for (Kind kind = 0; kind < static_cast<Kind>(kinds_.size()); ++kind) {
      if (used_[kind] < kinds_[kind].count &&
          (best < 0 || kinds_[kind].capacity > kinds_[best].capacity)) {
        best = kind;
      }
    }
    return best;
  }

private:
  [[nodiscard]] int lockedStops(const Route& route) const {
    return route.kind < 0 ? 0 : RouteLock::of(kinds_[route.kind].lock, route).lockedStops;
  }

  void deliver(Stop stop) {
    owed_[stop.location] -= stop.quantity;
    ++visits_[stop.location];
  }

  Route trim(const Route& route, Load room, int locked) {
    Route kept;
    seen_.reset(problem_.size());
    for (const auto& [customer, quantity] : route) {
      const bool isFirst = seen_.add(customer);
      Stop stop{customer, quantity};
      if (static_cast<int>(kept.size()) >= locked) {
        stop.quantity = isFirst ? portionOf({customer, std::min(quantity, room)}) : 0;
        if (stop.quantity > 0) {
          deliver(stop);
        }
      }
      if (stop.quantity < quantity) {
        changed_.push_back(customer);
      }
      if (stop.quantity > 0) {
        room -= stop.quantity;
        kept.push_back(stop);
      }
    }
    return kept;
  }

  [[nodiscard]] Load portionOf(Stop most) const {
    return portions_.largest({most.location, std::max<Load>(owed_[most.location], 0)},
                             most.quantity, visits_[most.location], true);
  }

  const Problem& problem_;
  const std::vector<Vehicle>& kinds_;
  PortionRule portions_;
  std::vector<Location>& changed_;
  /// By location.
  std::vector<Load> owed_;
  std::vector<int> visits_;
  /// By kind.
  std::vector<int> used_;
  int vehicles_ = 0;
  Marks seen_;
};

}  // namespace

Plan adopt(const Problem& problem, const Plan& routes, std::vector<Location>& changed) {
  Adoption adoption(problem, changed);
  std::vector<Plan> days = daysOf(routes);
  const auto isLocked = [&adoption](const Plan& day) { return adoption.isLocked(day); };
  std::stable_partition(days.begin(), days.end(), isLocked);
  for (const Plan& day : days) {
    adoption.reserveLockedStops(day);
  }
  Plan plan;
  std::vector<const Plan*> orphans;
  for (const Plan& day : days) {
    if (!adoption.take(day, day[0].kind, plan)) {
      orphans.push_back(&day);
    }
  }
  for (const Plan* day : orphans) {
    adoption.take(*day, adoption.spareKind(), plan);
    for (const Route& route : *day) {
      for (const Stop& stop : route) {
        changed.push_back(stop.location);
      }
    }
  }
  return plan;
}

}  // namespace sdvrp::anneal
