#include "solver/neighbours.hpp"

#include <algorithm>

namespace sdvrp {
namespace {

/// Customers between two looks at the clock.
constexpr int kCheckEvery = 32;

}  // namespace

Neighbours::Neighbours(const Distances& distances, int count, const Budget& budget)
    : distances_(distances),
      tree_(distances.points(), distances.size()),
      count_(std::max(0, std::min(count, distances.size() - 2))),
      lists_(static_cast<std::size_t>(distances.size()) * count_),
      order_(distances.size() - 1) {
  const int customers = distances.size() - 1;
  for (int index = 0; index < customers; ++index) {
    order_[index] = tree_.size() > 0 ? tree_.customerAt(index) : index + 1;
  }
  Shortlist list(count_);
  for (int index = 0; index < customers && count_ > 0; ++index) {
    if ((index + 1) % kCheckEvery == 0 && budget.isInterrupted()) {
      budget.throwIfAborted();
      takeFromOrder();
      return;
    }
    list.restart(&lists_[static_cast<std::size_t>(order_[index]) * count_]);
    search(order_[index], list);
  }
}

std::vector<Location> Neighbours::nearest(Location customer, int count) const {
  std::vector<Location> customers(std::min(count, distances_.size() - 2));
  if (!customers.empty()) {
    Shortlist list(static_cast<int>(customers.size()));
    list.restart(customers.data());
    search(customer, list);
  }
  return customers;
}

void Neighbours::rank(int count, const std::function<double(Location, Location)>& gap) {
  count = std::min(count, count_);
  std::vector<Location> lists(static_cast<std::size_t>(distances_.size()) * count);
  Shortlist list(count);
  for (const Location customer : order_) {
    list.restart(lists.data() + static_cast<std::size_t>(customer) * count);
    for (int index = 0; index < count_; ++index) {
      list.offer(of(customer)[index], gap(customer, of(customer)[index]));
    }
  }
  lists_.swap(lists);
  count_ = count;
}

void Neighbours::search(Location customer, Shortlist& list) const {
  if (tree_.size() > 0) {
    tree_.search(customer, list);
    return;
  }
  // Outward from the customer's own row, since rows that stand together are often near.
  const auto offer = [this, customer, &list](Location other) {
    if (other > kDepot && other < distances_.size()) {
      const float gap = distances_(customer, other);
      list.offer(other,
                 distances_.isSymmetric() ? gap : std::min(gap, distances_(other, customer)));
    }
  };
  for (int step = 1; step < std::max(customer, distances_.size() - customer); ++step) {
    offer(customer + step);
    offer(customer - step);
  }
}

void Neighbours::takeFromOrder() {
  const std::size_t customers = order_.size();
  count_ = 2;
  for (std::size_t index = 0; index < customers; ++index) {
    const std::size_t first = static_cast<std::size_t>(order_[index]) * count_;
    lists_[first] = order_[(index + 1) % customers];
    lists_[first + 1] = order_[(index + customers - 1) % customers];
  }
}

}  // namespace sdvrp
