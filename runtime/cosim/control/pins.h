// ap_ctrl_hs and ap_ctrl_chain on ports of their own.

#pragma once

#include "control.h"

namespace hlsh::cosim {

class PinControl : public Control {
public:
  PinControl(const Properties &top, Rig &rig)
      : calls_(rig.calls), stalls_(rig.seed, "ap_continue"), start_(rig.design.port("ap_start", 1)),
        done_(rig.design.port("ap_done", 1)), idle_(rig.design.port("ap_idle", 1)),
        ready_(rig.design.port("ap_ready", 1)),
        continue_(rig.design.port(top["control"] == "ap_ctrl_chain" ? "ap_continue" : "", 1)),
        overlaps_(top.flag("overlapsCalls")) {
    const Port result = rig.design.port(top["result"], 0);
    ending_ = Offer(done_, result ? std::vector{result} : std::vector<Port>{});
  }

  void present(Call *call) override { start_.set(call); }

  void drive(bool is_enabled) override {
    if (continue_) {
      const bool proceeds = !stalls_.waits();
      continue_.set(proceeds);
      proceeds_ = proceeds && is_enabled;
    }
  }

  Events sample(const Call *presented) override {
    const bool is_busy = !done_.is_high() && !ready_.is_high() && !idle_.is_high() && !ending_.is_waiting();
    return is_busy ? Events{} : sample_change(presented);
  }

private:
  [[gnu::noinline]] Events sample_change(const Call *presented) {
    const bool was_done = ending_.is_waiting();
    ending_.sample(proceeds_);
    const Events events{ready_.is_high(), done_.is_high() && !was_done, 0, idle_.is_high()};
    if (events.is_idle && !done_.is_high() && !calls_.running.empty() &&
        calls_.running.front()->start < calls_.cycle) {
      violation("idleInCall", idle_.name());
    }
    if (events.ended > calls_.running.size()) {
      violation("noCall", done_.name());
    }
    if (events.is_ready && !presented) {
      violation("noCall", ready_.name());
    }
    if (events.is_ready && !overlaps_ && calls_.running.size() > events.ended) {
      violation("earlyReady", ready_.name());
    }
    return {events.is_ready, events.ended, 0, events.is_idle && !ending_.is_waiting()};
  }

  Calls &calls_;
  Stalls stalls_;
  Port start_, done_, idle_, ready_, continue_;
  Offer ending_;
  bool overlaps_, proceeds_ = true;
};

} // namespace hlsh::cosim
