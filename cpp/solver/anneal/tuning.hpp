#pragma once

namespace sdvrp::anneal {

constexpr int kNeighbours = 32;
constexpr double kMeanRemoved = 3;
constexpr double kRemovedPerLength = 0.7;
constexpr int kMaxString = 8;
constexpr double kGapGrowth = 0.5;
constexpr int kShiftDepth = 2;
constexpr int kSpreadDepth = 2;
constexpr double kHot = 1.2;
constexpr double kCold = 0.03;
constexpr double kBlinkChance = 0.012;
constexpr double kFillChance = 0.7;
constexpr double kTailChance = 0.4;
constexpr double kRandomOrder = 0.1;
constexpr double kNearOrder = 0.1;
constexpr double kLargeOrder = 0;
constexpr double kOrderNoise = 0.2;
constexpr double kReopenShare = 0.3;
constexpr double kShape = 1.2;
constexpr double kLeastShare = 0.03;
constexpr double kOpenShare = 0.2;
constexpr int kMaxCoverOffers = 8;
constexpr double kNoiseChance = 0.5;
constexpr double kNoise = 0.4;
constexpr double kWildTimes = 1.5;
constexpr double kMaxWildChance = 0.3;
constexpr int kBatch = 32;
constexpr double kPenaltyRise = 1.1;
constexpr double kPenaltyFall = 0.97;
constexpr double kFirstPenalty = 10;
constexpr int kSoft = 0;
constexpr double kTripShare = 0;
constexpr int kRegionSize = 250;
constexpr int kShortRoute = 30;
constexpr double kRegionEffort = 30;
constexpr double kHotEffort = 200;
constexpr double kWarmHot = 0.15;
constexpr int kMendIterations = 40;
constexpr double kNominalRate = 350;
constexpr double kMemberEffort = 100;
constexpr int kMembers = 8;
constexpr int kMinMembers = 4;
constexpr double kFoundShare = 0.4;
constexpr double kChildHot = 0.15;
constexpr double kChildEffort = 30;
constexpr double kChildBase = 0;
constexpr double kPolishShare = 0.03;
constexpr double kPolishHot = 0.1;
constexpr double kGraft = 0.5;
constexpr double kNear = 0.1;
constexpr int kFocus = 1;
constexpr int kScalar = 0;
constexpr double kX1 = 0;
constexpr double kX2 = 0;
constexpr double kX3 = 0;
constexpr double kX4 = 0;
constexpr int kRuns = 1;

}  // namespace sdvrp::anneal
