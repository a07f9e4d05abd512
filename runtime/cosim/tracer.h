// How many words of an array C uses in a call. A port that takes words before the design asks for them
// must be given just that many, and its ports cannot say how many that is. Nor can an output with no valid
// signal say whether it was written, and C may have written the value that was there already.

#pragma once

#include "plan.h"

#include <algorithm>
#include <map>

namespace hlsh::cosim {

class Tracer {
public:
  void begin(const Plan &plan, uint8_t *const *arguments) {
    ranges_.clear();
    outputs_.clear();
    for (const Channel &channel : plan.channels) {
      if (channel.protocol.flag("unflagged") && !outputs_.count(channel.argument)) {
        outputs_[channel.argument] = {arguments[channel.argument],
                                      Bytes(plan.argument_sizes[channel.argument])};
      }
      if (channel.protocol.flag("traced")) {
        const uint8_t *data = arguments[channel.argument];
        const bool is_written = channel.protocol["direction"] == "out";
        ranges_.push_back({&channel, data, plan.argument_sizes[channel.argument], is_written, {}, 0});
        ranges_.back().touched.resize(ranges_.back().size);
      }
    }
    is_on_ = true;
  }

  void end() { is_on_ = false; }

  void touch(const uint8_t *data, uint64_t bytes, bool is_write) {
    for (auto each = outputs_.begin(); is_on_ && each != outputs_.end(); ++each) {
      each->second.touch(data, bytes, is_write);
    }
    for (size_t at = 0; is_on_ && at < ranges_.size(); at++) {
      Range &range = ranges_[at];
      const uintptr_t offset = reinterpret_cast<uintptr_t>(data) - reinterpret_cast<uintptr_t>(range.data);
      if (offset < range.size && is_write == range.is_written) {
        std::memset(&range.touched[offset], 1, std::min<uint64_t>(bytes, range.size - offset));
        range.accesses += offset <= range.channel->offset && range.channel->offset < offset + bytes;
      }
    }
  }

  /// Up to the last word that was touched. Each access to a volatile word counts.
  uint64_t words_used(const Channel &channel) const {
    const Range &range = *std::find_if(ranges_.begin(), ranges_.end(),
                                       [&](const Range &each) { return each.channel == &channel; });
    if (channel.protocol.flag("volatile")) {
      return range.accesses;
    }
    for (size_t word = channel.word_count; word-- > 0;) {
      for (const Field &field : channel.fields) {
        if (channel.holds(field, word) &&
            std::memchr(&range.touched[channel.place(word) + field.offset], 1, field.size)) {
          return word + 1;
        }
      }
    }
    return 0;
  }

  /// Whether C has surely given an unflagged output a value.
  bool has_written(const Channel &channel) const {
    const auto found = outputs_.find(channel.argument);
    return channel.protocol.flag("unflagged") &&
           std::all_of(channel.fields.begin(), channel.fields.end(), [&](const Field &field) {
             return std::memchr(&found->second.written[channel.offset + field.offset], 1, field.size);
           });
  }

private:
  /// What is stored after a read may only put the old value back, which the hardware need not do.
  struct Output {
    const uint8_t *data;
    Bytes written;
    bool was_read = false;

    void touch(const uint8_t *place, uint64_t bytes, bool is_write) {
      const uintptr_t offset = reinterpret_cast<uintptr_t>(place) - reinterpret_cast<uintptr_t>(data);
      if (offset < written.size() && !(was_read |= !is_write)) {
        std::memset(&written[offset], 1, std::min<uint64_t>(bytes, written.size() - offset));
      }
    }
  };

  struct Range {
    const Channel *channel;
    const uint8_t *data;
    size_t size;
    bool is_written;
    Bytes touched;
    uint64_t accesses;
  };

  std::vector<Range> ranges_;
  /// By argument.
  std::map<size_t, Output> outputs_;
  bool is_on_ = false;
};

/// Made on first use and never destroyed, since constructors and destructors may call the top function too.
inline Tracer &tracer() {
  static Tracer *const only = new Tracer;
  return *only;
}

} // namespace hlsh::cosim
