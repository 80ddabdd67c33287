#include "solver/anneal/moves/detours.hpp"

#include <algorithm>
#include <limits>

namespace sdvrp::anneal {
namespace {

constexpr float kFar = std::numeric_limits<float>::infinity();

float detourAt(const float* to, const float* from, const WorkingRoute& path, int leg) {
  return to[path.location(leg)] + from[path.location(leg + 1)] - path.leg(leg);
}

void leastPortable(const float* to, const float* from, const WorkingRoute* paths, const int* routes,
                   int count, float* detours) {
  for (int index = 0; index < count; ++index) {
    const WorkingRoute& path = paths[routes[index]];
    float least = kFar;
    for (int leg = 0; leg <= path.stops(); ++leg) {
      least = std::min(least, detourAt(to, from, path, leg));
    }
    detours[index] = least;
  }
}

#ifdef SDVRP_LANES
/// With symmetric distances, one block of eight look-ups serves both ends of seven legs.
template <bool kSymmetric>
SDVRP_LANES void leastInLanes(const float* to, const float* from, const WorkingRoute* paths,
                              const int* routes, int count, float* detours) {
  constexpr int kStep = kSymmetric ? kLanes - 1 : kLanes;
  const Ints lanes{0, 1, 2, 3, 4, 5, 6, kSymmetric ? kNoLimit : 7};
  for (int index = 0; index < count; ++index) {
    const WorkingRoute& path = paths[routes[index]];
    Floats least = lanesOf(kFar);
    for (int leg = 0; leg <= path.stops(); leg += kStep) {
      const Floats in = gather(to, path.locations() + leg);
      const Floats out = kSymmetric ? permuted(in, Ints{1, 2, 3, 4, 5, 6, 7, 7})
                                    : gather(from, path.locations() + leg + 1);
      const Floats detour = in + out - lanesAt(path.legs() + leg);
      // Padding has all its bits set, and so is NaN.
      least = lesser(fromBits(bitsOf(detour) | (lanes > path.stops() - leg)), least);
    }
    detours[index] = leastLane(least);
  }
}
#endif

}  // namespace

Detours::Detours(const Distances& distances, [[maybe_unused]] KernelPath path)
    : distances_(distances), kernel_(leastPortable) {
#ifdef SDVRP_LANES
  if (path == KernelPath::Fastest && hasLanes()) {
    kernel_ = distances.isSymmetric() ? leastInLanes<true> : leastInLanes<false>;
  }
#endif
}

int Detours::bestLeg(Location customer, const WorkingRoute& path) const {
  const float* to = distances_.rowTo(customer);
  const float* from = distances_.rowFrom(customer);
  float least = kFar;
  int best = 0;
  for (int leg = 0; leg <= path.stops(); ++leg) {
    const float detour = detourAt(to, from, path, leg);
    best += (leg - best) * static_cast<int>(detour < least);
    least = std::min(least, detour);
  }
  return best;
}

}  // namespace sdvrp::anneal
