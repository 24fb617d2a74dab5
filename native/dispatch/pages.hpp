// Cheaper page faults for a result that was just allocated.
#pragma once

#include <cstddef>

namespace faddeeva {

// Asks for huge pages under the range. Only a hint: it changes no byte, and may do nothing.
void preferHugePages(void* data, std::size_t bytes);

// Maps the pages under the range in one system call, and not one fault each. Also only a hint.
void populatePages(void* data, std::size_t bytes);

}
