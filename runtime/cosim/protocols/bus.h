// The bridge behind an ap_bus port. Every word of a write comes with its burst's address and size.

#pragma once

#include "../driver.h"

namespace hlsh::cosim {

class BusDriver : public Driver {
public:
  BusDriver(const Channel &channel, Rig &rig)
      : Driver(channel, rig), latency_(channel.protocol.number("latency")) {
    const auto port = [&](const char *signal, size_t width) {
      return rig.design.port(channel.protocol["stem"] + "_" + signal, width);
    };
    is_write_ = port("req_din", 1), has_room_ = port("req_full_n", 1), asks_ = port("req_write", 1);
    has_word_ = port("rsp_empty_n", 1), takes_ = port("rsp_read", 1);
    address_ = port("address", 32), size_ = port("size", 32);
    read_ = port("datain", channel.word_width), written_ = port("dataout", channel.word_width);
  }

  void drive() override {
    has_room_.set(is_open_ = !stalls_.waits());
    if (!is_offered_ && !replies_.empty() && replies_.front().first <= calls_.cycle && !stalls_.waits()) {
      read_.write(replies_.front().second.data());
      is_offered_ = true;
    }
    has_word_.set(is_offered_);
  }

  void sample() override {
    if (takes_.is_high() && is_offered_) {
      replies_.pop_front();
      is_offered_ = false;
    }
    if (!asks_.is_high() || !is_open_) {
      return;
    }
    if (calls_.running.empty()) {
      violation("noCall", asks_.name());
    }
    const uint64_t first = address_.read_number(), size = size_.read_number();
    if (first + size > channel_.word_count) {
      pass_end(address_.name(), std::max<uint64_t>(first, channel_.word_count));
    }
    if (beat_ > 0 && (!is_write_.is_high() || burst_ != std::pair(first, size))) {
      violation("brokenBurst", address_.name());
    }
    Call &call = *calls_.running.front();
    if (is_write_.is_high()) {
      store_word(call, first + beat_, written_.read());
      burst_ = {first, size};
      beat_ = (beat_ + 1) % size;
      return;
    }
    for (uint64_t word = first; word < first + size; word++) {
      replies_.emplace_back(calls_.cycle + 1 + latency_,
                            Bytes(word_of(call, word), word_of(call, word) + channel_.word_bytes));
    }
  }

  void finish(Call &) override {
    if (beat_ > 0 || !replies_.empty()) {
      violation("busyAtDone", (beat_ > 0 ? asks_ : has_word_).name());
    }
  }

private:
  Port is_write_, has_room_, asks_, has_word_, takes_, address_, size_, read_, written_;
  uint64_t latency_, beat_ = 0;
  bool is_open_ = false, is_offered_ = false;
  std::pair<uint64_t, uint64_t> burst_;
  /// Each word with the cycle from which it may be given.
  std::deque<std::pair<uint64_t, Bytes>> replies_;
};

} // namespace hlsh::cosim
