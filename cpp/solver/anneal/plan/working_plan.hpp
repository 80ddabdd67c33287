#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "solver/anneal/plan/working_route.hpp"
#include "solver/distances.hpp"

namespace sdvrp::anneal {

/// The plan that a search edits. Edits stand only until `undo`, unless `keep` comes first.
///
/// A route keeps its index for good, and may be empty. The plan knows stops, room and distance;
/// rules that need more follow its edits through `stale`.
class WorkingPlan {
public:
  /// Which edits make a route stale.
  enum class Watch : std::uint8_t { Nothing, Stops, Quantities };

  WorkingPlan(const Problem& problem, const Distances& distances, Watch watch);

  /// Empties every route, for good.
  void clear();
  void copyRoute(int route, Route& copy) const;

  /// The number of routes, empty ones included.
  [[nodiscard]] int size() const { return static_cast<int>(rooms_.size()); }
  [[nodiscard]] const WorkingRoute& operator[](int route) const { return routes_[route]; }
  [[nodiscard]] const std::vector<WorkingRoute>& routes() const { return routes_; }
  /// Capacity less load; negative when overloaded.
  [[nodiscard]] Load room(int route) const { return rooms_[route]; }
  [[nodiscard]] Load capacity(int route) const { return states_[route].capacity; }
  [[nodiscard]] Load load(int route) const { return capacity(route) - room(route); }
  /// How many customers of a route have a stop on another route too.
  [[nodiscard]] int sharedStops(int route) const { return sharedStops_[route]; }
  /// The routes that stop at a customer.
  [[nodiscard]] const std::vector<int>& visits(Location customer) const {
    return visits_[customer];
  }
  [[nodiscard]] int visitCount(Location customer) const {
    return static_cast<int>(visits_[customer].size());
  }
  [[nodiscard]] bool isVisited(Location customer, int route) const {
    return std::count(visits_[customer].begin(), visits_[customer].end(), route) > 0;
  }

  /// The routes that have stops.
  [[nodiscard]] int usedRoutes() const { return totals_.routes; }
  [[nodiscard]] int stops() const { return totals_.stops; }
  [[nodiscard]] Load overload() const { return totals_.overload; }
  /// The distance, with the problem's cost for each route and stop.
  [[nodiscard]] double cost() const { return totals_.cost; }

  /// An empty route, made if there is none.
  int emptyRoute();
  void insert(int route, int leg, Stop stop);
  void erase(int route, int position, int count);
  /// Changes the quantity of a stop.
  void add(int route, int position, Load quantity);
  /// Puts a route on another vehicle, which may start and end elsewhere.
  void fit(int route, Load capacity, Location start, Location end);

  /// The routes that were edited since `markFresh` or `undo`.
  [[nodiscard]] const std::vector<int>& stale() const { return stale_; }
  void markFresh();

  /// The routes edited since the last `keep` or `undo`.
  [[nodiscard]] const std::vector<int>& edited() const { return edited_; }
  [[nodiscard]] bool isEdited(int route) const { return states_[route].isEdited; }
  void keep();
  void undo();

private:
  struct State {
    Load capacity = 0;
    bool isEdited = false;
    bool isStale = false;
    bool isListedEmpty = false;
  };
  struct Totals {
    double cost = 0;
    Load overload = 0;
    int stops = 0;
    int routes = 0;
  };
  struct Backup {
    WorkingRoute path;
    Load room = 0;
    Load capacity = 0;
  };
  struct Visit {
    Location customer;
    int route;
  };

  WorkingRoute& edit(int route, Watch change);
  void listIfEmpty(int route);
  void takeRoom(int route, Load quantity);
  void link(Visit visit);
  void unlink(Visit visit);

  const Distances& distances_;
  Load capacity_;
  double routeCost_;
  double stopCost_;
  Watch watch_;

  std::vector<WorkingRoute> routes_;
  std::vector<Load> rooms_;
  std::vector<int> sharedStops_;
  std::vector<State> states_;
  std::vector<std::vector<int>> visits_;
  /// Every empty route, and some that have been filled since they were listed.
  std::vector<int> empties_;
  std::vector<int> stale_;
  Totals totals_;

  Totals keptTotals_;
  std::vector<int> edited_;
  /// In step with `edited_`.
  std::vector<Backup> backups_;
  std::vector<Visit> linked_;
  std::vector<Visit> unlinked_;
};

}  // namespace sdvrp::anneal
