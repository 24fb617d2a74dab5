#include "threads/load.hpp"

#if defined(__linux__)

#include <fcntl.h>
#include <unistd.h>

#include <charconv>
#include <string_view>

bool faddeeva::everyCoreIsTaken() {
  // Both counts are the whole machine's, in a container too.
  static const long cores = sysconf(_SC_NPROCESSORS_ONLN);
  const int file = open("/proc/loadavg", O_RDONLY | O_CLOEXEC);
  if (file < 0) return false;
  char buffer[128];
  const ssize_t size = read(file, buffer, sizeof buffer);
  close(file);
  // As in "0.20 0.18 0.12 3/80 11206", where 3 threads are running or ready to.
  const std::string_view text(buffer, size > 0 ? size : 0);
  const std::size_t slash = text.find('/');
  if (slash == text.npos) return false;
  long running = 0;
  std::from_chars(buffer + text.rfind(' ', slash) + 1, buffer + slash, running);
  return cores > 1 && running >= cores;
}

#else

bool faddeeva::everyCoreIsTaken() { return false; }

#endif
