// The second run of the test bench: the RTL's outputs take the place of the C function. They are also
// compared with C's, once they are in memory, so that arguments which overlap are judged as the bench sees
// them.

#pragma once

#include "bench_memory.h"

namespace hlsh::cosim {

class Replayer {
public:
  Replayer() : channels_(plan_.channels.size()), readable_(plan_.argument_sizes.size()) {}

  uint64_t calls() const { return call_; }

  void replace_call(uint8_t *const *arguments) {
    if (uint64_t work; !work_.next(work)) {
      Finding("extraCall").with("call", call_).save("replay.json");
      std::fflush(nullptr);
      std::_Exit(1);
    }
    for (size_t at = 0; at < readable_.size(); at++) {
      readable_[at] = probe_.readable(arguments[at], plan_.argument_sizes[at]);
    }
    for (const Channel &channel : plan_.channels) {
      Data &data = channels_[channel.index];
      data.given.load(inputs_);
      data.expected.load(expected_);
      data.actual.load(actual_);
      data.size_before = channel.is_stream() ? stream_of(channel, arguments).size() : 0;
    }
    for (const Channel &channel : plan_.channels) {
      channel.is_stream() ? apply_stream(channel, stream_of(channel, arguments))
                          : apply_array(channel, arguments);
    }
    for (const Channel &channel : plan_.channels) {
      if (!has_differed_) {
        channel.is_stream() ? compare_stream(channel) : compare_array(channel, arguments);
      }
    }
    call_++;
  }

private:
  struct Data {
    Block given, expected, actual;
    size_t size_before;
  };

  /// Null for a word that lies beyond the bench's memory.
  uint8_t *data_of(const Channel &channel, size_t word, uint8_t *const *arguments) const {
    const size_t place = channel.place(word);
    return place + channel.extent(word) <= readable_[channel.argument] ? arguments[channel.argument] + place
                                                                       : nullptr;
  }

  void apply_array(const Channel &channel, uint8_t *const *arguments) {
    const Block &actual = channels_[channel.index].actual;
    for (size_t word = 0; word < actual.written.size(); word++) {
      if (uint8_t *data = actual.written[word] ? data_of(channel, word, arguments) : nullptr) {
        channel.unpack(&actual.words[word * channel.word_bytes], data, word);
      }
    }
  }

  /// Several channels may carry the members of one stream's elements. The first adds or removes them.
  void apply_stream(const Channel &channel, stream_state &stream) {
    const Data &data = channels_[channel.index];
    if (!channel.is_output_stream) {
      while (stream.size() > 0 && stream.size() + data.actual.moved > data.size_before) {
        stream.pop();
      }
      return;
    }
    for (size_t word = 0; word < data.actual.moved; word++) {
      if (stream.size() <= data.size_before + word) {
        std::memset(stream.extend(), 0, stream.element_size());
      }
      auto *element = static_cast<uint8_t *>(stream.peek(data.size_before + word));
      channel.unpack(&data.actual.words[word * channel.word_bytes], element);
    }
  }

  /// Only the words that either side touched count: the rest may not even belong to the argument.
  void compare_array(const Channel &channel, uint8_t *const *arguments) {
    const auto &[given, expected, actual, size_before] = channels_[channel.index];
    if (!channel.is_shared || (expected.words.empty() && actual.written.empty())) {
      return;
    }
    const Bytes &after = expected.words.empty() ? given.words : expected.words;
    Bytes seen(channel.word_bytes);
    for (size_t word = 0; word < channel.word_count && !has_differed_; word++) {
      const size_t at = word * channel.word_bytes;
      const bool is_written = !actual.written.empty() && actual.written[word];
      if (!is_written && std::memcmp(&after[at], &given.words[at], channel.word_bytes) == 0) {
        continue;
      }
      if (const uint8_t *data = data_of(channel, word, arguments)) {
        channel.pack(data, seen.data(), word);
        compare_word(channel, word, &after[at], seen.data(), is_written);
      } else if (is_written) {
        compare_word(channel, word, &after[at], &actual.words[at], true);
      }
    }
  }

  void compare_stream(const Channel &channel) {
    const auto &[given, expected, actual, size_before] = channels_[channel.index];
    const size_t common = channel.is_output_stream ? std::min(expected.moved, actual.moved) : 0;
    for (size_t word = 0; word < common && !has_differed_; word++) {
      const size_t at = word * channel.word_bytes;
      compare_word(channel, word, &expected.words[at], &actual.words[at], true);
    }
    if (!has_differed_ && expected.moved != actual.moved) {
      differ(Finding("count").with("c", expected.moved).with("rtl", actual.moved), channel);
    }
  }

  static bool is_nan(const Field &field, const uint8_t *word) {
    if (!field.is_float || field.width > 64) {
      return false;
    }
    uint64_t bits = 0;
    copy_bits(reinterpret_cast<uint8_t *>(&bits), 0, word, field.low_bit, field.width - 1);
    return bits > (field.width == 16 ? 0x7c00 : field.width == 32 ? 0x7f800000 : 0x7ff0000000000000);
  }

  static std::string hexadecimal(const Channel &channel, const uint8_t *word) {
    std::string text = "0x";
    for (size_t byte = channel.word_bytes; byte-- > 0;) {
      text += {"0123456789abcdef"[word[byte] >> 4], "0123456789abcdef"[word[byte] & 15]};
    }
    return text;
  }

  void compare_word(const Channel &channel, size_t word, const uint8_t *c, const uint8_t *rtl,
                    bool is_written) {
    if (std::memcmp(c, rtl, channel.word_bytes) == 0) {
      return;
    }
    for (const Field &field : channel.fields) {
      const size_t end = is_nan(field, c) && is_nan(field, rtl) ? 0 : field.low_bit + field.width;
      for (size_t bit = field.low_bit; bit < end; bit++) {
        if (bit_at(c, bit) != bit_at(rtl, bit)) {
          Finding finding(is_written ? "value" : "unwritten");
          finding.with("word", word)
              .with("c", hexadecimal(channel, c))
              .with("rtl", hexadecimal(channel, rtl));
          return differ(finding, channel);
        }
      }
    }
  }

  void differ(Finding finding, const Channel &channel) {
    finding.with("call", call_).with("channel", channel.index).save("difference.json");
    has_differed_ = true;
  }

  Plan plan_;
  MemoryProbe probe_;
  File work_{"work.dat", "r"}, inputs_{"inputs.dat", "r"}, expected_{"c_outputs.dat", "r"};
  File actual_{"rtl_outputs.dat", "r"};
  std::vector<Data> channels_;
  std::vector<size_t> readable_;
  uint64_t call_ = 0;
  bool has_differed_ = false;
};

} // namespace hlsh::cosim
