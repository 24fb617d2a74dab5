// JavaScript values to checked C++ ones. The TypeScript layer has checked them already, in better
// words; these checks are what keeps any value at all from reaching foreign memory.
#pragma once

#include <napi.h>

#include <cstddef>
#include <cstdint>
#include <string>

namespace faddeeva::binding {

template <class Error>
[[noreturn]] void refuse(Napi::Env env, const char* code, const std::string& message) {
  Error error = Error::New(env, message);
  error.Set("code", code);
  throw error;
}

[[noreturn]] inline void refuseType(Napi::Env env, const std::string& message) {
  refuse<Napi::TypeError>(env, "ERR_INVALID_ARG_TYPE", message);
}

[[noreturn]] inline void refuseRange(Napi::Env env, const std::string& message) {
  refuse<Napi::RangeError>(env, "ERR_OUT_OF_RANGE", message);
}

inline int integerIn(Napi::Value value, const char* name, int lowest, int highest) {
  double number;
  if (napi_get_value_double(value.Env(), value, &number) != napi_ok) {
    refuseType(value.Env(), std::string(name) + " must be a number");
  }
  if (!(number >= lowest && number <= highest) || number != static_cast<int>(number)) {
    refuseRange(value.Env(), std::string(name) + " is out of range");
  }
  return static_cast<int>(number);
}

// The memory of a Float64Array or a Float32Array. It is valid until JavaScript next runs.
struct FloatArray {
  char* data = nullptr;
  std::size_t length = 0;
  bool single = false;

  std::size_t elementSize() const { return single ? sizeof(float) : sizeof(double); }

  bool overlaps(const FloatArray& other) const {
    const auto begin = reinterpret_cast<std::uintptr_t>(data),
               otherBegin = reinterpret_cast<std::uintptr_t>(other.data);
    return begin < otherBegin + other.length * other.elementSize() &&
           otherBegin < begin + length * elementSize();
  }

  bool operator==(const FloatArray&) const = default;
};

// Returns false for any other value. It calls Node-API directly: the wrapper class would ask twice.
inline bool readFloatArray(Napi::Value value, FloatArray& array) {
  napi_typedarray_type type = napi_int8_array;
  void* data = nullptr;
  if (napi_get_typedarray_info(value.Env(), value, &type, &array.length, &data, nullptr, nullptr) !=
      napi_ok)
    return false;
  array.data = static_cast<char*>(data);
  array.single = type == napi_float32_array;
  if (!data) array.length = 0;
  return array.single || type == napi_float64_array;
}

}
