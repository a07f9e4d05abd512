// The processor's end of an AXI4-Lite port. It makes one transaction at a time.

#pragma once

#include "../port.h"

#include <deque>
#include <functional>
#include <memory>

namespace hlsh::cosim {

class SlaveBus {
public:
  SlaveBus(const Properties &bundle, const Design &design, uint64_t seed) : stalls_(seed, bundle["name"]) {
    const auto port = [&](const std::string &signal, size_t width = 1) {
      return design.port("s_axi_" + bundle["name"] + "_" + signal, width);
    };
    const size_t width = bundle.number("addressWidth");
    write_address_ = {port("AWVALID"), port("AWREADY"), port("AWADDR", width)};
    write_data_ = {port("WVALID"), port("WREADY"), port("WDATA", 32)};
    read_address_ = {port("ARVALID"), port("ARREADY"), port("ARADDR", width)};
    strobes_ = port("WSTRB", 4);
    read_data_ = port("RDATA", 32);
    written_ = {Offer(port("BVALID"), {port("BRESP", 2)}), port("BREADY"), port("BRESP", 2)};
    read_ = {Offer(port("RVALID"), {read_data_, port("RRESP", 2)}), port("RREADY"), port("RRESP", 2)};
  }

  bool is_idle() const { return queue_.empty(); }

  /// `on_taken` is called in the cycle in which the slave takes the data.
  void write(uint64_t address, uint32_t data, std::function<void(uint32_t)> on_taken = {}) {
    queue_.push_back({address, data, 0xf, std::move(on_taken)});
  }

  /// With random stalls, some words go in two parts, each with noise in the bytes that it does not strobe.
  void write_bytes(uint64_t address, const uint8_t *bytes, size_t count) {
    for (size_t at = 0; at < count; at += 4) {
      uint32_t data = 0;
      std::memcpy(&data, bytes + at, std::min<size_t>(4, count - at));
      if (stalls_.one_in(4)) {
        queue_.push_back({address + at, data ^ 0x00ffff00, 0x9, {}});
        queue_.push_back({address + at, data ^ 0xff0000ff, 0x6, {}});
      } else {
        write(address + at, data);
      }
    }
  }

  void read(uint64_t address, std::function<void(uint32_t)> on_answer) {
    queue_.push_back({address, 0, 0, std::move(on_answer)});
  }

  /// Reads whole words, and gives them together.
  void read_bytes(uint64_t address, size_t count, std::function<void(const Bytes &)> on_answer) {
    const auto bytes = std::make_shared<Bytes>((count + 3) / 4 * 4);
    for (size_t at = 0; at < count; at += 4) {
      read(address + at, [=](uint32_t data) {
        std::memcpy(&(*bytes)[at], &data, 4);
        if (at + 4 >= count) {
          on_answer(*bytes);
        }
      });
    }
  }

  void drive() {
    const Transaction *next = queue_.empty() ? nullptr : &queue_.front();
    const bool is_write = next && next->strobes;
    ask(write_address_, is_write, next ? next->address : 0);
    if (ask(write_data_, is_write, next ? next->data : 0)) {
      strobes_.set_number(next->strobes);
    }
    ask(read_address_, next && !is_write, next ? next->address : 0);
    for (Answer *answer : {&written_, &read_}) {
      answer->ready.set(answer->is_ready = !stalls_.waits());
    }
  }

  void sample() {
    const bool is_written = answers(written_, write_address_.is_taken && write_data_.is_taken);
    const bool is_read = answers(read_, read_address_.is_taken);
    is_taken(write_address_);
    is_taken(read_address_);
    if (is_taken(write_data_) && queue_.front().callback) {
      queue_.front().callback(0);
    }
    if (!is_written && !is_read) {
      if (!queue_.empty() && ++waited_ > patience) {
        violation("noAnswer", (queue_.front().strobes ? written_ : read_).offer.valid().name());
      }
      return;
    }
    const Transaction done = std::move(queue_.front());
    queue_.pop_front();
    write_address_.is_taken = write_data_.is_taken = read_address_.is_taken = false;
    waited_ = 0;
    if (is_read) {
      done.callback(read_data_.read_number());
    }
  }

private:
  static constexpr uint64_t patience = 10000;

  /// A read has no strobes.
  struct Transaction {
    uint64_t address;
    uint32_t data, strobes;
    std::function<void(uint32_t)> callback;
  };

  struct Question {
    Port valid, ready, payload;
    bool is_valid = false, is_taken = false, is_stale = false;
  };

  struct Answer {
    Offer offer;
    Port ready, response;
    bool is_ready = false;
  };

  /// Gives whether the question is put in this cycle.
  bool ask(Question &question, bool is_wanted, uint64_t payload) {
    const bool begins = is_wanted && !question.is_valid && !question.is_taken && !stalls_.waits();
    if (begins) {
      question.payload.set_number(payload);
    } else if (question.is_stale) {
      question.payload.spoil();
    }
    question.is_stale = false;
    question.valid.set(question.is_valid |= begins);
    return begins;
  }

  static bool is_taken(Question &question) {
    const bool is_now = question.ready.is_high() && question.is_valid;
    if (is_now) {
      question.is_valid = false;
      question.is_taken = question.is_stale = true;
    }
    return is_now;
  }

  static bool answers(Answer &answer, bool is_asked) {
    if (answer.offer.valid().is_high() && !is_asked) {
      violation("unasked", answer.offer.valid().name());
    }
    const bool moves = answer.offer.sample(answer.is_ready);
    if (moves && answer.response.read_number() != 0) {
      violation("refused", answer.response.name());
    }
    return moves;
  }

  Stalls stalls_;
  Question write_address_, write_data_, read_address_;
  Answer written_, read_;
  Port strobes_, read_data_;
  std::deque<Transaction> queue_;
  uint64_t waited_ = 0;
};

} // namespace hlsh::cosim
