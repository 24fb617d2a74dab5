// Keeps the addon loaded until the process ends. Node would unload it with the last Worker that
// uses it, under the team's running threads.
#include <windows.h>

namespace {

[[gnu::constructor]] void pinModule() {
  static HMODULE module;
  GetModuleHandleExW(GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS | GET_MODULE_HANDLE_EX_FLAG_PIN,
                     reinterpret_cast<LPCWSTR>(&module), &module);
}

}
