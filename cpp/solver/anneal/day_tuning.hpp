#pragma once

// The constants that only days use; tuning.hpp has the rest. One set of values serves every day.

namespace sdvrp::anneal {

// Construction

/// Up to this many routes are all asked for each first delivery; beyond, those of neighbours.
constexpr int kFirstFewRoutes = 200;
/// An optional order is in the first plan if it costs up to this multiple of its `dropCost`.
constexpr double kFirstEagerness = 2.5;
/// How often every route is asked in vain for a first delivery, before only neighbours' are.
constexpr int kMostFarFailures = 200;
constexpr int kUsesPieces = 1;

// Ruin

/// The size of a ruin and of its strings, and the chances of longer gaps and of crossing tails.
constexpr double kDayMaxString = 10;
constexpr double kDayGap = 0.85;
constexpr double kDayTailChance = 0.6;
/// Insertion alone seldom opens a route, though wide-apart windows are often cheaper on two.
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
constexpr double kByChance = 1.2;
constexpr double kByLargest = 1.5;
constexpr double kByFarthest = 8;
constexpr double kByNearest = 0.5;
constexpr double kByNarrowest = 1.5;
constexpr double kByEarliest = 1;
constexpr double kByLatest = 1;
/// How often detours are misjudged, and by what share at most a new vehicle then seems cheaper.
constexpr double kDayNoiseChance = 0.6;
constexpr double kKindNoise = 0.3;
/// How often the first new route is judged at a small share of its cost, if the ruin emptied
/// one and if not; and that share at most.
constexpr double kReopenChance = 0.7;
constexpr double kDayReopenShare = 0.4;
constexpr double kOpenChance = 0.04;
/// How often optional orders seem worth more, and by what multiple at most.
constexpr double kEagerChance = 0.3;
constexpr double kMostEagerness = 3;
/// Up to this many routes are always all asked.
constexpr int kFewRoutes = 12;
constexpr int kCountedRoutes = 200;
constexpr int kNearTotal = 32;
constexpr int kNear = 6;
/// How often more are: as a rule, and while an order is short.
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

// Orders that are short

/// The first price of one, in dearest trips, and its bounds as multiples of that.
constexpr double kFirstAbsencePrice = 10;
constexpr double kLeastAbsencePrice = 0.04;
constexpr double kMostAbsencePrice = 1e4;
/// An order's own weight rises by this after each batch that leaves it short, up to a bound.
constexpr double kAbsenceWeightRise = 1.01;
constexpr double kMostAbsenceWeight = 100;

// Annealing

/// Windows keep near customers apart, so a poor choice costs more than the gaps suggest.
constexpr double kDayHeat = 0.6;
constexpr double kDayCold = 0.25;
/// The share of a direct trip in the unit of temperature, and the most legs from the depot that a
/// vehicle's fixed cost counts as there.
constexpr double kDayTripShare = 0.012;
constexpr double kMostFixedTrips = 10;
/// The unit is the median over about this many customers.
constexpr int kScaleSamples = 500;
/// As `kNominalRate`.
constexpr double kDayRate = 80;
constexpr double kDayMemberEffort = 0.05;

constexpr int kTimedNeighbours = 96;
constexpr double kWaitWeight = 0.7;
constexpr double kLatenessWeight = 1;
constexpr double kFirstTripShare = 0.3;
constexpr double kTimedHeat = 1.1;
constexpr double kPrizeHeat = 0.3;
constexpr double kMostMarkup = 2;
constexpr double kSmallPartsPerOrder = 100;
constexpr double kSliverShare = 0.15;
constexpr double kSliverChance = 0.2;
constexpr int kDayDefaultEffort = 50;
constexpr double kThreadEffort = 100;
constexpr int kMostWithoutNeighbours = 500;
constexpr double kUsualRuinEffort = 80;
constexpr double kLeastRuin = 0.7;
constexpr double kMostRuin = 1.9;
constexpr double kDayFillChance = 0.45;
constexpr double kMostHeatedStops = 36;
constexpr double kMostDropHeat = 1.2;
}  // namespace sdvrp::anneal
