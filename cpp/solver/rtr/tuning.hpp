#pragma once

#include <array>

namespace sdvrp::rtr {

// The published method: Groër, Golden and Wasil (2010), with the defaults of their VRPH.

/// For the Clarke-Wright starts. A short budget reaches only the first, so it is the safest.
constexpr std::array<double, 3> kShapes{1.4, 0.6, 1.6};
/// The pieces, and the customers, that count as near to one.
constexpr int kNearest = 40;
/// How far above the record an uphill sweep may take the cost.
constexpr double kDeviation = 0.01;
constexpr int kUphillSweeps = 30;
/// Rounds in a row without a new record, after which the search is stuck.
constexpr int kPatience = 5;
/// A perturbation moves this many stops, or as many as this share of the pieces if that is more.
constexpr int kLeastPerturbed = 20;
constexpr double kPerturbedShare = 0.1;

// Our own, for pieces that share their place with others.

/// An uphill turn draws this many of the near pieces: five times as quick, and nearly as good.
constexpr int kDrawnNear = 8;
/// A piece on the way to far customers fits routes that have no piece near it, beside the depot.
constexpr int kDrawnRouteEnds = 3;
/// Passing load between two routes at one customer is free, so it would always beat going uphill.
constexpr double kForceChangeChance = 0.5;
/// The last uphill sweeps stay level, so that the pieces of a torn stop find each other again.
constexpr int kLevelSweeps = 4;
/// A stop gains nothing from a move until its last piece has gone, so they also go together.
constexpr double kRestOfStopChance = 0.5;
/// Of one customer, so that an order of many truckloads cannot hide all others.
constexpr int kMaxNearOfCustomer = 16;

/// Past this many customers, the savings of 40 neighbours each take too long to sort.
constexpr int kManyCustomers = 5000;
constexpr int kNearestOfMany = 16;
/// As a share of the cost, the least that is not an error of rounding in a sum of distances.
constexpr double kLeastChange = 1e-10;
/// As a share of the cost, the least gain that single-precision distances can vouch for.
constexpr double kLeastRecord = 1e-7;
/// Turns and re-measured pieces between two looks at the clock: some tenths of a millisecond.
constexpr int kWorkBetweenChecks = 256;

}  // namespace sdvrp::rtr
