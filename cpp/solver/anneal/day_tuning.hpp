#pragma once

#include <cstdint>

// The constants that only days use; tuning.hpp has the rest. One set of values serves every day.
// A single run varies by more than most of these move it, so tune many at once, over many runs.

namespace sdvrp::anneal {

// Neighbours

/// With windows or skills, the neighbours are chosen from up to this many of the nearest places.
constexpr int kTimedNeighbours = 96;
/// What the least wait and the least lateness between two customers count beside the travel.
constexpr double kWaitWeight = 0.3;
constexpr double kLatenessWeight = 1.3;
/// Two customers seem farther by this multiple as fewer of their kinds of vehicle are the same, and
/// by this one more if none is.
constexpr double kSkillWeight = 3.5;
constexpr double kNoCommonKindWeight = 2;
/// Up to this many customers, a plan that is not searched is made sooner without neighbours.
constexpr int kMostWithoutNeighbours = 500;

// Construction

/// Up to this many routes are all asked for each first delivery; beyond, those of neighbours.
constexpr int kFirstFewRoutes = 200;
/// The share of its cost at which a new route is judged. Routes merge sooner than they divide.
constexpr double kFirstTripShare = 0.3;
/// An optional order is in the first plan if it costs up to this multiple of its `dropCost`.
constexpr double kFirstEagerness = 2.5;
/// How often every route is asked in vain for a first delivery, before only neighbours' are.
constexpr int kMostFarFailures = 200;
/// Of a larger order, all but this many truckloads go direct.
constexpr int kMostInsertedLoads = 16;
/// After the time limit, the first plan is given up once this many stops were revised: some
/// seconds.
constexpr std::int64_t kMostOverdueStops = 100000000;

// Ruin

/// Ruins have their usual size at this effort, and grow with its fourth root between these bounds.
constexpr double kUsualRuinEffort = 80;
constexpr double kLeastRuin = 0.7;
constexpr double kMostRuin = 1.7;
/// Where most orders are optional, those left out make each ruin large already.
constexpr double kMostOptionalRuin = 1.1;
/// As `kMaxString`, `kGapGrowth` and `kTailChance`. Windows make routes pass a place more than
/// once.
constexpr int kDayMaxString = 12;
constexpr double kDayGapGrowth = 0.85;
constexpr double kDayTailChance = 0.6;
/// Insertion alone seldom opens a route, though windows far apart are often cheaper on two.
constexpr double kDivideChance = 0.12;
/// While an order is short: the chance that it is the centre, and that it is tried anyway.
constexpr double kShortCentreChance = 0.3;
constexpr double kShortAddedChance = 0.2;
/// The chance that an order left out near the centre is tried.
constexpr double kReclaimChance = 0.7;

// Vehicles

/// How often a ruined route changes or swaps its kind of vehicle, and its place in a day.
constexpr double kKindMoveChance = 0.2;
constexpr double kTripMoveChance = 0.25;
/// How often ruined routes go to smaller vehicles at once, which frees the large ones for others.
constexpr double kEarlyRefitChance = 0.2;
/// A vehicle that must lose more stops than this to be valid was a poor choice.
constexpr int kMostShed = 8;

// Recreate

/// The weights of the orders in which deliveries are made. The last three go by windows.
constexpr double kByChance = 2.5;
constexpr double kByLargest = 1.5;
constexpr double kByFarthest = 12;
constexpr double kByNearest = 0.5;
constexpr double kByNarrowest = 4;
constexpr double kByEarliest = 1;
constexpr double kByLatest = 0.5;
/// As `kFillChance`. A further stop takes time, so filling pays less often.
constexpr double kDayFillChance = 0.55;
/// A part below this share of the smallest vehicle gets a stop of its own only by this chance.
constexpr double kSliverShare = 0.15;
constexpr double kSliverChance = 0.3;
/// When detours are misjudged, a new vehicle seems cheaper by up to this share.
constexpr double kKindNoise = 0.3;
/// How often the first new route is judged at a small share of its cost, if the ruin emptied one
/// and if not; and that share at most.
constexpr double kReopenChance = 0.7;
constexpr double kOpenChance = 0.04;
constexpr double kDayReopenShare = 0.4;
/// How often optional orders seem worth more or less than they are, and by what multiple at most.
constexpr double kEagerChance = 0.35;
constexpr double kMostEagerness = 4;
/// Up to this many locations, a wild iteration may place everything at random.
constexpr int kTinyDay = 10;

// The routes that are asked

/// If no more than this many have room, all are. That is counted in plans of up to so many routes.
constexpr int kFewRoutes = 12;
constexpr int kCountedRoutes = 200;
/// Otherwise those of this many neighbours of each customer, or of so many in all if that is more.
constexpr int kNeighboursAsked = 6;
constexpr int kNeighboursAskedInAll = 32;
/// How often all are asked even so: as a rule, and while an order is short.
constexpr double kFarChance = 0.1;
constexpr double kShortFarChance = 0.5;
/// Without a table the chance is this over the number of routes.
constexpr double kLargeFarTimes = 5;

// Quotes. These bounds keep an iteration's time from growing with the fleet or the day.

constexpr int kKindsAsked = 16;
constexpr int kVehiclesAsked = 32;
constexpr int kFarVehiclesAsked = 200;
constexpr int kLegsPriced = 6;
constexpr int kTripsPriced = 8;

// Orders left out

/// The first price of a required one, in dearest trips, and its bounds as multiples of that.
constexpr double kFirstAbsencePrice = 10;
constexpr double kLeastAbsencePrice = 0.04;
constexpr double kMostAbsencePrice = 1e4;
/// At first one of this many parts of it outbids the dearest optional order.
constexpr double kSmallPartsPerOrder = 100;
/// Its own weight rises by this after each batch that leaves it short, up to a bound.
constexpr double kAbsenceWeightRise = 1.01;
constexpr double kMostAbsenceWeight = 100;
/// A typical optional order is marked up by this share of the temperature, and by at most this
/// multiple of its `dropCost`.
constexpr double kPrizeHeat = 0.3;
constexpr double kMostMarkup = 2;

// Annealing

/// The unit of temperature over the gaps between neighbours, without windows and with. It grows
/// with the square root of the stops in a route, up to so many.
constexpr double kDayHeat = 0.65;
constexpr double kTimedHeat = 0.85;
constexpr double kMostHeatedStops = 36;
/// Where most orders are optional, the unit is at most this many typical `dropCost`s.
constexpr double kMostDropHeat = 1.2;
/// The share of a direct trip in the gap, and the most legs from the depot that a vehicle's fixed
/// cost counts as there.
constexpr double kDayTripShare = 0.012;
constexpr double kMostFixedTrips = 10;
/// Gaps are measured at about this many customers.
constexpr int kScaleSamples = 500;
/// The temperature that a run falls towards, as a multiple of the textbook problem's.
constexpr double kDayCold = 0.75;
/// As `kNominalRate` and `kDefaultEffort`.
constexpr double kDayRate = 80;
constexpr int kDayDefaultEffort = 32;
/// One long run beats a population for much longer in a day, so effort counts by this share.
constexpr double kDayMemberEffort = 0.1;
/// A further thread founds a member of its own if each then has this effort.
constexpr double kThreadEffort = 100;

}  // namespace sdvrp::anneal
