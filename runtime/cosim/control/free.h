// ap_ctrl_none. A design that never waits takes a call every interval from the end of reset. Any other is
// followed through its streams: a call has been taken, or is done, when its words have moved.

#pragma once

#include "control.h"

namespace hlsh::cosim {

class TimedControl : public Control {
public:
  TimedControl(const Properties &top, Rig &rig)
      : calls_(rig.calls), latency_(top.number("latency")), interval_(top.number("interval")) {}

  void present(Call *) override {}

  Events sample(const Call *presented) override {
    const bool is_done = !calls_.running.empty() && calls_.running.front()->start + latency_ == calls_.cycle;
    return {presented && presented->start + interval_ == calls_.cycle + 1, is_done, 0, true};
  }

private:
  Calls &calls_;
  uint64_t latency_, interval_;
};

class FlowControl : public Control {
public:
  FlowControl(Rig &rig, const Drivers &drivers) : calls_(rig.calls), drivers_(drivers) {}

  void present(Call *) override {}

  Events sample(const Call *presented) override {
    Events events{presented && calls_.running.size() < most_running && has_moved_all(*presented, true), 0, 0,
                  true};
    for (const Call *call : calls_.running) {
      if ((call == presented && !events.is_ready) || !has_moved_all(*call, false)) {
        break;
      }
      events.ended++;
    }
    return events;
  }

  const char *awaited(bool) const override { return "the valid signals of its outputs"; }

private:
  /// Only a design with no inputs gets this far ahead.
  static constexpr size_t most_running = 4096;

  bool has_moved_all(const Call &call, bool is_input) const {
    return std::all_of(drivers_.begin(), drivers_.end(),
                       [&](const auto &driver) { return driver->has_moved_all(call, is_input); });
  }

  Calls &calls_;
  const Drivers &drivers_;
};

} // namespace hlsh::cosim
