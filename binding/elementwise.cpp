#include "elementwise.hpp"

#include "dispatch/evaluate.hpp"
#include "values.hpp"

namespace faddeeva::binding {

namespace {

// The same bits as in src/backend/native.ts.
enum Flag { kInterleaved = 1, kFreshOutput = 2, kAllFlags = 3 };

constexpr int kMostThreads = 1024;
constexpr int kSettings = 3;

class TaskReader {
 public:
  TaskReader(Napi::Env env, const napi_value* arguments) : env_(env), next_(arguments) {}

  void readColumns(Column* columns, int count, bool interleaved, bool output) {
    if (interleaved && count != 2) refuseRange(env_, "only a complex array can be interleaved");
    const int stride = interleaved ? 2 : 1;
    for (int k = 0; k < count; k += stride) {
      const Napi::Value value(env_, *next_++);
      FloatArray array;
      if (readFloatArray(value, array)) {
        admit(array, stride, output);
        for (int part = 0; part < stride && array.length > 0; ++part) {
          columns[k + part] = {array.data + part * array.elementSize(), array.single, stride};
        }
      } else if (output || interleaved ||
                 napi_get_value_double(env_, value, &columns[k].constant) != napi_ok) {
        refuseType(env_, "a column must be a Float64Array or a Float32Array");
      }
    }
  }

  std::size_t points() const { return points_; }

 private:
  struct Seen {
    FloatArray array;
    bool output;
  };

  void admit(const FloatArray& array, int stride, bool output) {
    if (seenCount_ == 0) points_ = array.length / stride;
    if (array.length != points_ * stride) refuseRange(env_, "the arrays must have one length");
    // Two SharedArrayBuffer objects can hold the same memory, which TypeScript cannot see.
    for (int k = 0; output && k < seenCount_; ++k) {
      if (array.overlaps(seen_[k].array) && (seen_[k].output || array != seen_[k].array)) {
        refuse<Napi::RangeError>(
            env_, "ERR_INVALID_ARG_VALUE",
            "Expected out to be an input itself or apart from it, but received an overlap");
      }
    }
    seen_[seenCount_++] = {array, output};
  }

  Napi::Env env_;
  const napi_value* next_;
  Seen seen_[kMostInputs + kMostOutputs];
  int seenCount_ = 0;
  std::size_t points_ = 0;
};

// A plain Node-API callback: Napi::CallbackInfo would go to the heap for more than six arguments.
napi_value call(napi_env rawEnv, napi_callback_info info) {
  const Napi::Env env(rawEnv);
  try {
    napi_value arguments[kSettings + kMostInputs + kMostOutputs];
    std::size_t count = std::size(arguments);
    void* data = nullptr;
    if (napi_get_cb_info(env, info, &count, arguments, nullptr, &data) != napi_ok) return nullptr;
    const Kernel& kernel = *static_cast<const Kernel*>(data);

    Task task;
    task.tier = integerIn({env, arguments[0]}, "tier", kFullPrecision, kLastTier);
    const int threads = integerIn({env, arguments[1]}, "threads", 1, kMostThreads);
    const int flags = integerIn({env, arguments[2]}, "flags", 0, kAllFlags);
    TaskReader reader(env, arguments + kSettings);
    reader.readColumns(task.in, kernel.inputs, flags & kInterleaved, false);
    reader.readColumns(task.out, kernel.outputs, flags & kInterleaved, true);
    task.count = reader.points();
    evaluate(kernel, task, threads, flags & kFreshOutput);
  } catch (const Napi::Error& error) {
    error.ThrowAsJavaScriptException();
  }
  return nullptr;
}

}

Napi::Function elementwiseFunction(Napi::Env env, const Kernel& kernel) {
  napi_value function;
  const napi_status status = napi_create_function(env, kernel.name, NAPI_AUTO_LENGTH, call,
                                                  const_cast<Kernel*>(&kernel), &function);
  if (status != napi_ok) throw Napi::Error::New(env);
  return {env, function};
}

}
