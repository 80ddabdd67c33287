#pragma once

#include <algorithm>
#include <vector>

#include "solver/anneal/rules.hpp"
#include "solver/anneal/tour.hpp"
#include "solver/distances.hpp"

namespace sdvrp::anneal {

/// The plan that a search edits. Edits stand only until `undo`, unless `keep` comes first.
///
/// A route keeps its index for good, and may be empty. The distances must have a table.
class Draft {
public:
  Draft(const Rules& rules, const Distances& distances);

  /// No route may hold a customer twice.
  void assign(const Plan& plan);
  void copyRoute(int route, Route& copy) const;

  /// The number of routes, empty ones included.
  [[nodiscard]] int size() const { return static_cast<int>(rooms_.size()); }
  [[nodiscard]] const Tour& tour(int route) const { return tours_[route]; }
  [[nodiscard]] const std::vector<Tour>& tours() const { return tours_; }
  /// Capacity less load; negative when overloaded.
  [[nodiscard]] Load room(int route) const { return rooms_[route]; }
  /// Distance plus service time. Known only when there is a limit on it.
  [[nodiscard]] double length(int route) const { return states_[route].length; }
  /// How many customers of a route have a stop on another route too.
  [[nodiscard]] int sharedStops(int route) const { return sharedStops_[route]; }
  /// The routes that stop at a customer.
  [[nodiscard]] const std::vector<int>& visits(Location customer) const {
    return visits_[customer];
  }
  [[nodiscard]] bool isVisited(Location customer, int route) const {
    return std::count(visits_[customer].begin(), visits_[customer].end(), route) > 0;
  }

  [[nodiscard]] int vehicles() const { return totals_.vehicles; }
  [[nodiscard]] int stops() const { return totals_.stops; }
  [[nodiscard]] bool isOverloaded() const { return totals_.overload > 0; }
  [[nodiscard]] bool isTooLong() const { return totals_.longRoutes > 0; }
  [[nodiscard]] bool lacksRoads() const { return totals_.missingRoads > 0; }
  [[nodiscard]] bool isFeasible() const { return !isOverloaded() && !isTooLong() && !lacksRoads(); }
  [[nodiscard]] double cost() const { return totals_.cost; }
  [[nodiscard]] double cost(const Penalties& penalties) const {
    return totals_.cost + penalties.overload * static_cast<double>(totals_.overload) +
           penalties.overlength * totals_.overlength;
  }

  /// An empty route, made if there is none.
  int emptyRoute();
  void insert(int route, int leg, Stop stop);
  void erase(int route, int position, int count);
  /// Changes the quantity of a stop.
  void add(int route, int position, Load quantity);

  /// The routes edited since the last `keep` or `undo`.
  [[nodiscard]] const std::vector<int>& edited() const { return edited_; }
  void keep();
  void undo();

private:
  struct State {
    double length = 0;
    int missingRoads = 0;
    bool isEdited = false;
    bool isListedEmpty = false;
  };
  struct Totals {
    double cost = 0;
    double overlength = 0;
    Load overload = 0;
    int stops = 0;
    int vehicles = 0;
    int longRoutes = 0;
    int missingRoads = 0;
  };
  struct Backup {
    Tour tour;
    Load room = 0;
    double length = 0;
    int missingRoads = 0;
  };
  struct Visit {
    Location customer;
    int route;
  };

  Tour& edit(int route);
  void listIfEmpty(int route);
  void load(int route, Load quantity);
  void measure(int route);
  void link(Visit visit);
  void unlink(Visit visit);

  const Rules& rules_;
  const Distances& distances_;
  bool measures_;

  std::vector<Tour> tours_;
  std::vector<Load> rooms_;
  std::vector<int> sharedStops_;
  std::vector<State> states_;
  std::vector<std::vector<int>> visits_;
  /// Every empty route, and some that have been filled since they were listed.
  std::vector<int> empties_;
  Totals totals_;

  Totals keptTotals_;
  std::vector<int> edited_;
  /// In step with `edited_`.
  std::vector<Backup> backups_;
  std::vector<Visit> linked_;
  std::vector<Visit> unlinked_;
};

}  // namespace sdvrp::anneal
