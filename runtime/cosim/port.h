// The design's ports, and what every handshake on them has in common.

#pragma once

#include "plan.h"
#include "simulation.h"

#include <algorithm>
#include <string_view>

namespace hlsh::cosim {

/// Failures are thrown as a `Finding`, out of line, so that the checks made in every cycle stay small.
[[noreturn, gnu::noinline]] inline void violation(const char *rule, std::string_view port) {
  throw Finding("violation").with("rule", rule).with("port", std::string(port));
}

/// False, as a condition, for a signal that the protocol leaves out.
class Port {
public:
  explicit Port(Pin *pin = nullptr) : pin_(pin), bytes_(pin ? (pin->width + 7) / 8 : 0) {}

  explicit operator bool() const { return pin_; }
  const char *name() const { return pin_->name; }

  bool is_known() const { return !pin_->fetch || pin_->fetch(*pin_); }

  const uint8_t *read() const {
    if (pin_->fetch) {
      fetch_known();
    }
    return pin_->value;
  }

  bool is_high() const { return *read(); }

  size_t bytes() const { return bytes_; }

  uint64_t read_number() const {
    read();
    return number();
  }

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

  void set_number(uint64_t number) {
    for (size_t byte = 0; byte < bytes_; byte++) {
      pin_->value[byte] = byte < 8 ? number >> 8 * byte : 0;
    }
    store(true);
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
  [[gnu::noinline]] void fetch_known() const {
    if (!is_known()) {
      throw Finding("unknown").with("port", name());
    }
  }

  void store(bool is_known) {
    if (pin_->store) {
      pin_->store(*pin_, is_known);
    }
  }

  Pin *pin_;
  size_t bytes_;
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

/// Seeded delays, for -random_stall. They come in spells, so that buffers both fill up and run dry.
class Stalls {
public:
  /// A seed of zero gives no delays.
  Stalls(uint64_t seed, const std::string &name) : state_(seed) {
    for (char letter : seed ? name : "") {
      state_ = state_ * 131 + letter;
    }
    state_ |= seed != 0;
  }

  explicit operator bool() const { return state_ != 0; }

  bool one_in(uint64_t count) { return state_ && next() % count == 0; }

  /// Whether to wait in this cycle.
  bool waits() {
    if (!state_) {
      return false;
    }
    if (spell_-- == 0) {
      spell_ = next() % 24;
      sixteenths_ = "\0\0\4\10\10\16"[next() % 6];
    }
    return next() % 16 < sixteenths_;
  }

private:
  uint64_t next() {
    state_ = (state_ * 6364136223846793005u + 1442695040888963406u) | 1;
    return state_ >> 33;
  }

  uint64_t state_, spell_ = 0, sixteenths_ = 0;
};

/// A valid signal of the design's, which must stay high, with the same payload, until it is taken.
class Offer {
public:
  Offer() = default;
  Offer(Port valid, std::vector<Port> payload) : valid_(valid), payload_(std::move(payload)) {}

  const Port &valid() const { return valid_; }

  /// Whether it was high, and not taken, in the last cycle.
  bool is_waiting() const { return is_waiting_; }

  /// Gives whether the payload moves in this cycle.
  bool sample(bool is_ready) {
    const bool is_valid = valid_.is_high();
    if (is_waiting_ && !is_valid) {
      violation("withdrawn", valid_.name());
    }
    if (is_valid && (is_waiting_ || !is_ready)) {
      hold_payload();
    }
    is_waiting_ = is_valid && !is_ready;
    return is_valid && is_ready;
  }

private:
  [[gnu::noinline]] void hold_payload() {
    size_t at = 0;
    for (const Port &port : payload_) {
      held_.resize(std::max(held_.size(), at + port.bytes()));
      if (is_waiting_ && std::memcmp(&held_[at], port.read(), port.bytes()) != 0) {
        violation("unsteady", port.name());
      }
      std::memcpy(&held_[at], port.read(), port.bytes());
      at += port.bytes();
    }
  }

  Port valid_;
  std::vector<Port> payload_;
  Bytes held_;
  bool is_waiting_ = false;
};

} // namespace hlsh::cosim
