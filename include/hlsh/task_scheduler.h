// Runs the hls::tasks of a simulation. Each has a thread, for its stack and its thread-local variables, but
// only one thread runs at a time, so every run is the same. Tasks get their turns while the test bench
// waits for a stream.

#ifndef HLSH_TASK_SCHEDULER_H
#define HLSH_TASK_SCHEDULER_H

#include "stream_state.h"

#include <condition_variable>
#include <deque>
#include <functional>
#include <mutex>
#include <thread>
#include <type_traits>

namespace hlsh {

/// A task refers to what its function takes by reference, and has a copy of the rest.
template <class Parameter>
using task_argument =
    typename std::conditional<std::is_reference<Parameter>::value,
                              std::reference_wrapper<typename std::remove_reference<Parameter>::type>,
                              Parameter>::type;

class task_scheduler {
public:
  /// Never destroyed, since its threads outlive `main`.
  static task_scheduler &get() {
    static task_scheduler *const only = new task_scheduler;
    return *only;
  }

  void add(std::function<void()> body) {
    stream_activity::get().on_empty = on_empty;
    tasks_.emplace_back();
    task *const own = &tasks_.back();
    std::thread([this, own, body] {
      await_turn(own);
      for (;; pass_turn(own, nullptr)) {
        for (int run = 0; run < runs_in_a_turn; run++) {
          body();
        }
      }
    }).detach();
  }

  /// Gives the tasks turns until `wanted`, if there is one, has a word, or until they have nothing to do.
  void run(const stream_state *wanted) {
    const unsigned long long &moves = stream_activity::get().moves, first = moves;
    for (int idle = 0; idle < idle_rounds && !(wanted && wanted->size() > 0);) {
      const unsigned long long before = moves;
      bool has_run = false;
      for (std::size_t at = 0; at < tasks_.size(); at++) {
        if (!tasks_[at].awaited || tasks_[at].awaited->size() > 0) {
          pass_turn(nullptr, &tasks_[at]);
          has_run = true;
        }
      }
      idle = !has_run ? idle_rounds : moves == before ? idle + 1 : 0;
      if (moves - first > most_moves) {
        std::fputs("ERROR: The hls::tasks never come to rest. One of them makes words with no input.\n",
                   stderr);
        std::exit(1);
      }
    }
  }

private:
  struct task {
    std::condition_variable turn;
    const stream_state *awaited = nullptr;
  };

  static const int runs_in_a_turn = 64;
  /// A task that polls, or counts, may move no word for this many turns before it is taken to be idle.
  static const int idle_rounds = 64;
  static const unsigned long long most_moves = 1ull << 28;

  static void on_empty(const stream_state &stream, bool waits) {
    task_scheduler &self = get();
    task *const own = self.running_;
    if (!own) {
      return self.run(&stream);
    }
    own->awaited = waits ? &stream : nullptr;
    self.pass_turn(own, nullptr);
    own->awaited = nullptr;
  }

  /// Null stands for the test bench.
  std::condition_variable &turn_of(task *which) { return which ? which->turn : bench_turn_; }

  void await_turn(task *own) {
    std::unique_lock<std::mutex> lock(mutex_);
    turn_of(own).wait(lock, [&] { return running_ == own; });
  }

  void pass_turn(task *from, task *to) {
    {
      std::lock_guard<std::mutex> lock(mutex_);
      running_ = to;
    }
    turn_of(to).notify_one();
    await_turn(from);
  }

  std::deque<task> tasks_;
  task *running_ = nullptr;
  std::mutex mutex_;
  std::condition_variable bench_turn_;
};

} // namespace hlsh

/// Co-simulation calls this as the top function returns, so that what the tasks give belongs to that call.
extern "C" __attribute__((used)) inline void hlsh_settle_tasks() { hlsh::task_scheduler::get().run(nullptr); }

#endif
