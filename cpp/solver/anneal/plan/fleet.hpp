#pragma once

#include <algorithm>
#include <vector>

#include "solver/anneal/day_tuning.hpp"
#include "solver/anneal/plan/working_plan.hpp"
#include "solver/anneal/setting.hpp"
#include "solver/random.hpp"

namespace sdvrp::anneal {

constexpr int kNoVehicle = -1;

/// Which vehicle makes which routes of a working plan, and in what order. Edits stand only until
/// `undo`, unless `keep` comes first. A vehicle keeps its index until it is idle.
class Fleet {
public:
  Fleet(const Setting& setting, WorkingPlan& plan);

  /// Makes every vehicle idle, for good.
  void clear();

  /// The number of vehicles, idle ones included.
  [[nodiscard]] int size() const { return static_cast<int>(days_.size()); }
  [[nodiscard]] Kind kindOf(int vehicle) const { return days_[vehicle].kind; }
  [[nodiscard]] const Vehicle& operator[](int vehicle) const { return kinds_[kindOf(vehicle)]; }
  /// Empty for an idle vehicle.
  [[nodiscard]] const std::vector<int>& routesOf(int vehicle) const {
    return days_[vehicle].routes;
  }
  [[nodiscard]] int vehicleOf(int route) const {
    return route < static_cast<int>(owners_.size()) ? owners_[route] : kNoVehicle;
  }

  /// Whether a vehicle of the kind is not in use.
  [[nodiscard]] bool isSpare(Kind kind) const { return spare_[kind] > 0; }
  [[nodiscard]] bool hasSpareKinds() const { return spareKinds_ > 0; }
  /// Whether one more vehicle may be used, of some kind.
  [[nodiscard]] bool mayGrow() const { return hasSpareKinds() && used_ < most_; }

  /// Calls `visit` with each spare kind; of very many kinds, with those in a random stretch.
  template <typename Visit>
  void forSpareKinds(Random& random, const Visit& visit) const {
    const int count = static_cast<int>(kinds_.size());
    Kind kind = count > kKindsAsked ? random.below(count) : 0;
    for (int asked = 0; asked < std::min(count, kKindsAsked); ++asked) {
      if (isSpare(kind)) {
        visit(kind);
      }
      kind = kind + 1 < count ? kind + 1 : 0;
    }
  }

  /// Takes a vehicle into use. It must get a route before the next is hired.
  int hire(Kind kind);
  void changeKind(int vehicle, Kind kind);
  /// Gives a vehicle a route that has none, as its trip of that index.
  void assign(int route, int vehicle, int trip);
  /// Takes a route from its vehicle, which is idle if it was its last.
  void release(int route);
  /// Puts each of two routes in the other's place.
  void exchange(int route, int other);
  /// Counts a vehicle as edited, and releases its empty routes.
  void revise(int vehicle);

  /// The vehicles edited since the last `keep` or `undo`.
  [[nodiscard]] const std::vector<int>& edited() const { return edited_; }
  /// Those edited since `markFresh`.
  [[nodiscard]] const std::vector<int>& stale() const { return stale_; }
  void markFresh();
  void keep();
  void undo();

private:
  struct DayOfVehicle {
    Kind kind = 0;
    std::vector<int> routes;
  };
  struct State {
    bool isEdited = false;
    bool isStale = false;
    bool isListedIdle = false;
  };

  DayOfVehicle& edit(int vehicle);
  /// Counts a vehicle of the kind as taken into use, or with -1 as out of it.
  void count(Kind kind, int change);
  void listIfIdle(int vehicle);
  void fitRoutes(int vehicle);

  const std::vector<Vehicle>& kinds_;
  const Distances& distances_;
  int most_;
  WorkingPlan& plan_;

  std::vector<DayOfVehicle> days_;
  std::vector<State> states_;
  /// By route.
  std::vector<int> owners_;
  /// By kind.
  std::vector<int> spare_;
  int spareKinds_ = 0;
  int used_ = 0;
  /// Every idle vehicle, and some that have been hired since they were listed.
  std::vector<int> idle_;
  std::vector<int> stale_;
  std::vector<int> edited_;
  /// In step with `edited_`.
  std::vector<DayOfVehicle> backups_;
};

}  // namespace sdvrp::anneal
