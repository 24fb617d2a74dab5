// Work on a thread of libuv's pool, over memory that JavaScript cannot take away meanwhile.
//
// Node-API can keep an ArrayBuffer object alive, but not its memory: a transfer hands that to
// another owner, and a resize releases it. So the work sees a copy of an ordinary array, and a copy
// that it writes goes back afterwards, if the array is still whole. Only a SharedArrayBuffer, which
// can neither move nor shrink, is used in place.
#pragma once

#include <napi.h>

#include <functional>
#include <memory>
#include <vector>

#include "staging_memory.hpp"
#include "values.hpp"

namespace faddeeva::binding {

enum class Access {
  kRead,
  kWrite,

  // Written in place, on the caller's word that no other code can reach the array until the end.
  kPrivate,
};

class BackgroundWork : public Napi::AsyncWorker {
 public:
  explicit BackgroundWork(Napi::Env env) : AsyncWorker(env, "faddeeva"), promise_(env) {}

  // The array as the work may use it.
  FloatArray borrow(Napi::Value value, FloatArray array, Access access);

  // Takes ownership of itself. Node waits for queued work before it ends a Worker.
  static Napi::Promise start(std::unique_ptr<BackgroundWork> self, std::function<void()> work);

 private:
  struct Loan {
    Napi::ObjectReference owner;
    FloatArray array;
    StagingMemory copy;
    bool copyBack;
  };

  void Execute() override { work_(); }
  void OnOK() override;
  void OnError(const Napi::Error& error) override { promise_.Reject(error.Value()); }

  Napi::Promise::Deferred promise_;
  std::function<void()> work_;
  std::vector<Loan> loans_;
};

}
