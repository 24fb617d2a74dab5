// What Debian's libstdc++ and libgcc_s take from glibc and musl lacks. They are loaded for Bun
// alone, which calls none of the functions.
#include <stdlib.h>

char __libc_single_threaded = 0;
unsigned __cpu_model[4];

int __cpu_indicator_init(void) { return 0; }
void __cxa_thread_atexit_impl(void) { abort(); }
void __strftime_l(void) { abort(); }
void _dl_find_object(void) { abort(); }
void arc4random(void) { abort(); }
