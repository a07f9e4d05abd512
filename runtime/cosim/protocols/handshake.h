// A valid and a ready signal: AXI4-Stream and ap_hs. An input with ap_ack has only the second.

#pragma once

#include "flow.h"

namespace hlsh::cosim {

class HandshakeDriver : public FlowDriver {
public:
  HandshakeDriver(const Channel &channel, Rig &rig)
      : FlowDriver(channel, rig), valid_(rig.design.port(channel.protocol["valid"], 1)),
        ready_(rig.design.port(channel.protocol["ready"], 1)), word_(channel.word_bytes) {
    std::vector<Port> ports;
    for (const Properties &lane : channel.protocol.list("lanes")) {
      ports.push_back(rig.design.port(lane["port"], lane.number("width")));
      lanes_.push_back(
          {ports.back(), lane.number("width"), lane.number("low"), lane.number("bits"), lane.flag("signed")});
    }
    offer_ = Offer(valid_, ports);
  }

  void drive() override {
    if (!is_input_) {
      // A receiver may wait for the valid signal, which therefore must not wait for it.
      const bool is_shy = awaits_valid_ && !offer_.is_waiting();
      return ready_.set(is_offered_ = has_room() && !is_shy && !stalls_.waits());
    }
    const uint8_t *word = next_word();
    is_dry_ = !word;
    const bool offers = word && (is_held_ || !valid_ || !stalls_.waits());
    for (Lane &lane : lanes_) {
      if (offers) {
        lane.port.write(spread(lane, word));
      } else if (is_offered_) {
        lane.port.spoil();
      }
    }
    is_offered_ = offers;
    if (valid_) {
      valid_.set(offers);
    }
  }

  void sample() override {
    if (is_input_) {
      const bool moves = ready_.is_high() && is_offered_;
      is_held_ = is_offered_ && !moves;
      return moves ? take() : void();
    }
    if (!offer_.sample(is_offered_)) {
      return offer_.is_waiting() ? void() : note_silence();
    }
    std::fill(word_.begin(), word_.end(), 0);
    for (const Lane &lane : lanes_) {
      copy_bits(word_.data(), lane.low, lane.port.read(), 0, lane.bits);
      if (lane.width > lane.bits &&
          std::memcmp(spread(lane, word_.data()), lane.port.read(), lane.port.bytes()) != 0) {
        violation("padding", lane.port.name());
      }
    }
    accept(word_.data(), valid_);
    awaits_valid_ = stalls_.one_in(8);
  }

  const char *withheld() const override { return is_dry_ ? starved(valid_ ? valid_ : ready_) : nullptr; }

private:
  struct Lane {
    Port port;
    size_t width, low, bits;
    bool is_signed;
  };

  /// A lane's part of a word, as it is on the port.
  const uint8_t *spread(const Lane &lane, const uint8_t *word) {
    spread_.assign(lane.port.bytes(), 0);
    copy_bits(spread_.data(), 0, word, lane.low, lane.bits);
    for (size_t bit = lane.bits; lane.is_signed && bit < lane.width; bit++) {
      spread_[bit / 8] |= bit_at(spread_.data(), lane.bits - 1) << bit % 8;
    }
    return spread_.data();
  }

  Port valid_, ready_;
  std::vector<Lane> lanes_;
  Offer offer_;
  Bytes word_, spread_;
  /// `is_offered_` is this side's own signal: valid for an input, and ready for an output.
  bool is_offered_ = false, is_held_ = false, is_dry_ = false, awaits_valid_ = false;
};

} // namespace hlsh::cosim
