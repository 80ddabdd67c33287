#pragma once

#include <napi.h>

#include "solver/solve.hpp"

namespace sdvrp::addon {

/// As the Outcome of lib/native/job.ts.
Napi::Object writeOutcome(Napi::Env env, const Outcome& outcome);

/// As the Progress of lib/model/plan.ts.
Napi::Object writeProgress(Napi::Env env, const Progress& progress);

}  // namespace sdvrp::addon
