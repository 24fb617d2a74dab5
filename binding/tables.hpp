// The large tables are not in the binary, since a user downloads eight of those. TypeScript hands
// each over before a kernel first needs it, and it then serves the whole process.
#pragma once

#include <napi.h>

namespace faddeeva::binding {

// The function (name, values?) => boolean. It fills the table if that is still empty and there are
// values, and tells whether it is filled.
Napi::Value fillTable(const Napi::CallbackInfo& info);

}
