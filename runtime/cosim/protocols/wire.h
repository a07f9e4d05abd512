// A single word: ap_none, ap_vld and ap_ovld, and the return value.

#pragma once

#include "../driver.h"

namespace hlsh::cosim {

class WireDriver : public Driver {
public:
  WireDriver(const Channel &channel, Calls &calls, const Design &design)
      : Driver(channel, calls), input_(design.port(channel.protocol["input"], channel.word_width)),
        output_(design.port(channel.protocol["output"], channel.word_width)),
        valid_(design.port(channel.protocol["outputValid"], 1)), lane_(valid_ ? calls.new_lane() : 0) {}

  void present(const Call *call) override {
    if (input_ && call) {
      input_.write(call->inputs[channel_.index].words.data());
    } else if (input_) {
      input_.spoil();
    }
  }

  void sample() override {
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
    if (output_ && !valid_) {
      store_word(call, 0, output_.read());
    }
  }

private:
  Port input_, output_, valid_;
  size_t lane_;
};

} // namespace hlsh::cosim
