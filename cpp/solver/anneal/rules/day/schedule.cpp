#include "solver/anneal/rules/day/schedule.hpp"

#include <algorithm>

namespace sdvrp::anneal {
namespace {

bool paysForDuration(const Day& day, const Vehicle& vehicle) {
  return vehicle.maxDuration < kInfinity || vehicle.timeCost > 0 || day.balanceCost > 0;
}

}  // namespace

ScheduleRule::ScheduleRule(const Setting& setting, const WorkingPlan& plan)
    : problem_(setting.problem),
      day_(problem_.day),
      distances_(setting.distances),
      plan_(plan),
      tolerance_(day_.timeTolerance / 2),
      terms_(problem_.size()),
      gapEnds_(problem_.size()) {
  for (Location customer = 1; customer < problem_.size(); ++customer) {
    const Order& order = day_.orders[customer];
    Terms& terms = terms_[customer];
    terms.service = problem_.serviceTimes.empty() ? 0 : problem_.serviceTimes[customer];
    terms.servicePerUnit = order.serviceTimePerUnit;
    terms.release = order.releaseTime;
    readWindows(customer);
    hasTimeBounds_ = hasTimeBounds_ || !order.windows.empty() || order.releaseTime > -kInfinity;
    hasSetups_ = hasSetups_ || order.setupTime > 0;
    dependsOnQuantity_ = dependsOnQuantity_ || order.serviceTimePerUnit > 0;
  }
  binds_ = hasTimeBounds_;
  for (const Vehicle& vehicle : day_.vehicles) {
    countsDurations_ = countsDurations_ || paysForDuration(day_, vehicle);
    binds_ = binds_ || vehicle.shift.close < kInfinity || countsDurations_;
    origin_ = std::min(origin_, vehicle.shift.close);
  }
  dependsOnQuantity_ = dependsOnQuantity_ && binds_;
  origin_ = origin_ < kInfinity ? origin_ : 0;
}

/// What has closed by `now` is gone, and what is open then opens then.
void ScheduleRule::readWindows(Location customer) {
  const std::vector<Window>& windows = day_.orders[customer].windows;
  const std::size_t first = gaps_.size();
  for (const Window& window : windows) {
    if (window.close + tolerance_ >= day_.now) {
      gaps_.push_back({std::max(window.open, day_.now), window.close + tolerance_});
      origin_ = std::min(origin_, window.close);
    }
  }
  const std::size_t count = gaps_.size() - first;
  Window& hull = terms_[customer].window;
  if (count > 0) {
    hull = {gaps_[first].open, gaps_.back().close};
  } else {
    hull = {day_.now, windows.empty() ? kInfinity : -kInfinity};
  }
  gaps_.resize(count > 1 ? gaps_.size() : first);
  gapEnds_[customer] = gaps_.size();
}

double ScheduleRule::setup(Location from, Location to) const {
  const bool isParked =
      problem_.isCustomer(from) && problem_.isCustomer(to) && problem_.isSamePlace(from, to);
  return problem_.isCustomer(to) && !isParked ? day_.orders[to].setupTime : 0;
}

ScheduleRule::Timing ScheduleRule::time(const Vehicle& vehicle, const Trips& trips) {
  TimeSegment day{0, earliestStart(vehicle), kInfinity};
  bool isReleased = true;
  for (const Trip& trip : trips) {
    if (trip.isPinned()) {
      day = trip.time;
      isReleased = trip.release <= vehicle.lock.tripStartTime + tolerance_;
    } else {
      day.earliestEnd = std::max({day.earliestEnd, trip.release, day_.now});
      day = day.then(plannedLeg(vehicle.depot, trip.first), trip.time);
    }
    if (&trip != &trips.back()) {
      day = day.then(legHome(trip.last, vehicle.depot) + vehicle.reloadTime);
    }
  }
  day = day.then(legHome(trips.back().last, distances_.endOf(vehicle)),
                 {0, -kInfinity, latestEnd(vehicle)});
  Timing timing{day.duration(), day.work, false};
  timing.isValid = isReleased && day.isFeasible() && timing.duration <= longestDay(vehicle);
  if (timing.isValid && !gaps_.empty()) {
    listTasks(vehicle, trips);
    const double duration = shortestThroughGaps(!paysForDuration(day_, vehicle));
    timing.isValid = duration < kInfinity && duration <= longestDay(vehicle);
    timing.duration = timing.isValid ? duration : timing.duration;
  }
  return timing;
}

void ScheduleRule::listTasks(const Vehicle& vehicle, const Trips& trips) {
  tasks_.assign(1, {0, 0, {earliestStart(vehicle), kInfinity}});
  Location at = vehicle.depot;
  for (const Trip& trip : trips) {
    if (trip.isPinned()) {
      const Lock& lock = vehicle.lock;
      tasks_.assign(1, {0, lock.readyTime - lock.startTime, {lock.startTime, lock.startTime}});
      at = plan_[trip.route].location(trip.pinnedStops);
    } else {
      const double reload = &trip == trips.data() ? 0 : vehicle.reloadTime;
      const Window leaving{std::max(trip.release, day_.now), kInfinity};
      tasks_.push_back({distances_.travelTime(at, vehicle.depot) + reload, 0, leaving});
      at = vehicle.depot;
    }
    listStops(trip, at);
  }
  tasks_.push_back(
      {distances_.travelTime(at, distances_.endOf(vehicle)), 0, {-kInfinity, latestEnd(vehicle)}});
}

void ScheduleRule::listStops(const Trip& trip, Location& at) {
  const auto list = [this, &at](Stop stop) {
    Task task{leg(at, stop.location), service(stop), window(stop.location),
              gapEnds_[stop.location - 1], gapEnds_[stop.location]};
    if (task.next < task.end) {
      task.window = gaps_[task.next++];
    }
    tasks_.push_back(task);
    at = stop.location;
  };
  const int first = std::max(trip.pinnedStops, 0);
  const int last = trip.route < 0 ? 0 : plan_[trip.route].stops();
  for (int position = first; position <= last; ++position) {
    if (position > first) {
      list(plan_[trip.route].stop(position));
    }
    if (position != trip.position || trip.added.location == kDepot) {
      continue;
    }
    if (trip.added.location == at) {
      tasks_.back().work += unloading(trip.added);
    } else {
      list(trip.added);
    }
  }
}

/// For one start it is best to take each task's first window that is still open. The start then
/// moves later for as long as those windows allow, and the task that allowed least goes on to its
/// next. Infinite if no start will do.
double ScheduleRule::shortestThroughGaps(bool stopsAtFirst) {
  double shortest = kInfinity;
  for (double start = -kInfinity;;) {
    TimeSegment day;
    Task* tightest = nullptr;
    for (Task& task : tasks_) {
      const double arrival = day.endIfBegunAt(start) + task.leg;
      while (arrival > task.window.close && task.next < task.end) {
        task.window = gaps_[task.next++];
      }
      const double latestBefore = day.latestStart;
      day = day.then(task.leg, TimeSegment::within(task.window, task.work));
      tightest = day.latestStart < latestBefore ? &task : tightest;
    }
    if (!day.isFeasible()) {
      return shortest;
    }
    shortest = std::min(shortest, day.duration());
    if (stopsAtFirst || shortest <= day.work || !tightest || tightest->next == tightest->end) {
      return shortest;
    }
    tightest->window = gaps_[tightest->next++];
    start = day.latestStart;
  }
}

}  // namespace sdvrp::anneal
