// What a port protocol is built from: the design's ports, and the calls that are under way.

#pragma once

#include "plan.h"
#include "simulation.h"

#include <deque>
#include <memory>

namespace hlsh::cosim {

/// Failures are thrown as a `Finding`.
[[noreturn]] inline void violation(const char *rule, const std::string &port) {
  throw Finding("violation").with("rule", rule).with("port", port);
}

/// False, as a condition, for a signal that the protocol leaves out.
class Port {
public:
  explicit Port(Pin *pin = nullptr) : pin_(pin), bytes_(pin ? (pin->width + 7) / 8 : 0) {}

  explicit operator bool() const { return pin_; }
  const char *name() const { return pin_->name; }

  bool is_known() const { return !pin_->fetch || pin_->fetch(*pin_); }

  const uint8_t *read() const {
    if (!is_known()) {
      throw Finding("unknown").with("port", name());
    }
    return pin_->value;
  }

  bool is_high() const { return *read(); }

  /// The value that `is_known` or `read` last found.
  uint64_t number() const {
    uint64_t value = 0;
    for (size_t byte = std::min<size_t>(bytes_, 8); byte-- > 0;) {
      value = value << 8 | pin_->value[byte];
    }
    return value;
  }

  void write(const uint8_t *word) {
    std::memcpy(pin_->value, word, bytes_);
    store(true);
  }

  void set(bool is_high) {
    if (*pin_->value != is_high) {
      *pin_->value = is_high;
      store(true);
    }
  }

  /// Gives an input that is no longer valid a value that differs in every bit.
  void spoil() {
    for (size_t byte = 0; byte < bytes_; byte++) {
      pin_->value[byte] ^= 0xff >> (byte == bytes_ - 1 ? 8 * bytes_ - pin_->width : 0);
    }
    store(true);
  }

  void make_unknown() { store(false); }

private:
  void store(bool is_known) {
    if (pin_->store) {
      pin_->store(*pin_, is_known);
    }
  }

  Pin *pin_;
  size_t bytes_;
};

/// A use of a port, by the cycle of its call in which it comes.
struct Access {
  uint64_t cycle, address;
};

struct Call {
  uint64_t number, start, cycle_limit;
  /// By channel.
  std::vector<Block> inputs, outputs;
  /// By lane: the accesses that the call makes when it runs alone, and how many it has made.
  std::vector<std::vector<Access>> accesses;
  std::vector<size_t> accesses_made;
};

/// The ports do not say which of several overlapping calls an access belongs to. So such a design is
/// simulated twice: first one call at a time, to learn each call's accesses, and then back to back.
class Calls {
public:
  enum class Mode { in_turn, learning, overlapping };

  Mode mode = Mode::in_turn;
  uint64_t cycle = 0;
  /// Started and not done, oldest first.
  std::deque<std::shared_ptr<Call>> running;
  size_t lane_count = 0;

  /// A lane is a port whose accesses must be told apart.
  size_t new_lane() { return lane_count++; }

  /// The call that makes this cycle's access on a lane. Null when no call is running.
  Call *owner(size_t lane, uint64_t address = 0) {
    if (running.empty()) {
      return nullptr;
    }
    Call *oldest = running.front().get();
    if (mode == Mode::learning) {
      oldest->accesses[lane].push_back({cycle - oldest->start, address});
    }
    if (mode != Mode::overlapping) {
      return oldest;
    }
    // A call that has been held up is off its cycles, but its accesses keep their order.
    Call *found = nullptr;
    for (const auto &call : running) {
      if (call->accesses_made[lane] == call->accesses[lane].size()) {
        continue;
      }
      const Access &next = call->accesses[lane][call->accesses_made[lane]];
      const bool is_due = next.cycle == cycle - call->start && next.address == address;
      found = is_due || !found ? call.get() : found;
      if (is_due) {
        break;
      }
    }
    if (found) {
      found->accesses_made[lane]++;
    }
    return found ? found : oldest;
  }
};

class Design {
public:
  Design(Pin *pins, size_t count) : pins_(pins), count_(count) {}

  /// An empty name gives an absent port. A width of zero stands for any.
  Port port(const std::string &name, size_t width) const {
    for (size_t at = 0; at < count_ && !name.empty(); at++) {
      if (name == pins_[at].name && (width == 0 || width == pins_[at].width)) {
        return Port(&pins_[at]);
      }
    }
    if (!name.empty()) {
      throw Finding("missingPort").with("port", name);
    }
    return Port();
  }

private:
  Pin *pins_;
  size_t count_;
};

/// The outside of one channel's ports.
class Driver {
public:
  Driver(const Channel &channel, Calls &calls) : channel_(channel), calls_(calls) {}
  virtual ~Driver() = default;

  /// `ap_start` now stands for this call, or for none.
  virtual void present(const Call *) {}

  /// Sets the inputs for the coming cycle.
  virtual void drive() {}

  /// Looks at the outputs as the clock rises.
  virtual void sample() {}

  /// This is the cycle of the call's `ap_done`.
  virtual void finish(Call &) {}

  /// The input, if any, that keeps the design waiting.
  virtual const char *withheld() const { return nullptr; }

protected:
  /// Notes that the design has written a word of an array, or a scalar's only word.
  void store_word(Call &call, size_t word, const uint8_t *value) const {
    Block &output = call.outputs[channel_.index];
    if (output.written.empty()) {
      output.written.resize(channel_.word_count);
      output.words = call.inputs[channel_.index].words;
    }
    output.written[word] = 1;
    std::memcpy(&output.words[word * channel_.word_bytes], value, channel_.word_bytes);
  }

  const Channel &channel_;
  Calls &calls_;
};

} // namespace hlsh::cosim
