// Cheaper page faults for a result that was just allocated. These are hints: they change no byte,
// and may do nothing.
#pragma once

#include <cstddef>

namespace faddeeva {

struct Bytes {
  char* data = nullptr;
  std::size_t size = 0;
};

// Asks for huge pages under a part of an allocation, for as long as it lives. The request must not
// outlast the call: the allocator may later put small objects there, each pinning 2 MB.
class HugePages {
 public:
  HugePages() = default;
  HugePages(const HugePages&) = delete;
  ~HugePages();

  void request(Bytes part, Bytes allocation);

 private:
  Bytes advised_;
};

// Maps the pages under the range in one system call, and not one fault each.
void populatePages(Bytes range);

}
