#include "solver/anneal/draft/drafting.hpp"

#include <algorithm>

#include "solver/anneal/draft_tuning.hpp"

namespace sdvrp::anneal {

bool suitsDrafts(const Setting& setting) {
  const Day& day = setting.problem.day;
  const auto isLocked = [](const Vehicle& kind) { return !kind.lock.empty(); };
  return setting.problem.size() > kLeastDraftedSize && setting.neighbours.count() > 0 &&
         day.changeCost == 0 && day.balanceCost == 0 &&
         std::none_of(day.vehicles.begin(), day.vehicles.end(), isLocked);
}

Drafting::Drafting(const Setting& setting, DayRules& rules, Random& random)
    : rules_(rules),
      random_(random),
      plan_(rules.ledger()),
      draft_(rules.ledger(), plan_),
      ruin_(setting, rules.ledger(), plan_, draft_, random),
      recreate_(setting, rules.ledger(), plan_, draft_, random),
      slack_(setting),
      vehicles_(rules, random) {}

bool Drafting::takesTurn() {
  const Ledger& ledger = rules_.ledger();
  const bool isShort = ledger.omissions.shortfall() > 0 && !ledger.problem.day.isBestEffort;
  return !isShort && !ledger.lacksRoads() &&
         random_.chance(kDraftShare * std::max(trust_, kLeastTrust));
}

bool Drafting::improve(Location one, Location other, double allowance) {
  draft_.clear();
  if (!ruin_.around(slackAt(other) > slackAt(one) ? other : one)) {
    return false;
  }
  order_.arrange(rules_, ruin_.owed());
  if (!recreate_.within(allowance, ruin_.owed())) {
    return false;
  }
  const double threshold = rules_.cost() + allowance;
  if (!draft_.write()) {
    return false;
  }
  vehicles_.refit();
  const bool isGood = rules_.isWithin(threshold);
  trust_ += kTrustStep * (static_cast<double>(isGood) - trust_);
  if (!isGood) {
    rules_.undo();
  }
  return isGood;
}

float Drafting::slackAt(Location customer) const {
  const WorkingPlan& plan = rules_.plan();
  if (plan.visits(customer).empty()) {
    return 0;
  }
  const WorkingRoute& route = plan[plan.visits(customer)[0]];
  return slack_.at(customer, route.positionOf(customer), route.legs(), route.stops());
}

}  // namespace sdvrp::anneal
