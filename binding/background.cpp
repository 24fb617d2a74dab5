#include "background.hpp"

#include <cstring>

#include "shared_memory.hpp"

namespace faddeeva::binding {

FloatArray BackgroundWork::borrow(Napi::Value value, FloatArray array, Access access) {
  Loan& loan =
      loans_.emplace_back(Loan{Napi::Persistent(value.As<Napi::Object>()), array, nullptr, false});
  if (array.length == 0 || access == Access::kPrivate || isShared(value)) return array;
  loan.copy = stagingMemory(array.bytes());
  loan.copyBack = access != Access::kRead;
  if (access != Access::kWrite) std::memcpy(loan.copy.get(), array.data, array.bytes());
  array.data = loan.copy.get();
  return array;
}

Napi::Promise BackgroundWork::start(std::unique_ptr<BackgroundWork> self,
                                    std::function<void()> work) {
  const Napi::Promise promise = self->promise_.Promise();
  self->work_ = std::move(work);
  self->Queue();
  static_cast<void>(self.release());
  return promise;
}

void BackgroundWork::OnOK() {
  for (const Loan& loan : loans_) {
    if (!loan.copyBack) continue;
    FloatArray now;
    if (!readFloatArray(loan.owner.Value(), now) || now.length != loan.array.length) {
      Napi::Error error = Napi::TypeError::New(
          Env(), "An array was transferred or resized while a call was using it");
      error.Set("code", "ERR_INVALID_STATE");
      return OnError(error);
    }
    std::memcpy(now.data, loan.copy.get(), now.bytes());
  }
  promise_.Resolve(Env().Undefined());
}

}
