// Telling a SharedArrayBuffer from an ArrayBuffer.
#pragma once

#include <napi.h>

namespace faddeeva::binding {

// Finds out how this runtime answers. Call it once before isShared.
void learnSharedMemory(Napi::Env env);

// Whether a typed array lies on a SharedArrayBuffer.
bool isShared(Napi::Value array);

}
