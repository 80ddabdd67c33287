#pragma once

#include <cstddef>

#include "addon/fields.hpp"
#include "solver/day.hpp"

namespace sdvrp::addon {

/// Copies a JobDay of lib/native/job.ts, but for its durations. `size` counts the customers and the
/// first depot.
Day readDay(const Fields& fields, std::size_t size);

}  // namespace sdvrp::addon
