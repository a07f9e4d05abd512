// The queue behind an hls::stream in simulation. It knows its elements only by their size, so
// co-simulation can record and refill any stream through the one pointer that the stream object holds.

#ifndef HLSH_STREAM_STATE_H
#define HLSH_STREAM_STATE_H

#include <cstddef>
#include <cstdio>
#include <cstdlib>
#include <cstring>

namespace hlsh {

class stream_state;

/// What hls::tasks need of all streams.
struct stream_activity {
  unsigned long long moves;
  /// Lets other tasks run. `waits` says that the caller can do nothing until the stream has a word.
  void (*on_empty)(const stream_state &stream, bool waits);

  static stream_activity &get() {
    static stream_activity only;
    return only;
  }
};

class stream_state {
public:
  stream_state(std::size_t element_size, const char *name)
      : element_size_(element_size), name_(nullptr), blocks_(nullptr), block_count_(0), block_capacity_(0),
        head_(0), size_(0) {
    set_name(name);
  }

  stream_state(const stream_state &) = delete;
  stream_state &operator=(const stream_state &) = delete;

  ~stream_state() {
    if (size_ > 0) {
      warn("contains leftover data");
    }
    for (std::size_t block = 0; block < block_count_; block++) {
      std::free(blocks_[block]);
    }
    std::free(blocks_);
    std::free(name_);
  }

  std::size_t element_size() const { return element_size_; }
  const char *name() const { return name_; }

  /// The number of elements waiting.
  std::size_t size() const { return size_; }

  /// Whether nothing waits, even after any tasks have had their turns.
  bool stays_empty(bool waits) const {
    if (size_ == 0 && stream_activity::get().on_empty) {
      stream_activity::get().on_empty(*this, waits);
    }
    return size_ == 0;
  }

  void set_name(const char *name) {
    char *copy = static_cast<char *>(checked(std::malloc(std::strlen(name) + 1)));
    std::strcpy(copy, name);
    std::free(name_);
    name_ = copy;
  }

  /// The element `index` places behind the oldest. It stays at this address until it is popped.
  void *peek(std::size_t index = 0) const {
    const std::size_t position = head_ + index;
    return blocks_[position / block_length] + position % block_length * element_size_;
  }

  /// Adds an element and leaves its bytes for the caller to fill.
  void *extend() {
    if (head_ + size_ == block_count_ * block_length) {
      add_block();
    }
    stream_activity::get().moves++;
    return peek(size_++);
  }

  void push(const void *element) { std::memcpy(extend(), element, element_size_); }

  /// Removes the oldest element, copying it out unless `element` is null. An empty queue warns instead.
  bool pop(void *element = nullptr) {
    if (size_ == 0) {
      warn("is read while empty");
      return false;
    }
    if (element) {
      std::memcpy(element, peek(), element_size_);
    }
    stream_activity::get().moves++;
    head_++;
    size_--;
    if (size_ == 0) {
      head_ = 0;
    } else if (head_ >= block_length && head_ >= size_) {
      drop_spent_blocks();
    }
    return true;
  }

private:
  static const std::size_t block_length = 64;

  void warn(const char *problem) const {
    std::printf("WARNING: Hls::stream '%s' %s, which may result in RTL simulation hanging.\n", name_,
                problem);
  }

  static void *checked(void *memory) {
    if (!memory) {
      std::fputs("ERROR: An hls::stream has grown past the available memory.\n", stderr);
      std::abort();
    }
    return memory;
  }

  void add_block() {
    if (block_count_ == block_capacity_) {
      block_capacity_ = 2 * block_capacity_ + 1;
      blocks_ = static_cast<char **>(checked(std::realloc(blocks_, block_capacity_ * sizeof(char *))));
    }
    // A type's alignment divides its size, so the size's lowest set bit is always enough.
    const std::size_t lowest_bit = element_size_ & (0 - element_size_);
    const std::size_t alignment = lowest_bit < sizeof(void *) ? sizeof(void *) : lowest_bit;
    blocks_[block_count_++] =
        static_cast<char *>(checked(aligned_alloc(alignment, block_length * element_size_)));
  }

  void drop_spent_blocks() {
    const std::size_t spent = head_ / block_length;
    for (std::size_t block = 0; block < spent; block++) {
      std::free(blocks_[block]);
    }
    block_count_ -= spent;
    std::memmove(blocks_, blocks_ + spent, block_count_ * sizeof(char *));
    head_ -= spent * block_length;
  }

  std::size_t element_size_;
  char *name_;
  char **blocks_;
  std::size_t block_count_;
  std::size_t block_capacity_;
  std::size_t head_;
  std::size_t size_;
};

/// A queue named like `hls::stream<int>.1`. The type is cut from a signature that ends in `= int]`.
inline stream_state *new_unnamed_stream(std::size_t element_size, const char *signature, unsigned number) {
  const char *equals = std::strstr(signature, "= ");
  const char *type = equals ? equals + 2 : "?]";
  char name[256];
  std::snprintf(name, sizeof name, "hls::stream<%.*s>.%u", static_cast<int>(std::strlen(type)) - 1, type,
                number);
  return new stream_state(element_size, name);
}

template <class Element> stream_state *new_unnamed_stream() {
  static unsigned count = 0;
  return new_unnamed_stream(sizeof(Element), __PRETTY_FUNCTION__, ++count);
}

} // namespace hlsh

#endif
