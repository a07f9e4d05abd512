// The top's interface, as src/sim/plan.ts writes it, and the packing of C data into words.

#pragma once

#include "files.h"

namespace hlsh::cosim {

/// Named settings, such as the port that plays each part in a protocol.
struct Properties {
  std::vector<std::pair<std::string, std::string>> entries;

  /// Empty when there is no such key.
  std::string operator[](const std::string &key) const {
    for (const auto &entry : entries) {
      if (entry.first == key) {
        return entry.second;
      }
    }
    return "";
  }

  bool flag(const std::string &key) const { return (*this)[key] == "true"; }

  uint64_t number(const std::string &key) const { return std::strtoull((*this)[key].c_str(), nullptr, 10); }

  /// Those whose keys start with `key` and a dot, without that.
  Properties within(const std::string &key) const {
    Properties inner;
    for (const auto &entry : entries) {
      if (entry.first.rfind(key + ".", 0) == 0) {
        inner.entries.emplace_back(entry.first.substr(key.size() + 1), entry.second);
      }
    }
    return inner;
  }

  std::vector<Properties> list(const std::string &key) const {
    std::vector<Properties> items;
    for (Properties item; !(item = within(key + "." + std::to_string(items.size()))).entries.empty();) {
      items.push_back(item);
    }
    return items;
  }
};

struct Dimension {
  size_t length, stride;
};

struct Field {
  size_t offset, size, width;
  bool is_signed, is_float;
  /// Where the field starts in a word.
  size_t low_bit;
  /// Where an array does not fill its last words: the field is data only at indices below these.
  std::vector<size_t> lengths = {};
};

inline bool bit_at(const uint8_t *bytes, size_t bit) { return bytes[bit / 8] >> bit % 8 & 1; }

/// The bits that are copied to must be zero.
inline void copy_bits(uint8_t *to, size_t to_bit, const uint8_t *from, size_t from_bit, size_t count) {
  size_t done = 0;
  if (to_bit % 8 == 0 && from_bit % 8 == 0) {
    done = count / 8 * 8;
    std::memcpy(to + to_bit / 8, from + from_bit / 8, count / 8);
  }
  for (; done < count; done++) {
    to[(to_bit + done) / 8] |= bit_at(from, from_bit + done) << (to_bit + done) % 8;
  }
}

struct Channel {
  size_t index, argument, offset;
  /// Zero unless the data is an hls::stream.
  size_t element_size;
  /// Whether the caller sees what the function does to the data.
  bool is_shared;
  std::vector<Dimension> dimensions;
  std::vector<Field> fields;
  Properties protocol;
  size_t word_count = 1, word_width = 0, word_bytes = 0;
  bool is_output_stream = false;

  bool is_stream() const { return element_size > 0; }

  /// Where a word's data starts within the argument.
  size_t place(size_t word) const {
    size_t at = offset;
    for (size_t rank = dimensions.size(); rank-- > 1;) {
      at += word % dimensions[rank].length * dimensions[rank].stride;
      word /= dimensions[rank].length;
    }
    return dimensions.empty() ? at : at + word * dimensions[0].stride;
  }

  /// Whether a field of the word with this index stands for data, and is not padding.
  bool holds(const Field &field, size_t index) const {
    for (size_t rank = field.lengths.size(); rank-- > 0; index /= dimensions[rank].length) {
      if (index % dimensions[rank].length >= field.lengths[rank]) {
        return false;
      }
    }
    return field.size > 0;
  }

  /// The bytes of C data that a word's fields reach over.
  size_t extent(size_t index) const {
    size_t end = 0;
    for (const Field &field : fields) {
      end = holds(field, index) ? std::max(end, field.offset + field.size) : end;
    }
    return end;
  }

  void pack(const uint8_t *data, uint8_t *word, size_t index = 0) const {
    std::memset(word, 0, word_bytes);
    for (const Field &field : fields) {
      if (holds(field, index)) {
        copy_bits(word, field.low_bit, data + field.offset, 0, field.width);
      }
    }
  }

  void unpack(const uint8_t *word, uint8_t *data, size_t index = 0) const {
    for (const Field &field : fields) {
      if (!holds(field, index)) {
        continue;
      }
      uint8_t *bytes = data + field.offset;
      std::memset(bytes, 0, field.size);
      copy_bits(bytes, 0, word, field.low_bit, field.width);
      if (field.is_signed && field.width < 8 * field.size && bit_at(bytes, field.width - 1)) {
        const size_t partial = field.width / 8;
        bytes[partial] |= 0xff << field.width % 8;
        std::memset(bytes + partial + 1, 0xff, field.size - partial - 1);
      }
    }
  }
};

class Plan {
public:
  /// The clock, the reset, the block protocol and the limits on a call's length.
  Properties top;
  std::vector<size_t> argument_sizes;
  std::vector<Channel> channels;

  Plan() : file_("plan.txt", "r") {
    top = properties();
    argument_sizes.resize(number());
    for (size_t &size : argument_sizes) {
      size = number();
    }
    for (size_t index = 0, count = number(); index < count; index++) {
      channels.push_back(channel(index));
    }
  }

private:
  std::string word() {
    char text[1024];
    if (std::fscanf(file_.stream(), "%1023s", text) != 1) {
      give_up("plan.txt ends early");
    }
    return text;
  }

  size_t number() { return std::strtoull(word().c_str(), nullptr, 10); }

  Properties properties() {
    Properties result;
    for (size_t count = number(); count > 0; count--) {
      std::string key = word();
      result.entries.emplace_back(key, word());
    }
    return result;
  }

  Channel channel(size_t index) {
    Channel result{index, number(), number(), number(), number() != 0, {}, {}, {}};
    for (size_t count = number(); count > 0; count--) {
      result.dimensions.push_back({number(), number()});
      result.word_count *= result.dimensions.back().length;
    }
    for (size_t count = number(); count > 0; count--) {
      Field field{number(), number(), number(), number() != 0, number() != 0, result.word_width};
      for (size_t rank = number(); rank > 0; rank--) {
        field.lengths.push_back(number());
      }
      result.fields.push_back(field);
      result.word_width += field.width;
    }
    result.word_bytes = (result.word_width + 7) / 8;
    result.protocol = properties();
    result.is_output_stream = result.is_stream() && result.protocol["direction"] == "out";
    return result;
  }

  File file_;
};

} // namespace hlsh::cosim
