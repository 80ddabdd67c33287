#pragma once

// The constants of a day's drafts, where they differ from those in day_tuning.hpp.

namespace sdvrp::anneal {

// When they serve

/// Smaller days need the full search's random placements more than speed.
constexpr int kLeastDraftedSize = 12;
/// The share of the iterations that go to drafts. The rest change vehicles, trips and loads.
constexpr double kDraftShare = 0.58;
/// Together they take one to two times as long as an iteration of the full search.
constexpr int kDraftsPerIteration = 3;
/// The share falls with that of the drafts that the ledger agrees to: a mean in which the latest
/// has this weight. Some are always made, so that it can rise again.
constexpr double kTrustStep = 0.01;
constexpr double kLeastTrust = 0.05;

// Ruin

/// Bounds on the strings, and the multiple of a full ruin's size from which more are drawn.
constexpr int kLeastDraftStrings = 3;
constexpr int kMostDraftStrings = 10;
constexpr double kDraftSize = 0.8;
/// How often a new vehicle is offered.
constexpr double kDraftHireChance = 0.14;

// Recreate

/// Like `kNoiseChance`, `kReopenChance`, `kNeighboursAsked` and `kLeastShare`.
constexpr double kDraftNoiseChance = 0.15;
constexpr double kDraftReopenChance = 0.45;
constexpr int kDraftNeighbours = 3;
constexpr double kDraftLeastShare = 0.15;

}  // namespace sdvrp::anneal
