#pragma once

#include <array>
#include <cstring>
#include <vector>

#include "solver/distances.hpp"
#include "solver/lanes.hpp"
#include "solver/problem.hpp"

namespace sdvrp::anneal {

/// A route as the search holds it. Position 0 is where it starts, the stops follow, and then
/// where it ends. Leg i runs from position i to the next.
///
/// The arrays are padded, so that they can be read and moved a block at a time. Most routes fit one
/// block, and then no loop's end is mispredicted.
class WorkingRoute {
public:
  static constexpr int kBlock = kLanes;

  WorkingRoute() { reserve(0); }

  [[nodiscard]] int stops() const { return stops_; }
  [[nodiscard]] Location location(int position) const { return locations_[position]; }
  [[nodiscard]] Load quantity(int position) const { return quantities_[position]; }
  [[nodiscard]] Stop stop(int position) const { return {location(position), quantity(position)}; }
  [[nodiscard]] float leg(int index) const { return legs_[index]; }
  /// The padding holds valid locations.
  [[nodiscard]] const Location* locations() const { return locations_.data(); }
  [[nodiscard]] const float* legs() const { return legs_.data(); }

  /// The customer must be on the route.
  [[nodiscard]] int positionOf(Location customer) const {
    int position = 1;
    while (locations_[position] != customer) {
      ++position;
    }
    return position;
  }

  void add(int position, Load quantity) { quantities_[position] += quantity; }

  void setEnds(Location start, Location end, const Distances& distances) {
    locations_[0] = start;
    locations_[stops_ + 1] = end;
    legs_[0] = distances(start, locations_[1]);
    legs_[stops_] = distances(locations_[stops_], end);
  }

  /// Cuts a leg in two at a new stop.
  void insert(int leg, Stop stop, float legIn, float legOut) {
    reserve(stops_ + 1);
    for (int first = leg + 1 + (stops_ - leg) / kBlock * kBlock; first > leg; first -= kBlock) {
      copyBlock(*this, first, first + 1);
    }
    locations_[leg + 1] = stop.location;
    quantities_[leg + 1] = stop.quantity;
    legs_[leg] = legIn;
    legs_[leg + 1] = legOut;
    ++stops_;
  }

  /// Replaces some adjacent stops with one leg.
  void erase(int position, int count, float bridge) {
    for (int first = position + count; first <= stops_ + 1; first += kBlock) {
      copyBlock(*this, first, first - count);
    }
    legs_[position - 1] = bridge;
    stops_ -= count;
  }

  void copy(const WorkingRoute& source) {
    reserve(source.stops_);
    stops_ = source.stops_;
    for (int first = 0; first <= stops_ + 1; first += kBlock) {
      copyBlock(source, first, first);
    }
  }

private:
  template <typename Value>
  static void moveBlock(const Value* from, Value* to) {
    std::array<Value, kBlock> block;  // NOLINT(*-member-init): filled on the next line.
    std::memcpy(block.data(), from, sizeof block);
    std::memcpy(to, block.data(), sizeof block);
  }

  void copyBlock(const WorkingRoute& source, int from, int to) {
    moveBlock(&source.locations_[from], &locations_[to]);
    moveBlock(&source.legs_[from], &legs_[to]);
    moveBlock(&source.quantities_[from], &quantities_[to]);
  }

  void reserve(int stops) {
    if (stops > reserved_) {
      reserved_ = stops + kBlock - 2;
      locations_.resize(reserved_ + 2 + kBlock);
      legs_.resize(locations_.size());
      quantities_.resize(locations_.size());
    }
  }

  std::vector<Location> locations_;
  std::vector<float> legs_;
  std::vector<Load> quantities_;
  int stops_ = 0;
  int reserved_ = -1;
};

}  // namespace sdvrp::anneal
