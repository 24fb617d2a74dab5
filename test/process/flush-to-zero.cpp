// An addon that, like one linked with -ffast-math, turns on flush-to-zero as it loads.
#include <node_api.h>

NAPI_MODULE_INIT() {
  static_cast<void>(env);
#if defined(__x86_64__)
  __builtin_ia32_ldmxcsr(__builtin_ia32_stmxcsr() | 0x8040);
#else
  __builtin_aarch64_set_fpcr(__builtin_aarch64_get_fpcr() | 1 << 24);
#endif
  return exports;
}
