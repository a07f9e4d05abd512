// The first run of the test bench: the C function runs, and what each call takes and gives is saved.

#pragma once

#include "bench_memory.h"
#include "tracer.h"

namespace hlsh::cosim {

/// The basic blocks of the design's code that have run in this call: a measure of its work.
inline uint64_t blocks_run = 0;

/// A copy of what waits in an input stream, since the function destroys what it reads.
class WaitingWords {
public:
  void refresh(const Channel &channel, const stream_state &stream) {
    if (!is_continued_by(channel, stream)) {
      words_.clear();
      first_ = 0;
    }
    pack_elements(channel, stream, count(channel), words_);
  }

  /// The words that the call read, and the first few that it left, so that the RTL finds them there too.
  Block take(const Channel &channel, const stream_state &stream) {
    const size_t waiting = count(channel);
    Block block;
    block.moved = waiting - std::min(waiting, stream.size());
    const auto first = words_.begin() + first_ * channel.word_bytes;
    block.words.assign(first, first + std::min<size_t>(waiting, block.moved + 16) * channel.word_bytes);
    first_ += block.moved;
    head_ = stream.size() > 0 ? stream.peek() : nullptr;
    return block;
  }

private:
  size_t count(const Channel &channel) const { return words_.size() / channel.word_bytes - first_; }

  /// A bench may fill a stream once and make a call for each word. Copying it every time would be quadratic.
  bool is_continued_by(const Channel &channel, const stream_state &stream) const {
    const size_t left = count(channel), samples = 32;
    if (left <= 8 * samples || stream.size() < left || stream.peek() != head_) {
      return false;
    }
    Bytes word(channel.word_bytes);
    for (size_t sample = 0; sample <= samples; sample++) {
      const size_t element = sample * (left - 1) / samples;
      channel.pack(static_cast<const uint8_t *>(stream.peek(element)), word.data());
      if (std::memcmp(word.data(), &words_[(first_ + element) * word.size()], word.size()) != 0) {
        return false;
      }
    }
    return true;
  }

  Bytes words_;
  size_t first_ = 0;
  const void *head_ = nullptr;
};

class Recorder {
public:
  Recorder() : waiting_(plan_.channels.size()), sizes_before_(plan_.channels.size()) {
    for (size_t size : plan_.argument_sizes) {
      images_.push_back({probe_.fenced(size), probe_.fenced(size), 0});
    }
  }

  void enter(uint8_t *const *arguments) {
    for (const Channel &channel : plan_.channels) {
      if (channel.is_output_stream) {
        sizes_before_[channel.index] = stream_of(channel, arguments).size();
      } else if (channel.is_stream()) {
        waiting_[channel.index].refresh(channel, stream_of(channel, arguments));
      }
    }
    for (size_t at = 0; at < images_.size(); at++) {
      images_[at].readable = probe_.readable(arguments[at], plan_.argument_sizes[at]);
    }
    tracer().begin(plan_, arguments);
    // From here until the second images are taken, nothing that they might take in is changed.
    blocks_run = 0;
    take_images(arguments, &Image::before);
  }

  void leave(uint8_t *const *arguments) {
    const uint64_t work = blocks_run;
    tracer().end();
    blocks_run = 0;
    take_images(arguments, &Image::after);
    work_.put(work);
    for (const Channel &channel : plan_.channels) {
      Block given, result;
      if (channel.is_output_stream) {
        pack_elements(channel, stream_of(channel, arguments), sizes_before_[channel.index], result.words);
        given.moved = result.moved = result.words.size() / channel.word_bytes;
      } else if (channel.is_stream()) {
        given = waiting_[channel.index].take(channel, stream_of(channel, arguments));
        result.moved = given.moved;
      } else {
        const Image &image = images_[channel.argument];
        given.moved = channel.protocol.flag("traced") ? tracer().words_used(channel) : channel.word_count;
        given.words = pack_array(channel, image.before);
        if (channel.is_shared) {
          result.words = pack_array(channel, image.after);
        }
        if (result.words == given.words) {
          result.words.clear();
        }
        given.written.resize(!result.words.empty() || tracer().has_written(channel), 1);
      }
      given.save(inputs_);
      result.save(expected_);
    }
  }

  void flush() {
    for (File *file : {&work_, &inputs_, &expected_}) {
      file->flush();
    }
  }

private:
  struct Image {
    uint8_t *before, *after;
    size_t readable;
  };

  void take_images(uint8_t *const *arguments, uint8_t *Image::*side) {
    for (size_t at = 0; at < images_.size(); at++) {
      const Image &image = images_[at];
      if (image.readable > 0) {
        std::memcpy(image.*side, arguments[at], image.readable);
      }
      std::memset(image.*side + image.readable, 0, plan_.argument_sizes[at] - image.readable);
    }
  }

  static Bytes pack_array(const Channel &channel, const uint8_t *image) {
    Bytes words(channel.word_count * channel.word_bytes);
    for (size_t word = 0; word < channel.word_count; word++) {
      channel.pack(image + channel.place(word), &words[word * channel.word_bytes], word);
    }
    return words;
  }

  Plan plan_;
  MemoryProbe probe_;
  File work_{"work.dat", "w"}, inputs_{"inputs.dat", "w"}, expected_{"c_outputs.dat", "w"};
  std::vector<Image> images_;
  std::vector<WaitingWords> waiting_;
  std::vector<size_t> sizes_before_;
};

} // namespace hlsh::cosim
