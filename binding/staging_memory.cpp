#include "staging_memory.hpp"

#include <atomic>

namespace faddeeva::binding {

namespace {

// The largest array in a piece of an elementwise call: 2^16 interleaved complex numbers.
constexpr std::size_t kBlockBytes = 1 << 20;

// Shared by every Worker. A null slot is empty.
std::atomic<char*> spareBlocks[16];

}

StagingMemory stagingMemory(std::size_t bytes) {
  if (bytes > kBlockBytes) return StagingMemory(new char[bytes]);
  for (auto& slot : spareBlocks) {
    if (char* block = slot.exchange(nullptr)) return {block, {true}};
  }
  return {new char[kBlockBytes], {true}};
}

void ReturnStagingMemory::operator()(char* memory) const {
  for (auto& slot : spareBlocks) {
    char* empty = nullptr;
    if (reusable && slot.compare_exchange_strong(empty, memory)) return;
  }
  delete[] memory;
}

}
