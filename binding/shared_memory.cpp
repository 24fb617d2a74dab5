#include "shared_memory.hpp"

#include <atomic>

#include "values.hpp"

namespace faddeeva::binding {

namespace {

// Bun's napi_is_arraybuffer is true of both kinds. There the prototype must tell, which a program
// could forge, so it is asked nowhere else.
std::atomic<bool> kindsLookAlike;

Napi::Value sharedConstructor(Napi::Env env) { return env.Global().Get("SharedArrayBuffer"); }

}

void learnSharedMemory(Napi::Env env) {
  const Napi::Value constructor = sharedConstructor(env);
  if (!constructor.IsFunction()) return;
  // A program may have put ArrayBuffer in the place of a missing SharedArrayBuffer.
  if (constructor == env.Global().Get("ArrayBuffer")) return;
  kindsLookAlike = constructor.As<Napi::Function>().New({}).IsArrayBuffer();
}

bool isShared(Napi::Value array) {
  const Napi::Value buffer = bufferOf(array);
  if (!kindsLookAlike) return !buffer.IsArrayBuffer();
  return buffer.As<Napi::Object>().InstanceOf(sharedConstructor(array.Env()).As<Napi::Function>());
}

}
