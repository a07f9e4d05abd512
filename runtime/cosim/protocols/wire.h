// A single word: ap_none, ap_stable, ap_vld and ap_ovld, an output with ap_ack, and the return value.

#pragma once

#include "../driver.h"

namespace hlsh::cosim {

class WireDriver : public Driver {
public:
  WireDriver(const Channel &channel, Rig &rig)
      : Driver(channel, rig), input_(rig.design.port(channel.protocol["input"], channel.word_width)),
        input_valid_(rig.design.port(channel.protocol["inputValid"], 1)),
        output_(rig.design.port(channel.protocol["output"], channel.word_width)),
        valid_(rig.design.port(channel.protocol["outputValid"], 1)),
        acknowledge_(rig.design.port(channel.protocol["outputAck"], 1)),
        is_timed_(calls_.runs_freely && !channel.protocol["outputCycle"].empty()),
        lane_(valid_ && !calls_.runs_freely ? calls_.new_lane() : 0), is_prompt_(!rig.slaves.empty()) {}

  void present(const Call *call) override {
    word_ = call && input_ ? call->inputs[channel_.index].words.data() : nullptr;
    if (input_valid_) {
      // A word that comes for one cycle only must be caught. A volatile one may be wanted again.
      is_pulse_ = !channel_.protocol.flag("volatile") && stalls_.one_in(2);
      withdraw();
    } else if (word_) {
      input_.write(word_);
    } else if (input_ && !calls_.runs_freely) {
      input_.spoil();
    }
  }

  bool is_clocked() const override { return input_valid_ || valid_ || acknowledge_ || is_timed_; }

  void drive() override {
    if (acknowledge_) {
      acknowledge_.set(!stalls_.waits());
    }
    if (is_offered_ && is_pulse_) {
      word_ = nullptr;
      withdraw();
    } else if (input_valid_ && word_ && !is_offered_ && (is_prompt_ || !stalls_.waits())) {
      input_.write(word_);
      input_valid_.set(is_offered_ = true);
    }
  }

  void sample() override {
    if (is_timed_) {
      return sample_on_time();
    }
    if (!valid_ || !valid_.is_high()) {
      return;
    }
    Call *call = calls_.owner(lane_);
    if (!call) {
      violation("noCall", valid_.name());
    }
    store_word(*call, 0, output_.read());
  }

  void finish(Call &call) override {
    if (output_ && !valid_ && !is_timed_) {
      store_unflagged(call, output_.read());
    }
  }

private:
  void withdraw() {
    if (is_offered_) {
      input_.spoil();
    }
    input_valid_.set(is_offered_ = false);
  }

  void sample_on_time() {
    for (Call *call : calls_.running) {
      if (call->start + output_cycle_ == calls_.cycle && (!valid_ || valid_.is_high())) {
        valid_ ? store_word(*call, 0, output_.read()) : store_unflagged(*call, output_.read());
      }
    }
  }

  Port input_, input_valid_, output_, valid_, acknowledge_;
  bool is_timed_, is_offered_ = false, is_pulse_ = false;
  size_t lane_;
  /// On a bus, a call's end is seen late. Its word is by then held again, and must be replaced before the
  /// next starts.
  const bool is_prompt_;
  const uint64_t output_cycle_ = channel_.protocol.number("outputCycle");
  const uint8_t *word_ = nullptr;
};

} // namespace hlsh::cosim
