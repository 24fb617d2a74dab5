// What the addon exports. It keeps no state, so any number of Workers may load it.
#include <napi.h>

#include <span>

#include "dispatch/targets.hpp"
#include "dispatch/threads.hpp"
#include "elementwise.hpp"
#include "routine.hpp"

namespace faddeeva::binding {

namespace {

Napi::Object describe(Napi::Env env, const Target& target) {
  Napi::Object elementwise = Napi::Object::New(env), routines = Napi::Object::New(env);
  for (const Kernels* const* subject = target.subjects; *subject; ++subject) {
    for (const Kernel& kernel : std::span((*subject)->rows, (*subject)->count)) {
      if (kernel.routine) {
        routines.Set(kernel.name, routineFunction(env, kernel));
      } else {
        elementwise.Set(kernel.name, elementwiseFunction(env, kernel));
      }
    }
  }
  Napi::Object result = Napi::Object::New(env);
  result.Set("name", target.name);
  result.Set("elementwise", elementwise);
  result.Set("routines", routines);
  return result;
}

}

Napi::Object initialize(Napi::Env env, Napi::Object exports) {
  Napi::Array targets = Napi::Array::New(env);
  for (const Target& target : supportedTargets())
    targets.Set(targets.Length(), describe(env, target));
  exports.Set("targets", targets);
  exports.Set("canUseThreads", Napi::Function::New(env, [](const Napi::CallbackInfo& info) {
                return Napi::Boolean::New(info.Env(), canUseThreads());
              }));
  return exports;
}

}

using faddeeva::binding::initialize;
NODE_API_MODULE(faddeeva, initialize)
