#include "solver/anneal/draft/draft.hpp"

#include <cmath>
#include <utility>
#include <vector>

#include "check.hpp"
#include "problems.hpp"
#include "solver/anneal/draft/drafting.hpp"
#include "solver/anneal/start/start.hpp"

namespace sdvrp::anneal {
namespace {

constexpr unsigned kVariants = 128;

Vehicle kindOf(Load capacity, unsigned bits) {
  Vehicle kind;
  kind.capacity = capacity;
  kind.vehicleCost = static_cast<double>(capacity);
  kind.distanceCost = static_cast<double>(capacity) / 80;
  kind.shift.close = (bits & 1U) != 0 ? 3000 : kInfinity;
  kind.maxDuration = (bits & 2U) != 0 ? 1500 : kInfinity;
  kind.timeCost = (bits & 2U) != 0 ? 0.5 : 0;
  kind.skills = {capacity < 100 ? 1U : 0U};
  return kind;
}

/// Each bit adds a rule that drafts know exactly.
Problem dayOf(unsigned bits, Random& random) {
  Problem problem = scattered(40, (bits & 4U) != 0 ? 60 : 12, random);
  problem.day.vehicles = {kindOf(100, bits), kindOf(70, bits)};
  problem.day.vehicles[0].end = (bits & 8U) != 0 ? kOpenEnd : kDepot;
  problem.day.orders.resize(problem.size());
  problem.serviceTimes.assign(problem.size(), 10);
  problem.stopCost = 3;
  for (Order& order : problem.day.orders) {
    const double open = 400 + random.below(1500);
    order.windows.assign(bits & 1U, {open, open + 100 + random.below(700)});
    order.skills = {random.below(6) == 0 ? 1U : 0U};
    order.serviceTimePerUnit = (bits & 16U) != 0 ? 0.5 : 0;
    order.dropCost = (bits & 32U) != 0 && random.below(2) == 0 ? 60 : kInfinity;
  }
  if ((bits & 64U) != 0) {
    std::vector<double> times;
    for (Location from = 0; from < problem.size(); ++from) {
      for (Location to = 0; to < problem.size(); ++to) {
        times.push_back(roadOf(problem, from, to) * (1 + random.unit() / 4));
      }
    }
    problem.day.durations = {times, problem.demands.size()};
  }
  return problem;
}

/// A day with its first plan.
struct Scene {
  Scene(Problem day, Random& random) : problem(std::move(day)), rules(setting, random) {
    rules.assign(construct(setting, optionsFor(problem, 0, 1), budget).solution.plan);
    CHECK(rules.score().isAcceptable());
  }

  Problem problem;
  Control control;
  Budget budget{{}, control};
  Distances distances{problem};
  Neighbours neighbours{distances, 12, budget};
  Setting setting{problem, distances, neighbours};
  DayRules rules;
};

void everyPathGivesTheSameLeg() {
  Random random(1);
  int found = 0;
  int missed = 0;
  for (unsigned bits = 0; bits < kVariants; ++bits) {
    Scene scene(dayOf(bits, random), random);
    DraftPlan plan(scene.rules.ledger());
    plan.resize();
    for (Location customer = 1; customer < scene.problem.size(); ++customer) {
      std::vector<LegChoice> choices;
      for (const Location near : {customer, 1 + random.below(scene.problem.size() - 1)}) {
        for (const int route : scene.rules.plan().visits(near)) {
          for (int block = 0; block < plan[route].blockCount(); ++block) {
            choices.push_back(
                {&plan[route].blocks[block], &plan[route], static_cast<float>(1 + random.unit())});
          }
        }
      }
      const DraftStop stop = plan.stop({1 + random.below(scene.problem.size() - 1), 5});
      const auto find = [&scene, &plan, &stop, &choices](KernelPath path) {
        return BestLeg::finder(plan.terms(), path)(scene.distances, stop, choices.data(),
                                                   static_cast<int>(choices.size()));
      };
      const BestLeg portable = find(KernelPath::Portable);
      const BestLeg fastest = find(KernelPath::Fastest);
      CHECK(portable.score == fastest.score && portable.choice == fastest.choice &&
            portable.lane == fastest.lane);
      ++(portable.score < kInfinity ? found : missed);
    }
  }
  CHECK(found > 1000 && missed > 10);
}

void theLedgerAgreesWithADraft() {
  Random random(2);
  for (unsigned bits = 0; bits < kVariants; ++bits) {
    Scene scene(dayOf(bits, random), random);
    DayRules& rules = scene.rules;
    DraftPlan plan(rules.ledger());
    Draft draft(rules.ledger(), plan);
    DraftRuin ruin(scene.setting, rules.ledger(), plan, draft, random);
    DraftRecreate recreate(scene.setting, rules.ledger(), plan, draft, random);
    int written = 0;
    for (int round = 0; round < 100; ++round) {
      const double before = rules.cost();
      draft.clear();
      if (!ruin.around(1 + random.below(scene.problem.size() - 1)) ||
          !recreate.within(100, ruin.owed()) || !draft.write()) {
        continue;
      }
      // Two stops at a customer become one as they are written, which can only save.
      CHECK(rules.isWithin(before + draft.change() + 0.1));
      written += std::abs(rules.cost() - before - draft.change()) < 0.1 ? 1 : -1;
      rules.keep();
      plan.forgetAll();
    }
    CHECK(written > 0);
  }
}

void draftsGiveWayWhereTheLedgerRefusesThem() {
  for (const bool isMeasured : {false, true}) {
    Random random(3);
    Problem problem = dayOf(0, random);
    for (Vehicle& kind : problem.day.vehicles) {
      kind.extraCapacities = {isMeasured ? 3 : kInfinity};
    }
    for (Order& order : problem.day.orders) {
      order.extraLoads = {1};
    }
    Scene scene(problem, random);
    Drafting drafting(scene.setting, scene.rules, random);
    int turns = 0;
    for (int round = 0; round < 3000; ++round) {
      const Location centre = 1 + random.below(problem.size() - 1);
      if (drafting.improve(centre, centre, 20)) {
        scene.rules.keep();
        drafting.start();
      }
      turns += drafting.takesTurn() ? 1 : 0;
    }
    CHECK(isMeasured ? turns < 600 : turns > 1500);
  }
}

}  // namespace
}  // namespace sdvrp::anneal

int main() {
  sdvrp::anneal::everyPathGivesTheSameLeg();
  sdvrp::anneal::theLedgerAgreesWithADraft();
  sdvrp::anneal::draftsGiveWayWhereTheLedgerRefusesThem();
}
