// What the protocols that move words in order have in common: which word is next, and whose it is. Words
// keep the order of their calls, so each call moves its share before the next has its turn. C gives that
// share for a stream. For an array it is counted in C too, or learnt, or else ends with the call.

#pragma once

#include "../driver.h"

#include <optional>
#include <utility>

namespace hlsh::cosim {

class FlowDriver : public Driver {
public:
  FlowDriver(const Channel &channel, Rig &rig)
      : Driver(channel, rig), is_input_(channel.protocol["direction"] == "in"),
        is_buffered_(channel.protocol.flag("buffered")), is_polled_(channel.protocol.flag("polled")),
        is_counted_(channel.is_stream() || channel.protocol.flag("counted")),
        is_single_(!channel.is_stream() && channel.dimensions.empty()),
        lane_(is_counted_ ? 0 : calls_.new_lane()) {}

  /// A design that looks for words may have drawn some into its buffer that the last call left there.
  void prepare(Call &call) override { moved(call) += std::exchange(drawn_ahead_, 0); }

  void finish(Call &call) override {
    const uint64_t share = share_of(call).value_or(0);
    if (is_input_ && is_buffered_ && moved(call) > share) {
      drawn_ahead_ = std::exchange(moved(call), share) - share;
    }
  }

  bool is_settled(const Call &call) const override {
    return is_input_ || !is_buffered_ || last_silence_ > call.end || (share_of(call) && is_complete(call));
  }

  bool has_moved_all(const Call &call, bool is_input) const override {
    return is_input != is_input_ || is_complete(call);
  }

protected:
  /// Null if no call has a word left.
  const uint8_t *next_word() {
    call_ = current_call();
    if (!call_) {
      return nullptr;
    }
    const Bytes &words = call_->inputs[channel_.index].words;
    const size_t at = is_single_ ? 0 : moved(*call_) * channel_.word_bytes;
    return at < words.size() ? &words[at] : nullptr;
  }

  /// The design has taken the word that `next_word` last gave.
  void take() { count(*call_); }

  /// A design that runs on after the last call is given no room for more.
  bool has_room() { return !calls_.runs_freely || current_call(); }

  void accept(const uint8_t *word, const Port &port) {
    Call *call = current_call();
    if (!call) {
      violation("noCall", port.name());
    }
    Block &output = call->outputs[channel_.index];
    if (channel_.is_output_stream) {
      output.words.insert(output.words.end(), word, word + channel_.word_bytes);
    } else if (!is_single_ && output.moved == channel_.word_count) {
      pass_end(port.name(), output.moved);
    } else {
      store_word(*call, is_single_ ? 0 : output.moved, word);
    }
    count(*call);
  }

  /// No word is on offer in this cycle.
  void note_silence() { last_silence_ = calls_.cycle; }

  /// For a design that hangs while this input has nothing for it.
  const char *starved(const Port &port) const {
    const Call *call = calls_.running.empty() ? nullptr : calls_.running.front();
    if (call && channel_.protocol.flag("endless") &&
        call->outputs[channel_.index].moved >= channel_.word_count) {
      pass_end(port.name(), channel_.word_count);
    }
    return port.name();
  }

  const bool is_input_;

private:
  uint64_t &moved(Call &call) const { return call.outputs[channel_.index].moved; }

  void count(Call &call) {
    moved(call)++;
    if (!is_counted_) {
      calls_.note(call, lane_);
    }
  }

  std::optional<uint64_t> share_of(const Call &call) const {
    if (is_counted_) {
      return call.inputs[channel_.index].moved;
    }
    return calls_.mode == Calls::Mode::overlapping ? std::optional(call.accesses[lane_].size())
                                                   : std::nullopt;
  }

  bool is_complete(const Call &call) const {
    return call.outputs[channel_.index].moved >= share_of(call).value_or(0);
  }

  Call *current_call() const {
    const bool runs_ahead = calls_.runs_freely ? !is_input_ : is_input_ && is_buffered_ && !is_polled_;
    Call *last = nullptr;
    for (const auto &call : calls_.live) {
      const bool is_waiting =
          call->state == Call::State::upcoming ||
          (call->state == Call::State::prepared && (calls_.runs_freely || !is_input_ || !is_buffered_));
      if (is_waiting && !runs_ahead) {
        break;
      }
      if (call->state == Call::State::finished && (is_input_ || !is_buffered_)) {
        continue;
      }
      if (!share_of(*call) || !is_complete(*call)) {
        return call.get();
      }
      last = call.get();
    }
    // What a call has beyond its share shows a design that moves more words than C does.
    return runs_ahead || calls_.runs_freely ? nullptr : last;
  }

  const bool is_buffered_, is_polled_, is_counted_, is_single_;
  size_t lane_;
  Call *call_ = nullptr;
  uint64_t drawn_ahead_ = 0, last_silence_ = 0;
};

} // namespace hlsh::cosim
