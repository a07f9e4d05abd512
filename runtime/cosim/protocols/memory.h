// A RAM outside the design: ap_memory. Each call has its own contents. A read gives, one cycle later,
// the word as it was before any write of its cycle.

#pragma once

#include "../driver.h"

#include <tuple>

namespace hlsh::cosim {

class MemoryDriver : public Driver {
public:
  MemoryDriver(const Channel &channel, Calls &calls, const Design &design) : Driver(channel, calls) {
    for (size_t number = 0;; number++) {
      const auto port = [&](const char *signal, size_t width) {
        return design.port(channel.protocol["ports." + std::to_string(number) + "." + signal], width);
      };
      if (!port("ce", 1)) {
        break;
      }
      const size_t width = channel.word_width;
      sides_.push_back({port("address", 0), port("ce", 1), port("we", 1), port("d", width), port("q", width),
                        calls.new_lane(), Bytes(channel.word_bytes)});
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

  /// A design may read ahead, past the end or between calls. That is harmless unless it uses the word.
  void access(Side &side) {
    const bool is_write = side.we && side.we.is_high();
    const bool is_known = is_write ? side.address.read() != nullptr : side.address.is_known();
    const uint64_t address = is_known ? side.address.number() : UINT64_MAX;
    Call *call = calls_.owner(side.lane, address);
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
    const uint64_t address = side.address.number();
    for (const Side *other = sides_.data(); other != &side; other++) {
      if (other->writer == side.writer && other->address.number() == address &&
          std::memcmp(other->d.read(), side.d.read(), channel_.word_bytes) != 0) {
        violation("collision", side.address.name());
      }
    }
    store_word(*side.writer, address, side.d.read());
  }

  const size_t latency_ = std::strtoull(channel_.protocol["latency"].c_str(), nullptr, 10);
  std::vector<Side> sides_;
};

} // namespace hlsh::cosim
