#pragma once

#include <napi.h>

#include <cstdint>
#include <vector>

#include "addon/job.hpp"

namespace sdvrp::addon {

/// Keeps alive the arrays that a job reads in place.
using Loans = std::vector<Napi::ObjectReference>;

/// Copies a Job of lib/native/job.ts and checks the copy, which JavaScript can no longer change.
/// Throws, naming the field, for anything else. Its matrices are not copied: the caller must keep
/// `loans` until the job has ended, and JavaScript must leave those arrays alone.
Job readJob(const Napi::Value& value, Loans& loans);

/// Throws unless the value is a whole number from `least` to `most`, which is at most 2 ** 53.
std::int64_t readWhole(const Napi::Value& value, const char* name, std::int64_t least,
                       std::int64_t most);

}  // namespace sdvrp::addon
