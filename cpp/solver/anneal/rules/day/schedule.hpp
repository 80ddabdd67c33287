#pragma once

#include <cstddef>
#include <vector>

#include "solver/anneal/plan/working_plan.hpp"
#include "solver/anneal/rules/day/trip.hpp"
#include "solver/anneal/setting.hpp"

namespace sdvrp::anneal {

/// The limits of the clock: windows, release times, shifts and `maxDuration`.
///
/// Segments see a customer's windows as one, from the first opening to the last closing. A day that
/// passes that test is then walked stop by stop, if any customer has several.
class ScheduleRule {
public:
  ScheduleRule(const Setting& setting, const WorkingPlan& plan);

  /// Whether time limits or costs anything.
  [[nodiscard]] bool binds() const { return binds_; }
  /// Whether the length of some vehicle's day is limited or costs anything.
  [[nodiscard]] bool countsDurations() const { return countsDurations_; }
  /// Whether any order has a window or a release time.
  [[nodiscard]] bool hasTimeBounds() const { return hasTimeBounds_; }
  [[nodiscard]] bool dependsOnQuantity() const { return dependsOnQuantity_; }
  [[nodiscard]] bool dependsOnQuantity(Location customer) const {
    return dependsOnQuantity_ && terms_[customer].servicePerUnit > 0;
  }

  /// From leaving one place to being ready to serve the next.
  [[nodiscard]] double leg(Location from, Location to) const {
    const double travel = distances_.travelTime(from, to);
    return hasSetups_ ? travel + setup(from, to) : travel;
  }
  /// The same for a leg of the plan to a customer. It is mostly the leg that was asked for last.
  [[nodiscard]] double plannedLeg(Location from, Location customer) const {
    const Terms& terms = terms_[customer];
    if (terms.lastFrom != from) {
      terms.lastFrom = from;
      terms.lastLeg = leg(from, customer);
    }
    return terms.lastLeg;
  }
  /// From a trip's last stop to a depot or an open end.
  [[nodiscard]] double legHome(Location customer, Location end) const {
    const Terms& terms = terms_[customer];
    if (terms.lastEnd != end) {
      terms.lastEnd = end;
      terms.lastLegHome = distances_.travelTime(customer, end);
    }
    return terms.lastLegHome;
  }
  [[nodiscard]] Window window(Location customer) const { return terms_[customer].window; }
  [[nodiscard]] double release(Location customer) const { return terms_[customer].release; }
  [[nodiscard]] double unloading(Stop stop) const {
    return terms_[stop.location].servicePerUnit * static_cast<double>(stop.quantity);
  }
  [[nodiscard]] double service(Stop stop) const {
    return terms_[stop.location].service + unloading(stop);
  }
  [[nodiscard]] TimeSegment segment(Stop stop) const {
    return TimeSegment::within(window(stop.location), service(stop));
  }
  /// A vehicle's day up to the end of its lock.
  [[nodiscard]] static TimeSegment pin(const Lock& lock) {
    return {lock.readyTime - lock.startTime, lock.readyTime, lock.startTime};
  }
  [[nodiscard]] double earliestStart(const Vehicle& vehicle) const {
    return std::max(vehicle.shift.open, day_.now);
  }
  [[nodiscard]] double latestEnd(const Vehicle& vehicle) const {
    return vehicle.shift.close + tolerance_;
  }
  [[nodiscard]] double longestDay(const Vehicle& vehicle) const {
    return vehicle.maxDuration + tolerance_;
  }
  /// A time near the problem's own, from which single precision can count.
  [[nodiscard]] double origin() const { return origin_; }

  struct Timing {
    double duration = 0;
    /// The duration without waiting.
    double work = 0;
    bool isValid = true;
  };
  /// The shortest day in which a vehicle makes these trips.
  [[nodiscard]] Timing time(const Vehicle& vehicle, const Trips& trips);

private:
  struct Terms {
    Window window;
    double service = 0;
    double servicePerUnit = 0;
    double release = -kInfinity;
    mutable double lastLeg = 0;
    mutable double lastLegHome = 0;
    mutable Location lastFrom = kOpenEnd;
    mutable Location lastEnd = kOpenEnd;
  };
  /// Something that a vehicle does after a leg, in one of some windows.
  struct Task {
    double leg;
    double work;
    /// The window in use. Any later ones are those of `gaps_` from `next` to `end`.
    Window window;
    std::size_t next = 0;
    std::size_t end = 0;
  };

  void readWindows(Location customer);
  [[nodiscard]] double setup(Location from, Location to) const;
  void listTasks(const Vehicle& vehicle, const Trips& trips);
  void listStops(const Trip& trip, Location& at);
  [[nodiscard]] double shortestThroughGaps(bool stopsAtFirst);

  const Problem& problem_;
  const Day& day_;
  const Distances& distances_;
  const WorkingPlan& plan_;
  /// Half of the problem's, since a window's and the duration's add up.
  double tolerance_;
  double origin_ = kInfinity;
  bool binds_ = false;
  bool countsDurations_ = false;
  bool hasTimeBounds_ = false;
  bool hasSetups_ = false;
  bool dependsOnQuantity_ = false;
  /// By location.
  std::vector<Terms> terms_;
  /// The windows of the customers that have several, and by location where its own end.
  std::vector<Window> gaps_;
  std::vector<std::size_t> gapEnds_;
  std::vector<Task> tasks_;
};

}  // namespace sdvrp::anneal
