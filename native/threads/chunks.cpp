// The caller offers seats at its loop and starts on the chunks itself. Helpers that get a core in
// time take a seat, and the caller waits only for chunks that were taken.
#include "threads/chunks.hpp"

#include <algorithm>
#include <atomic>
#include <chrono>
#include <cstdint>
#include <iterator>

#include "threads/ledger.hpp"
#include "threads/system.hpp"

namespace faddeeva {

namespace {

// A thread spins for this long before it sleeps: twice what waking it took in a virtual machine.
constexpr std::chrono::microseconds kSpin(200);
// A thread wakes at most this many others, which pass it on.
constexpr int kWakesEach = 2;

// Each thread begins on a stretch of its own, which repeated calls then find in its cache, and goes
// on to what is left of the others'.
class Loop {
 public:
  void offer(const Chunks& chunks, std::size_t first, std::size_t threads) {
    chunks_ = chunks;
    count_ = std::min(threads, std::size(stretches_));
    const std::size_t left = chunks.count() - first;
    for (std::size_t k = 0; k < count_; ++k) {
      stretches_[k].next.store(first + k * left / count_, std::memory_order_relaxed);
      stretches_[k].end = first + (k + 1) * left / count_;
    }
  }

  // Returns how many it did.
  std::size_t takeChunks(std::size_t thread) {
    std::size_t done = 0;
    for (std::size_t k = 0; k < count_; ++k) {
      Stretch& stretch = stretches_[(thread + k) % count_];
      for (std::size_t index; (index = stretch.next++) < stretch.end; ++done) chunks_.run(index);
    }
    return done;
  }

 private:
  struct alignas(64) Stretch {
    std::atomic<std::size_t> next;
    std::size_t end;
  };

  Chunks chunks_;
  Stretch stretches_[64];
  std::size_t count_;
};

// One word, so that every change is atomic and no thread ever holds a lock.
struct Crew {
  std::uint64_t seats : 16, working : 16, watching : 16, asleep : 15, callerAsleep : 1;
};

std::atomic<Crew> crew;
Loop loop;  // helpers touch it only from a seat
Semaphore helperBell, callerBell;

// Applies the change, and returns the crew as it was before.
template <class Change>
Crew update(Change change) {
  for (Crew before = crew.load();;) {
    Crew after = before;
    change(after);
    if (crew.compare_exchange_weak(before, after)) return before;
  }
}

template <class Condition>
void spinUntil(Condition condition) {
  for (const auto end = Clock::now() + kSpin; !condition(crew.load()) && Clock::now() < end;)
    relax();
}

// Wakes helpers for the seats that those awake cannot fill.
void wakeHelpers() {
  int woken = 0;
  update([&](Crew& c) {
    woken = std::clamp<int>(c.seats - c.watching, 0, std::min<int>(kWakesEach, c.asleep));
    c.asleep -= woken;
    c.watching += woken;
  });
  while (woken-- > 0) helperBell.post();
}

void takeSeat() {
  for (;; helperBell.wait()) {
    spinUntil([](Crew c) { return c.seats > 0; });
    const Crew before = update([](Crew& c) {
      --c.watching;
      if (c.seats == 0) return void(++c.asleep);
      --c.seats;
      ++c.working;
    });
    if (before.seats > 0) return;
  }
}

void leaveSeat() {
  const Crew before = update([](Crew& c) {
    c.seats = 0;
    ++c.watching;
    if (--c.working == 0) c.callerAsleep = 0;
  });
  if (before.working == 1 && before.callerAsleep) callerBell.post();
}

void awaitHelpers() {
  update([](Crew& c) { c.seats = 0; });
  spinUntil([](Crew c) { return c.working == 0; });
  if (update([](Crew& c) { c.callerAsleep = c.working > 0; }).working > 0) callerBell.wait();
}

// Returns the time saved, beside the caller alone on a core of its own. So time that it spends
// without a core counts against the helpers: on such a machine they take theirs from other work.
Clock::duration runWithHelpers(const Chunks& chunks, std::size_t first, int mostThreads) {
  const std::size_t left = chunks.count() - first,
                    threads = std::min<std::size_t>(mostThreads, left);
  const auto start = Clock::now();
  loop.offer(chunks, first, threads);
  update([=](Crew& c) { c.seats = threads - 1; });
  wakeHelpers();
  const auto ownStart = Clock::now();
  const auto runningAtStart = runningTime();
  const std::size_t own = loop.takeChunks(0);
  const Clock::duration running = runningTime() - runningAtStart, passed = Clock::now() - ownStart;
  awaitHelpers();
  // Some systems count the running time only in ticks of many milliseconds.
  const auto ownTime = running.count() > 0 ? std::min(running, passed) : passed;
  const auto alone = ownTime * (own > 0 ? static_cast<double>(left) / own : 0);
  return std::chrono::duration_cast<Clock::duration>(alone) - (Clock::now() - start);
}

}

void shareChunks(const Chunks& chunks, int threads) {
  // One loop at a time in the whole process. Another caller, such as a Worker, starts alone.
  static std::atomic_flag taken;
  static Ledger ledger;
  std::size_t first = 0;
  while (!ledger.allowsHelp(crew.load().watching) || taken.test_and_set()) {
    chunks.run(first);
    if (++first == chunks.count()) return;
  }
  ledger.book(runWithHelpers(chunks, first, threads));
  taken.clear();
}

void helpWithChunks() {
  static std::atomic<std::size_t> helpers;
  const std::size_t self = ++helpers;
  const StandardFloatMode mode;
  update([](Crew& c) { ++c.watching; });
  for (;;) {
    takeSeat();
    wakeHelpers();
    loop.takeChunks(self);
    leaveSeat();
  }
}

}
