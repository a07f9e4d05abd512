// An argument behind an AXI4 master: its words are put in the bundle's memory, and fetched back from it.

#pragma once

#include "../driver.h"

namespace hlsh::cosim {

class MasterDriver : public Driver {
public:
  MasterDriver(const Channel &channel, Rig &rig)
      : Driver(channel, rig), memory_(rig.masters.at(channel.protocol["bundle"])),
        region_(memory_.regions[channel.argument]), base_(rig.design.port(channel.protocol["base"], 0)),
        size_(channel.protocol.number("size")), layout_(channel) {
    const std::string bundle = channel.protocol["baseRegister.bundle"];
    registers_ = bundle.empty() ? nullptr : &rig.slaves.at(bundle);
    layout_.offset = channel.protocol.number("offset");
    for (size_t at = 0; at < layout_.dimensions.size(); at++) {
      layout_.dimensions[at].stride = channel.protocol.number("strides." + std::to_string(at));
    }
    region_.element = layout_.dimensions[0].stride;
    region_.size = std::max<uint64_t>(region_.size,
                                      channel.word_count ? layout_.place(channel.word_count - 1) + size_ : 0);
    region_.alignment = std::max<uint64_t>({region_.alignment, size_, channel.protocol.number("alignment")});
    region_.is_movable = base_ || registers_;
    region_.buffer = channel.protocol["alias.buffer"];
    region_.origin = channel.protocol.number("alias.offset") * region_.element;
    if (!region_.buffer.empty()) {
      Region::aliased.push_back(&region_);
    }
  }

  void prepare(Call &call) override {
    memory_.place(call.number);
    for (size_t word = 0; word < channel_.word_count; word++) {
      std::memcpy(&region_.bytes[layout_.place(word)], word_of(call, word), channel_.word_bytes);
    }
    if (registers_) {
      const auto *bytes = reinterpret_cast<const uint8_t *>(&region_.base);
      registers_->write_bytes(channel_.protocol.number("baseRegister.address"), bytes,
                              memory_.address_bytes());
    }
  }

  void present(const Call *call) override {
    if (base_) {
      call ? base_.set_number(region_.base) : base_.spoil();
    }
  }

  void finish(Call &call) override {
    memory_.check_idle();
    for (size_t word = 0; word < channel_.word_count; word++) {
      const size_t place = layout_.place(word);
      if (std::memchr(&region_.written[place], 1, size_)) {
        store_word(call, word, &region_.bytes[place]);
      }
    }
  }

private:
  MasterMemory &memory_;
  Region &region_;
  Port base_;
  SlaveBus *registers_;
  size_t size_;
  /// The channel as it lies on the bus.
  Channel layout_;
};

} // namespace hlsh::cosim
