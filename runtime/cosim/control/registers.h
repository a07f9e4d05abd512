// The handshake in an AXI4-Lite bundle. A call starts with a write, and its end is seen as an interrupt.

#pragma once

#include "control.h"

namespace hlsh::cosim {

class RegisterControl : public Control {
public:
  RegisterControl(const Properties &top, Rig &rig)
      : calls_(rig.calls), bus_(rig.slaves.at(top["controlBundle"])),
        interrupt_(rig.design.port("interrupt", 1)), is_chained_(top["control"] == "ap_ctrl_chain") {
    bus_.write(global_enable, 1);
    bus_.write(enables, 1);
  }

  void present(Call *call) override {
    if (call) {
      // The register is set in the cycle before the write's data is taken.
      bus_.write(control, start, [this, call](uint32_t) { call->start = calls_.cycle; });
    }
  }

  Events sample(const Call *) override {
    const bool is_new = interrupt_.is_high() && !is_serving_;
    if (is_new && calls_.running.empty()) {
      violation("noCall", interrupt_.name());
    }
    if (is_new) {
      serve();
    }
    return {is_new, is_new, 1, bus_.is_idle()};
  }

  const char *awaited(bool) const override { return interrupt_.name(); }

private:
  enum Address { control = 0x0, global_enable = 0x4, enables = 0x8, statuses = 0xc };
  enum Bit { start = 1, done = 2, idle = 4, proceed = 16 };

  void expect_control(uint32_t mask, uint32_t bits) {
    bus_.read(control, [=](uint32_t word) {
      return (word & mask) == bits ? void() : violation("wrongStatus", "ap_done");
    });
  }

  void serve() {
    is_serving_ = true;
    expect_control(done, done);
    if (is_chained_) {
      bus_.write(control, proceed);
    } else {
      expect_control(start | done | idle, idle);
    }
    bus_.write(statuses, 1);
    bus_.read(statuses, [this](uint32_t) { is_serving_ = false; });
  }

  Calls &calls_;
  SlaveBus &bus_;
  Port interrupt_;
  bool is_chained_, is_serving_ = false;
};

} // namespace hlsh::cosim
