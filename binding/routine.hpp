// The JavaScript face of a routine.
#pragma once

#include <napi.h>

#include "dispatch/task.hpp"

namespace faddeeva::binding {

// Returns the function (threads, background, begin, end, chunk, ...arrays) => void | Promise<void>.
// In the background the arrays must be on SharedArrayBuffers, which are used in place.
Napi::Function routineFunction(Napi::Env env, const Kernel& kernel);

}
