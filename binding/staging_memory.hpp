// Memory for the copies that background work sees. Fresh memory would cost more in page faults
// than the work itself, so a few blocks are kept for reuse.
#pragma once

#include <cstddef>
#include <memory>

namespace faddeeva::binding {

struct ReturnStagingMemory {
  bool reusable = false;
  void operator()(char* memory) const;
};

using StagingMemory = std::unique_ptr<char[], ReturnStagingMemory>;

StagingMemory stagingMemory(std::size_t bytes);

}
