#include "short_call.hpp"

#include <cstdint>

#include "threads/float_mode.hpp"

namespace faddeeva::binding {

namespace {

// To Node-API, every typed array is a buffer.
bool readBytes(napi_env env, napi_value value, std::size_t alignment, void*& data,
               std::size_t& bytes) {
  bool isBuffer = false;
  return napi_is_buffer(env, value, &isBuffer) == napi_ok && isBuffer &&
         napi_get_buffer_info(env, value, &data, &bytes) == napi_ok && data &&
         (reinterpret_cast<std::uintptr_t>(data) & (alignment - 1)) == 0;
}

bool overlap(const Column& a, const Column& b, std::size_t bytes) {
  const auto first = reinterpret_cast<std::uintptr_t>(a.data),
             second = reinterpret_cast<std::uintptr_t>(b.data);
  return b.data && first < second + bytes && second < first + bytes;
}

}

bool runShortCall(napi_env env, const Kernel& kernel, Tier tier, std::size_t count, bool single,
                  const napi_value* arguments) {
  // It is kept, since clearing one takes as long as several points. Only the kernel's columns
  // count.
  static thread_local Task kept;
  Task& task = kept;
  task.tier = tier;
  task.count = count;
  void* data = nullptr;
  std::size_t bytes = 0;
  task.parameters = readBytes(env, *arguments++, sizeof(double), data, bytes)
                        ? Parameters{static_cast<double*>(data), bytes / sizeof(double)}
                        : Parameters{};

  const std::size_t size = single ? sizeof(float) : sizeof(double);
  const auto readArray = [&](napi_value value, Column& column) {
    const bool fits = readBytes(env, value, size, data, bytes) && bytes == count * size;
    column = {fits ? data : nullptr, single};
    return fits;
  };
  for (int k = 0; k < kernel.inputs; ++k, ++arguments) {
    if (!readArray(*arguments, task.in[k]) &&
        napi_get_value_double(env, *arguments, &task.in[k].constant) != napi_ok)
      return false;
  }
  for (int k = 0; k < kernel.outputs; ++k, ++arguments) {
    if (!readArray(*arguments, task.out[k])) return false;
    for (int j = 0; j < k; ++j) {
      if (overlap(task.out[k], task.out[j], bytes)) return false;
    }
    for (int j = 0; j < kernel.inputs; ++j) {
      if (overlap(task.out[k], task.in[j], bytes) && !(j == k && task.in[j].data == data))
        return false;
    }
  }
  const StandardFloatMode mode;
  kernel.run(task, 0, count);
  return true;
}

}
