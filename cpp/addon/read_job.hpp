#pragma once

#include <napi.h>

#include <cstdint>

#include "addon/job.hpp"

namespace sdvrp::addon {

/// Copies a Job of lib/native/job.ts and checks the copy, which JavaScript can no longer change.
/// Throws, naming the field, for anything else.
Job readJob(const Napi::Value& value);

/// Throws unless the value is a whole number from `least` to `most`, which is at most 2 ** 53.
std::int64_t readWhole(const Napi::Value& value, const char* name, std::int64_t least,
                       std::int64_t most);

}  // namespace sdvrp::addon
