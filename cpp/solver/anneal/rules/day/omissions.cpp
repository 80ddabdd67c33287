#include "solver/anneal/rules/day/omissions.hpp"

#include <algorithm>
#include <numeric>

#include "solver/anneal/day_tuning.hpp"
#include "solver/anneal/rules/day/scale.hpp"

namespace sdvrp::anneal {
namespace {

/// At first even a small part of a required order outbids any optional one.
Penalty absencePenalty(const Setting& setting, double meanDemand) {
  double dearestDrop = 0;
  for (const Order& order : setting.problem.day.orders) {
    dearestDrop = std::max(dearestDrop, order.dropCost < kInfinity ? order.dropCost : 0);
  }
  const double trip = dearestTrip(setting);
  const double dearest = trip + dearestDrop * std::min(meanDemand, kSmallPartsPerOrder);
  return Penalty(kFirstAbsencePrice * dearest, kLeastAbsencePrice * trip / dearest,
                 kMostAbsencePrice);
}

}  // namespace

Omissions::Omissions(const Setting& setting)
    : problem_(setting.problem),
      meanDemand_(std::accumulate(problem_.demands.begin(), problem_.demands.end(), 0.0) /
                  (problem_.size() - 1)),
      penalty_(absencePenalty(setting, meanDemand_)),
      typicalDropCost_(typicalDropCost(problem_.day)),
      terms_(problem_.size()) {
  clear();
}

void Omissions::clear() {
  for (Location customer = 1; customer < problem_.size(); ++customer) {
    const Order& order = problem_.day.orders[customer];
    const double units = order.isPartial ? static_cast<double>(problem_.demands[customer]) : 1;
    terms_[customer] = {0, order.dropCost / units, false, order.isPartial, false};
    if (order.dropCost == kInfinity) {
      require(customer);
    } else {
      hasOptionalOrders_ = true;
    }
  }
  short_.clear();
  totals_ = {};
  markup_ = 1;
  penalty_.reset();
  keep();
}

void Omissions::noteLockedStop(Location customer) {
  if (isAllOrNothing(customer)) {
    require(customer);
    terms_[customer].mayFallShort = false;
  }
}

/// An order of the mean size is worth 1, and so is a truckload if that is less. Under `bestEffort`
/// only quantity counts; otherwise a small order is as much needed as a large one, though easier to
/// place.
void Omissions::require(Location customer) {
  const bool isBestEffort = problem_.day.isBestEffort;
  const double demand =
      isBestEffort ? meanDemand_ : static_cast<double>(problem_.demands[customer]);
  terms_[customer] = {
      0, std::max((1 / meanDemand_ + 1 / demand) / 2, 1 / static_cast<double>(problem_.capacity)),
      true, isBestEffort, false};
}

void Omissions::set(Location customer, Load quantity) {
  Terms& terms = terms_[customer];
  const Stop old = replaced_.emplace_back(Stop{customer, terms.quantity});
  const double change = worth({customer, quantity}) - worth(old);
  terms.quantity = quantity;
  // A sum is set to 0 when it has no terms, so that rounding does not build up in it.
  if (!terms.isRequired) {
    totals_.dropped += (quantity > 0 ? 1 : 0) - (old.quantity > 0 ? 1 : 0);
    totals_.dropCost = totals_.dropped > 0 ? totals_.dropCost + change : 0;
    return;
  }
  totals_.shortfall += quantity - old.quantity;
  totals_.weight = totals_.shortfall > 0 ? totals_.weight + change : 0;
}

void Omissions::keep() {
  for (const Stop& stop : replaced_) {
    Terms& terms = terms_[stop.location];
    if (terms.isRequired && terms.quantity > 0 && !terms.isListed) {
      terms.isListed = true;
      short_.push_back(stop.location);
    }
  }
  replaced_.clear();
  keptTotals_ = totals_;
}

void Omissions::undo() {
  for (; !replaced_.empty(); replaced_.pop_back()) {
    terms_[replaced_.back().location].quantity = replaced_.back().quantity;
  }
  totals_ = keptTotals_;
}

void Omissions::adaptPrices(double temperature, bool lacksRoads) {
  markup_ = typicalDropCost_ > 0
                ? 1 + std::min(kPrizeHeat * temperature / typicalDropCost_, kMostMarkup)
                : 1;
  const bool isBestEffort = problem_.day.isBestEffort;
  penalty_.adapt(totals_.shortfall > 0 && !(isBestEffort && lacksRoads));
  totals_.weight = 0;
  std::size_t kept = 0;
  for (const Location customer : short_) {
    Terms& terms = terms_[customer];
    terms.isListed = terms.quantity > 0;
    if (!terms.isListed) {
      continue;
    }
    const double weight = terms.worth * static_cast<double>(problem_.demands[customer]);
    terms.worth *= !isBestEffort && weight < kMostAbsenceWeight ? kAbsenceWeightRise : 1;
    totals_.weight += worth({customer, terms.quantity});
    short_[kept++] = customer;
  }
  short_.resize(kept);
  keptTotals_ = totals_;
}

}  // namespace sdvrp::anneal
