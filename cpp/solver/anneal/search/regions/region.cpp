#include "solver/anneal/search/regions/region.hpp"

namespace sdvrp::anneal {

void Region::fillMatrix(const Distances& distances) {
  problem.metric = Metric::Matrix;
  std::vector<double> entries;
  entries.reserve(stretches.size() * stretches.size());
  for (const Route& from : stretches) {
    for (const Route& to : stretches) {
      entries.push_back(distances.exact(from.back().location, to.front().location));
    }
  }
  problem.matrix = {std::move(entries), stretches.size()};
}

Plan Region::expand() const {
  Plan expanded;
  for (const Route& route : plan) {
    Route& stops = expanded.emplace_back();
    for (const Stop& stop : route) {
      const Route& stretch = stretches[stop.location];
      if (stretch.size() == 1) {
        stops.push_back({stretch[0].location, stop.quantity});
      } else {
        stops.insert(stops.end(), stretch.begin(), stretch.end());
      }
    }
  }
  return expanded;
}

}  // namespace sdvrp::anneal
