// A RAM outside the design: ap_memory and bram. Each call has its own contents. A read gives, one cycle
// later, the word as it was before any write of its cycle.

#pragma once

#include "../driver.h"

#include <tuple>

namespace hlsh::cosim {

class MemoryDriver : public Driver {
public:
  MemoryDriver(const Channel &channel, Rig &rig) : Driver(channel, rig) {
    for (size_t number = 0;; number++) {
      const auto port = [&](const char *signal, size_t width) {
        return rig.design.port(channel.protocol["ports." + std::to_string(number) + "." + signal], width);
      };
      if (!port("ce", 1)) {
        break;
      }
      const size_t width = bytes_ ? 8 * bytes_ : channel.word_width;
      sides_.push_back({port("address", 0), port("ce", 1), port("we", std::max<size_t>(1, bytes_)),
                        port("d", width), port("q", width), calls_.new_lane(), Bytes((width + 7) / 8)});
    }
  }

  void drive() override {
    for (Side &side : sides_) {
      if (side.reply == Reply::word) {
        side.q.write(side.word.data());
      } else if (side.reply == Reply::unknown) {
        side.q.make_unknown();
      }
      side.reply = Reply::none;
    }
  }

  void sample() override {
    for (Side &side : sides_) {
      side.writer = nullptr;
      if (side.ce.is_high()) {
        access(side);
      }
    }
    for (Side &side : sides_) {
      if (side.writer) {
        write(side);
      }
    }
  }

private:
  enum class Reply { none, word, unknown };

  struct Side {
    Port address, ce, we, d, q;
    size_t lane;
    Bytes word;
    Reply reply = Reply::none;
    Call *writer = nullptr;
    std::deque<std::pair<Reply, Bytes>> under_way = {};
  };

  uint64_t address_of(const Side &side) const { return side.address.number() / std::max<size_t>(1, bytes_); }

  /// A bram port has an enable for each byte, and the design writes whole words.
  bool writes(const Port &we) const {
    const uint8_t *enables = we.read();
    for (size_t byte = 1; byte < bytes_; byte++) {
      if (bit_at(enables, byte) != bit_at(enables, 0)) {
        violation("partialWrite", we.name());
      }
    }
    return bit_at(enables, 0);
  }

  /// A design may read ahead, past the end or between calls. That is harmless unless it uses the word.
  void access(Side &side) {
    const bool is_write = side.we && writes(side.we);
    const bool is_known = is_write ? side.address.read() != nullptr : side.address.is_known();
    const uint64_t address = is_known ? address_of(side) : UINT64_MAX;
    const uint64_t use = 2 * address + is_write;
    Call *call = latency_ > 1 ? calls_.slow_owner(side.lane, use) : calls_.owner(side.lane, use, is_mixed_);
    const bool exists = call && address < channel_.word_count;
    if (is_write && !exists) {
      call ? violation("pastEnd", side.address.name()) : violation("noCall", side.we.name());
    }
    side.writer = is_write ? call : nullptr;
    if (!side.q) {
      return;
    }
    side.reply = is_known ? Reply::word : Reply::unknown;
    if (exists) {
      const Bytes &changed = call->outputs[channel_.index].words;
      const Bytes &words = changed.empty() ? call->inputs[channel_.index].words : changed;
      std::memcpy(side.word.data(), &words[address * channel_.word_bytes], channel_.word_bytes);
    } else {
      std::memset(side.word.data(), 0, channel_.word_bytes);
    }
    if (latency_ > 1) {
      delay(side);
    }
  }

  /// The registers behind a slow RAM, which move only while the port is enabled.
  void delay(Side &side) const {
    side.under_way.emplace_back(side.reply, side.word);
    side.reply = Reply::unknown;
    if (side.under_way.size() == latency_) {
      std::tie(side.reply, side.word) = side.under_way.front();
      side.under_way.pop_front();
    }
  }

  void write(const Side &side) {
    const uint64_t address = address_of(side);
    for (const Side *other = sides_.data(); other != &side; other++) {
      if (other->writer == side.writer && address_of(*other) == address &&
          std::memcmp(other->d.read(), side.d.read(), channel_.word_bytes) != 0) {
        violation("collision", side.address.name());
      }
    }
    store_word(*side.writer, address, side.d.read());
  }

  /// `bytes_` is zero unless the mode is bram.
  const size_t latency_ = channel_.protocol.number("latency"), bytes_ = channel_.protocol.number("bytes");
  const bool is_mixed_ = channel_.protocol.flag("mixed");
  std::vector<Side> sides_;
};

} // namespace hlsh::cosim
