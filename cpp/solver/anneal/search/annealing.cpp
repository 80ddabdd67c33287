#include "solver/anneal/search/annealing.hpp"

#include <algorithm>
#include <optional>

#include "solver/anneal/day_tuning.hpp"
#include "solver/anneal/draft/drafting.hpp"
#include "solver/anneal/draft_tuning.hpp"
#include "solver/anneal/moves/recreate.hpp"
#include "solver/anneal/moves/ruin.hpp"
#include "solver/anneal/plan/marks.hpp"
#include "solver/anneal/quick/quick_search.hpp"
#include "solver/anneal/quick/scope.hpp"
#include "solver/anneal/rules/rule_sets.hpp"
#include "solver/anneal/search/batches.hpp"
#include "solver/anneal/tuning.hpp"
#include "solver/maths.hpp"

namespace sdvrp::anneal {
namespace {

void appendTrips(const Plan& trips, Plan& plan) {
  for (const Route& route : trips) {
    if (!route.empty()) {
      plan.push_back(route);
    }
  }
}

template <typename Rules>
class Annealing final : public Search {
public:
  Annealing(const Setting& setting, std::uint64_t seed)
      : customers_(setting.problem.size() - 1),
        random_(seed),
        rules_(setting, random_),
        ruin_(setting, rules_, random_),
        recreate_(setting, rules_, random_) {
    if constexpr (Rules::kIsDay) {
      if (suitsDrafts(setting)) {
        drafting_.emplace(setting, rules_, random_);
      }
    }
  }

  void start(const Plan& plan) override {
    rules_.assign(plan);
    if (drafting_) {
      drafting_->start();
    }
    bestScore_ = {};
    bestDays_.resize(rules_.vehicles());
    changed_.clear();
    isChanged_.reset(rules_.vehicles());
    for (int vehicle = 0; vehicle < rules_.vehicles(); ++vehicle) {
      isChanged_.add(vehicle);
      changed_.push_back(vehicle);
    }
    recordIfBest();
  }

  std::int64_t anneal(const Run& run, const Budget& budget,
                      const std::function<void(int)>& onBatch) override {
    const int centres = run.centres.empty() ? customers_ : static_cast<int>(run.centres.size());
    ruin_.setEffort(
        std::min(static_cast<double>(run.allotted.iterations), run.allotted.ms * kDayRate) /
        centres);
    if (drafting_) {
      drafting_->setRuinSize(ruin_.size());
    }
    return runInBatches(run, budget, onBatch, [this, &run](int batch, double temperature) {
      for (int iteration = 0; iteration < batch; ++iteration) {
        if (drafting_ && drafting_->takesTurn()) {
          draft(*drafting_, run, temperature);
        } else {
          iterate(drawCentre(run, customers_, random_), temperature);
        }
      }
      rules_.adaptPrices(temperature);
    });
  }

  [[nodiscard]] Score bestScore() const override { return bestScore_; }

  [[nodiscard]] Solution best() override {
    if (!bestScore_.keepsLimits()) {
      return current();
    }
    Solution solution{{}, bestScore_};
    for (const Plan& trips : bestDays_) {
      appendTrips(trips, solution.plan);
    }
    return solution;
  }

  [[nodiscard]] Solution current() override {
    Solution solution{{}, rules_.score()};
    Plan trips;
    for (int vehicle = 0; vehicle < rules_.vehicles(); ++vehicle) {
      rules_.copyDay(vehicle, trips);
      appendTrips(trips, solution.plan);
    }
    return solution;
  }

private:
  /// In place of an iteration.
  void draft(Drafting& drafting, const Run& run, double temperature) {
    for (int count = 0; count < kDraftsPerIteration; ++count) {
      const Location one = drawCentre(run, customers_, random_);
      if (drafting.improve(one, drawCentre(run, customers_, random_), kThreshold * temperature)) {
        keep();
      }
    }
  }

  void iterate(Location centre, double temperature) {
    const double times =
        customers_ <= kMostDrawnCustomers ? -logarithm(1 - random_.unit()) : kThreshold;
    const double threshold = rules_.cost() + temperature * times;
    const int routes = rules_.plan().usedRoutes();
    std::vector<Stop>& owed = ruin_.around(centre);
    if (recreate_.within(threshold, owed, rules_.plan().usedRoutes() < routes)) {
      keep();
    } else {
      rules_.undo();
    }
  }

  void keep() {
    isChanged_.reserve(rules_.vehicles());
    for (const int vehicle : rules_.editedVehicles()) {
      if (isChanged_.add(vehicle)) {
        changed_.push_back(vehicle);
      }
      if (drafting_) {
        drafting_->forget(vehicle);
      }
    }
    rules_.keep();
    recordIfBest();
  }

  void recordIfBest() {
    const Score score = rules_.score();
    if (!(score < bestScore_)) {
      return;
    }
    bestScore_ = score;
    bestDays_.resize(rules_.vehicles());
    for (const int vehicle : changed_) {
      rules_.copyDay(vehicle, bestDays_[vehicle]);
    }
    changed_.clear();
    isChanged_.reset(rules_.vehicles());
  }

  int customers_;
  Random random_;
  Rules rules_;
  Ruin<Rules> ruin_;
  Recreate<Rules> recreate_;
  /// Only in a day.
  std::optional<Drafting> drafting_;

  Score bestScore_;
  /// By vehicle, so that a new best copies only the days that changed.
  std::vector<Plan> bestDays_;
  Marks isChanged_;
  std::vector<int> changed_;
};

}  // namespace

std::unique_ptr<Search> Search::make(const Setting& setting, const Plan& plan, double scale,
                                     std::uint64_t seed) {
  if (setting.problem.isDay()) {
    return std::make_unique<Annealing<DayRules>>(setting, seed);
  }
  if (suitsQuickSearch(setting, plan)) {
    return makeQuickSearch(setting, scale, seed);
  }
  return std::make_unique<Annealing<PlainRules>>(setting, seed);
}

}  // namespace sdvrp::anneal
