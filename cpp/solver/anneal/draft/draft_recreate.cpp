#include "solver/anneal/draft/draft_recreate.hpp"

#include <algorithm>

#include "solver/anneal/day_tuning.hpp"
#include "solver/anneal/draft_tuning.hpp"
#include "solver/anneal/moves/load_shift.hpp"
#include "solver/anneal/tuning.hpp"

namespace sdvrp::anneal {

DraftRecreate::DraftRecreate(const Setting& setting, const Ledger& ledger, const DraftPlan& plan,
                             Draft& draft, Random& random)
    : neighbours_(setting.neighbours),
      ledger_(ledger),
      plan_(plan),
      draft_(draft),
      random_(random),
      find_(BestLeg::finder(plan.terms())) {
  for (float& noise : noise_) {
    noise = static_cast<float>(1 + kNoise * (2 * random.unit() - 1));
  }
}

bool DraftRecreate::within(double threshold, const std::vector<Stop>& owed) {
  isNoisy_ = random_.chance(kDraftNoiseChance);
  tripShare_ = random_.chance(kDraftReopenChance)
                   ? static_cast<float>(kDayReopenShare * (1 - random_.unit()))
                   : 1;
  const bool isEager = ledger_.omissions.hasOptionalOrders() && random_.chance(kEagerChance);
  dropWeight_ = isEager ? kMostEagerness * random_.unit() : 1;
  takeNearRoutes(owed);
  listBlocks();
  return std::all_of(owed.begin(), owed.end(),
                     [this, threshold](Stop stop) { return deliver(stop, threshold); });
}

/// Those that serve a neighbour and have room.
inline void DraftRecreate::takeNearRoutes(const std::vector<Stop>& owed) {
  const WorkingPlan& plan = ledger_.plan;
  const int count = std::min(neighbours_.count(), kDraftNeighbours);
  for (const auto& [customer, quantity] : owed) {
    const Load needed = plan_.order(customer).isDivisible ? 1 : quantity;
    const Location* near = neighbours_.of(customer);
    for (int rank = needed == 1 ? -1 : 0; rank < count; ++rank) {
      const std::vector<int>& visits = plan.visits(rank < 0 ? customer : near[rank]);
      for (std::size_t index = firstSharedVisit(visits); index < visits.size(); ++index) {
        const int route = visits[index];
        if (draft_.slotOf(route) == Draft::kNoSlot && plan.room(route) >= needed) {
          if (draft_.slots() == Draft::kSlots) {
            return;
          }
          draft_.take(route);
        }
      }
    }
  }
}

inline void DraftRecreate::listBlocks() {
  sourceCount_ = 0;
  for (int slot = 0; slot < draft_.slots(); ++slot) {
    const DraftRoute& route = draft_[slot];
    const int count = std::min(route.blockCount(), BestLeg::kMostChoices - sourceCount_);
    for (int block = 0; block < count; ++block) {
      sources_[sourceCount_++] = {&route.blocks[block], slot, block * kLanes};
    }
  }
}

/// Goes by cost per unit.
inline bool DraftRecreate::deliver(Stop owed, double threshold) {
  if (ledger_.problem.demands[owed.location] > owed.quantity && !topUp(owed)) {
    return false;
  }
  while (owed.quantity > 0) {
    const DraftStop stop = plan_.stop(owed);
    const BestLeg best = find_(ledger_.distances, stop, choices_.data(), listChoices(stop));
    const double price = priceOfLeaving(owed);
    const double allowance = threshold - draft_.change();
    if (!(best.score < std::min(price * dropWeight_, std::max(price, allowance)))) {
      if (price > allowance) {
        return false;
      }
      draft_.leaveOut(owed);
      return true;
    }
    const Source source = sources_[chosenSources_[best.choice]];
    const Load quantity = std::min(owed.quantity, draft_[source.slot].room);
    tripShare_ = draft_[source.slot].stops() == 0 ? 1 : tripShare_;
    if (!insert(source.slot, source.firstLeg + best.lane, {owed.location, quantity}) ||
        draft_.change() > threshold) {
      return false;
    }
    owed.quantity -= quantity;
  }
  return true;
}

inline double DraftRecreate::priceOfLeaving(Stop owed) const {
  const Omissions& omissions = ledger_.omissions;
  const bool mayLeave = omissions.mayFallShort(owed.location) ||
                        (!omissions.isRequired(owed.location) &&
                         owed.quantity == ledger_.problem.demands[owed.location]);
  return mayLeave ? omissions.price(owed) : kInfinity;
}

/// Adds to the customer's remaining stops. Returns false if a route is then late.
bool DraftRecreate::topUp(Stop& owed) {
  const Load needed = plan_.order(owed.location).isDivisible ? 1 : owed.quantity;
  const std::vector<int>& visits = ledger_.plan.visits(owed.location);
  for (std::size_t index = firstSharedVisit(visits); index < visits.size(); ++index) {
    const int slot = draft_.slotOf(visits[index]);
    if (slot == Draft::kNoSlot || draft_[slot].room < needed || owed.quantity == 0) {
      continue;
    }
    const std::vector<DraftStop>& path = draft_[slot].path;
    const auto isThere = [owed](const DraftStop& stop) { return stop.location == owed.location; };
    const auto position = std::find_if(path.begin(), path.end(), isThere) - path.begin();
    if (position > draft_[slot].stops()) {
      continue;
    }
    const Load quantity = std::min(owed.quantity, draft_[slot].room);
    const bool isCopied = !draft_.isEdited(slot);
    DraftStop& stop = draft_.edit(slot).path[position];
    stop.quantity += quantity;
    stop.service = plan_.stop({owed.location, stop.quantity}).service;
    owed.quantity -= quantity;
    if (!draft_.sum(slot)) {
      return false;
    }
    if (isCopied) {
      listBlocks();
    }
  }
  return true;
}

/// The loops count and select by arithmetic, since a branch would be mispredicted.
inline int DraftRecreate::listChoices(const DraftStop& stop) {
  const DraftOrder& order = plan_.order(stop.location);
  const auto quantity = static_cast<float>(stop.quantity);
  const Load needed =
      order.isDivisible ? 1 + static_cast<Load>(quantity * kDraftLeastShare) : stop.quantity;
  const float* noise = &noise_[random_.below(kNoiseStarts)];
  for (int slot = 0; slot < draft_.slots(); ++slot) {
    const DraftRoute& route = draft_[slot];
    const int isFit = static_cast<int>(route.room >= needed) &
                      static_cast<int>((order.skills & ~route.vehicle.skills) == 0);
    const auto room = static_cast<float>(std::max(route.room, needed));
    weights_[slot] = static_cast<float>(isFit) * (isNoisy_ ? noise[slot] : 1) *
                     (route.stops() == 0 ? tripShare_ : 1) * std::max(quantity / room, 1.0F);
  }
  const bool isTimed = plan_.terms().clock != Clock::None;
  int count = 0;
  for (int index = 0; index < sourceCount_; ++index) {
    const auto [block, slot, firstLeg] = sources_[index];
    choices_[count] = {block, &draft_[slot], weights_[slot]};
    chosenSources_[count] = index;
    const int hasTime = static_cast<int>(block->departures.front() <= stop.close) &
                        static_cast<int>(block->deadlines.back() >= stop.open);
    count += static_cast<int>(weights_[slot] > 0) & (hasTime | static_cast<int>(!isTimed));
  }
  return count;
}

inline bool DraftRecreate::insert(int slot, int leg, Stop stop) {
  const bool isCopied = !draft_.isEdited(slot);
  DraftRoute& route = draft_.edit(slot);
  route.path.insert(route.path.begin() + leg + 1, plan_.stop(stop));
  DraftStop& before = route.path[leg];
  DraftStop& added = route.path[leg + 1];
  const Distances& distances = ledger_.distances;
  before.leg = distances.roughLegTo(before.location, stop.location);
  added.leg = distances.roughLeg(stop.location, route.path[leg + 2].location);
  const bool isOnTime = draft_.sum(slot);
  if (isCopied || route.stops() % kLanes == 0) {
    listBlocks();
  }
  return isOnTime;
}

}  // namespace sdvrp::anneal
