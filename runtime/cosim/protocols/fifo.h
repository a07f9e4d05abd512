// One end of a FIFO: ap_fifo, for an hls::stream or for an array that is taken in order. Words keep the
// order of their calls, so each call is given as many as it moved in C before the next has its turn.

#pragma once

#include "../driver.h"

namespace hlsh::cosim {

class FifoDriver : public Driver {
public:
  FifoDriver(const Channel &channel, Calls &calls, const Design &design)
      : Driver(channel, calls), is_input_(channel.protocol["direction"] == "in"),
        data_(design.port(channel.protocol["data"], channel.word_width)),
        ready_(design.port(channel.protocol["ready"], 1)),
        strobe_(design.port(channel.protocol["strobe"], 1)) {}

  void drive() override {
    call_ = current_call();
    if (!is_input_) {
      return ready_.set(true);
    }
    const uint8_t *word = nullptr;
    if (call_) {
      const Bytes &words = call_->inputs[channel_.index].words;
      const size_t at = call_->outputs[channel_.index].moved * channel_.word_bytes;
      word = at < words.size() ? &words[at] : nullptr;
    }
    if (word) {
      data_.write(word);
    } else if (has_word_) {
      data_.spoil();
    }
    has_word_ = word;
    ready_.set(has_word_);
  }

  void sample() override {
    if (!strobe_.is_high() || (is_input_ && !has_word_)) {
      return;
    }
    if (!call_) {
      violation("noCall", strobe_.name());
    }
    Block &output = call_->outputs[channel_.index];
    if (channel_.is_output_stream) {
      const uint8_t *word = data_.read();
      output.words.insert(output.words.end(), word, word + channel_.word_bytes);
    } else if (!is_input_) {
      if (output.moved == channel_.word_count) {
        violation("pastEnd", strobe_.name());
      }
      store_word(*call_, output.moved, data_.read());
    }
    output.moved++;
  }

  const char *withheld() const override { return is_input_ && !has_word_ ? ready_.name() : nullptr; }

private:
  Call *current_call() const {
    for (const auto &call : calls_.running) {
      if (call->outputs[channel_.index].moved < call->inputs[channel_.index].moved) {
        return call.get();
      }
    }
    return calls_.running.empty() ? nullptr : calls_.running.back().get();
  }

  bool is_input_, has_word_ = false;
  Port data_, ready_, strobe_;
  Call *call_ = nullptr;
};

} // namespace hlsh::cosim
