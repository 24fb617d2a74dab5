// Finds Node-API in the running program, whatever its name: Electron's is not node.exe.
#include <windows.h>
// After windows.h, whose types it uses.
#include <delayimp.h>
#include <js_native_api.h>

#include <cstring>

namespace {

FARPROC WINAPI useRunningProgram(unsigned event, DelayLoadInfo* info) {
  if (event != dliNotePreLoadLibrary || std::strcmp(info->szDll, "node.exe") != 0) return nullptr;
  return reinterpret_cast<FARPROC>(GetModuleHandleW(nullptr));
}

// The stub that GNU's dlltool makes for a first call does not save floating-point arguments. So the
// function that takes one gets its first call here, where it only refuses a null environment.
[[gnu::constructor]] void bindCreateDouble() { napi_create_double(nullptr, 0, nullptr); }

}

decltype(__pfnDliNotifyHook2) __pfnDliNotifyHook2 = useRunningProgram;
