// Arguments in an AXI4-Lite bundle. They are written before each call and read after it, as a driver would.

#pragma once

#include "../driver.h"

namespace hlsh::cosim {

class RegisterDriver : public Driver {
public:
  RegisterDriver(const Channel &channel, Rig &rig)
      : Driver(channel, rig), input_(channel.protocol.within("input")),
        output_(channel.protocol.within("output")),
        bus_(rig.slaves.at((input_.entries.empty() ? output_ : input_)["bundle"])) {}

  void prepare(Call &call) override {
    if (!input_.entries.empty()) {
      bus_.write_bytes(input_.number("address"), word_of(call, 0), channel_.word_bytes);
    }
    if (input_.flag("valid")) {
      bus_.write(flags_of(input_), valid_bit);
    }
  }

  /// The design waits for these flags, and so they are looked after while it runs.
  void drive() override {
    if (is_polling_ || calls_.running.empty()) {
      return;
    }
    Call &call = *calls_.running.front();
    if (output_.flag("acknowledge")) {
      is_polling_ = true;
      bus_.read(flags_of(output_), [this, &call](uint32_t flags) {
        if (flags & valid_bit) {
          fetch(call, true);
          bus_.write(flags_of(output_), acknowledge_bit);
        }
        bus_.read(flags_of(output_), [this](uint32_t) { is_polling_ = false; });
      });
    }
    if (input_.flag("valid") && channel_.protocol.flag("volatile") && bus_.is_idle()) {
      bus_.write(flags_of(input_), valid_bit);
    }
  }

  void finish(Call &call) override {
    if (output_.entries.empty() || output_.flag("acknowledge")) {
      return;
    }
    if (!output_.flag("valid")) {
      return fetch(call, false);
    }
    bus_.read(flags_of(output_),
              [this, &call](uint32_t flags) { return flags & valid_bit ? fetch(call, true) : void(); });
  }

private:
  static constexpr uint32_t valid_bit = 1, acknowledge_bit = 2;

  uint64_t flags_of(const Properties &side) const {
    return side.number("address") + (channel_.word_bytes + 3) / 4 * 4;
  }

  void fetch(Call &call, bool is_flagged) {
    bus_.read_bytes(output_.number("address"), channel_.word_bytes,
                    [this, &call, is_flagged](const Bytes &word) {
                      is_flagged ? store_word(call, 0, word.data()) : store_unflagged(call, word.data());
                    });
  }

  Properties input_, output_;
  SlaveBus &bus_;
  bool is_polling_ = false;
};

class WindowDriver : public Driver {
public:
  WindowDriver(const Channel &channel, Rig &rig)
      : Driver(channel, rig), bus_(rig.slaves.at(channel.protocol["bundle"])),
        address_(channel.protocol.number("address")), slot_(channel.protocol.number("slot") / 8) {}

  void prepare(Call &call) override {
    image_.assign(channel_.word_count * slot_, 0);
    for (size_t word = 0; word < channel_.word_count; word++) {
      std::memcpy(&image_[word * slot_], word_of(call, word), channel_.word_bytes);
    }
    bus_.write_bytes(address_, image_.data(), image_.size());
  }

  void finish(Call &call) override {
    if (!channel_.protocol.flag("isWritten")) {
      return;
    }
    bus_.read_bytes(address_, image_.size(), [this, &call](const Bytes &image) {
      for (size_t word = 0; word < channel_.word_count; word++) {
        if (std::memcmp(&image[word * slot_], &image_[word * slot_], channel_.word_bytes) != 0) {
          store_word(call, word, &image[word * slot_]);
        }
      }
    });
  }

private:
  SlaveBus &bus_;
  uint64_t address_, slot_;
  Bytes image_;
};

} // namespace hlsh::cosim
