// What a port protocol is built from: the design's ports, the calls, and the buses that ports share.

#pragma once

#include "buses/master_memory.h"
#include "buses/slave_bus.h"
#include "calls.h"

#include <map>

namespace hlsh::cosim {

struct Rig {
  Design design;
  Calls calls;
  /// Zero unless there are random stalls.
  uint64_t seed = 0;
  /// By the name of the bundle.
  std::map<std::string, SlaveBus> slaves = {};
  std::map<std::string, MasterMemory> masters = {};

  bool are_slaves_idle() const {
    return std::all_of(slaves.begin(), slaves.end(), [](const auto &bus) { return bus.second.is_idle(); });
  }
};

/// The outside of one channel's ports. A call meets the methods that take one in the order given here.
class Driver {
public:
  Driver(const Channel &channel, Rig &rig)
      : channel_(channel), calls_(rig.calls),
        stalls_(channel.protocol.flag("polled") ? 0 : rig.seed, std::to_string(channel.index)) {}
  virtual ~Driver() = default;

  /// Where calls take turns, the design is idle and will stay so until the buses are.
  virtual void prepare(Call &) {}

  /// `ap_start` now stands for this call, or for none.
  virtual void present(const Call *) {}

  /// The call has had its `ap_done`.
  virtual void finish(Call &) {}

  /// Whether all that the call has written has come out.
  virtual bool is_settled(const Call &) const { return true; }

  /// With no handshake, a call is over once its words have moved. `is_input` chooses which words.
  virtual bool has_moved_all(const Call &, bool /* is_input */) const { return true; }

  /// False for ports that need neither `drive` nor `sample`.
  virtual bool is_clocked() const { return true; }

  /// Sets the inputs for the coming cycle.
  virtual void drive() {}

  /// Looks at the outputs as the clock rises.
  virtual void sample() {}

  /// The input, if any, that keeps the design waiting. It may throw a better explanation.
  virtual const char *withheld() const { return nullptr; }

protected:
  const uint8_t *word_of(const Call &call, size_t word) const {
    const Bytes &changed = call.outputs[channel_.index].words;
    return &(changed.empty() ? call.inputs[channel_.index].words : changed)[word * channel_.word_bytes];
  }

  /// Notes that the design has written a word of an array, or a scalar's only word.
  void store_word(Call &call, size_t word, const uint8_t *value) const {
    Block &output = call.outputs[channel_.index];
    if (output.written.empty()) {
      output.written.resize(channel_.word_count);
      output.words = call.inputs[channel_.index].words;
    }
    output.written[word] = 1;
    uint8_t *place = &output.words[word * channel_.word_bytes];
    std::memset(place, 0, channel_.word_bytes);
    copy_bits(place, 0, value, 0, channel_.word_width);
  }

  /// For a word with nothing to say that it was written, and which may be left from an earlier call.
  void store_unflagged(Call &call, const uint8_t *value) const {
    if (channel_.protocol.flag("returned") || !call.inputs[channel_.index].written.empty()) {
      store_word(call, 0, value);
    }
  }

  [[noreturn]] void pass_end(const char *port, uint64_t word) const {
    if (channel_.protocol.flag("endless")) {
      throw Finding("depth")
          .with("argument", channel_.argument)
          .with("word", word)
          .with("words", channel_.word_count);
    }
    violation("pastEnd", port);
  }

  const Channel &channel_;
  Calls &calls_;
  Stalls stalls_;
};

} // namespace hlsh::cosim
