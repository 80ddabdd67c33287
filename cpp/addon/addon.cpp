// The module that Node loads. lib/native/addon.ts describes what it exports.
#include <napi.h>

#include <stdexcept>
#include <utility>

#include "addon/read_job.hpp"
#include "addon/write_outcome.hpp"

// WebAssembly has no threads. There, lib/native/wasm/pool.ts calls `run` on workers.
#ifndef __wasm__
#include "addon/native_pool.hpp"
#endif

namespace sdvrp::addon {
namespace {

Napi::Value run(const Napi::CallbackInfo& info) {
  const Napi::Env env = info.Env();
  Loans loans;
  Job job = readJob(info[0], loans);
  if (!info[1].IsFunction()) throw std::invalid_argument("onProgress must be a function");
  const auto onProgress = info[1].As<Napi::Function>();

  Control control;
  control.stop = info[2].ToBoolean();
  // In a worker that is being terminated this call throws, which is what ends the solve. So it is
  // made even while there is no plan to report.
  control.onProgress = [env, onProgress, &control](const Progress& progress) {
    const Napi::HandleScope scope(env);
    if (onProgress.Call({writeProgress(env, progress)}).ToBoolean()) control.stop = true;
  };
  return writeOutcome(env, solveJob(std::move(job), control));
}

Napi::Object init(Napi::Env env, Napi::Object exports) {
  exports.Set("run", Napi::Function::New(env, run, "run"));
#ifndef __wasm__
  exports.Set("NativePool", NativePool::define(env));
#endif
  return exports;
}

}  // namespace

NODE_API_MODULE(sdvrp, init)

}  // namespace sdvrp::addon
