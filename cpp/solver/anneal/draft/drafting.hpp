#pragma once

#include "solver/anneal/draft/draft_recreate.hpp"
#include "solver/anneal/draft/draft_ruin.hpp"
#include "solver/anneal/moves/delivery_order.hpp"
#include "solver/anneal/moves/slack.hpp"
#include "solver/anneal/moves/vehicle_moves.hpp"
#include "solver/anneal/rules/day_rules.hpp"

namespace sdvrp::anneal {

/// Whether a day has none of what a draft would get wrong too often, or the ledger would not catch.
bool suitsDrafts(const Setting& setting);

/// Ruin and recreate for a day, on drafts. They know only the commonest rules and never change a
/// vehicle, and so are several times as quick. The ledger judges the few that seem good.
class Drafting {
public:
  Drafting(const Setting& setting, DayRules& rules, Random& random);

  /// Tells that the rules have a new plan.
  void start() { plan_.forgetAll(); }
  /// Tells that a vehicle's day has changed.
  void forget(int vehicle) { plan_.forget(vehicle); }
  /// As `Ruin::size`.
  void setRuinSize(double size) { ruin_.setSize(size); }

  /// Draws whether an iteration goes to drafts. Fewer do as the ledger refuses more of them.
  [[nodiscard]] bool takesTurn();
  /// Drafts a change around one of two customers. If that adds no more than `allowance` to the
  /// cost, leaves it in the rules to be kept and returns true.
  bool improve(Location one, Location other, double allowance);

private:
  [[nodiscard]] float slackAt(Location customer) const;

  DayRules& rules_;
  Random& random_;
  DraftPlan plan_;
  Draft draft_;
  DraftRuin ruin_;
  DraftRecreate recreate_;
  Slack slack_;
  DeliveryOrder order_;
  VehicleMoves vehicles_;
  /// The share of recent drafts that the ledger agreed to.
  double trust_ = 1;
};

}  // namespace sdvrp::anneal
