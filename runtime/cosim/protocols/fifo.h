// One end of a FIFO: ap_fifo. The design raises its strobe only while there is a word, or room for one.

#pragma once

#include "flow.h"

namespace hlsh::cosim {

class FifoDriver : public FlowDriver {
public:
  FifoDriver(const Channel &channel, Rig &rig)
      : FlowDriver(channel, rig), data_(rig.design.port(channel.protocol["data"], channel.word_width)),
        ready_(rig.design.port(channel.protocol["ready"], 1)),
        strobe_(rig.design.port(channel.protocol["strobe"], 1)) {}

  void drive() override {
    const uint8_t *word = is_input_ ? next_word() : nullptr;
    is_dry_ = is_input_ && !word;
    // Only the design can empty or fill a FIFO.
    const bool is_ready = (is_input_ ? word != nullptr : has_room()) && (is_unused_ || !stalls_.waits());
    if (is_input_ && is_ready) {
      data_.write(word);
    } else if (is_input_ && is_ready_) {
      data_.spoil();
    }
    ready_.set(is_ready_ = is_ready);
  }

  void sample() override {
    const bool moves = strobe_.is_high() && is_ready_;
    is_unused_ = is_ready_ && !moves;
    if (moves) {
      is_input_ ? take() : accept(data_.read(), strobe_);
    }
  }

  const char *withheld() const override { return is_dry_ ? starved(ready_) : nullptr; }

private:
  Port data_, ready_, strobe_;
  bool is_ready_ = false, is_unused_ = false, is_dry_ = false;
};

} // namespace hlsh::cosim
