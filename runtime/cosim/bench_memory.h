// Reaching the test bench's data. An argument declared as an array may point to a smaller object, so
// whatever follows that object is read too, as far as it can be.

#pragma once

#include "plan.h"

#include <hlsh/stream_state.h>
#include <sys/auxv.h>
#include <sys/mman.h>
#include <unistd.h>

// The linker's bounds of the variables that start at zero.
extern "C" char _edata, _end;

namespace hlsh::cosim {

class MemoryProbe {
public:
  MemoryProbe() : page_(sysconf(_SC_PAGESIZE)) {
    if (pipe(pipe_) != 0) {
      give_up("cannot make a pipe");
    }
  }

  /// How many of `size` bytes can be read. The kernel refuses a bad address where a load would crash.
  size_t readable(const uint8_t *data, size_t size) const {
    if (is_always_mapped(data, size)) {
      return size;
    }
    size_t known = 0;
    for (char byte; known < size && write(pipe_[1], data + known, 1) == 1 && read(pipe_[0], &byte, 1) == 1;) {
      known += page_ - reinterpret_cast<uintptr_t>(data + known) % page_;
    }
    return std::min(known, size);
  }

  /// Memory that no reading past the end of one of the bench's objects can run into.
  uint8_t *fenced(size_t size) const {
    void *start = mmap(nullptr, page_ + size + 1, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (start == MAP_FAILED || mprotect(start, page_, PROT_NONE) != 0) {
      give_up("out of memory");
    }
    return static_cast<uint8_t *>(start) + page_;
  }

private:
  /// Most arguments are on the main stack or among the program's variables, and need no system call.
  bool is_always_mapped(const uint8_t *data, size_t size) const {
    const auto address = [](const void *pointer) { return reinterpret_cast<uintptr_t>(pointer); };
    const auto lies_in = [&](uintptr_t low, uintptr_t high) {
      return low <= address(data) && address(data) <= high && size <= high - address(data);
    };
    const uintptr_t frame = address(__builtin_frame_address(0));
    const bool is_main_stack = frame < stack_top_ && stack_top_ - frame < uintptr_t{120} << 20;
    return (is_main_stack && lies_in(frame, stack_top_)) || lies_in(address(&_edata), address(&_end));
  }

  /// The kernel puts the program's name at the top of the stack.
  uintptr_t stack_top_ = getauxval(AT_EXECFN);
  size_t page_;
  int pipe_[2];
};

inline stream_state &stream_of(const Channel &channel, uint8_t *const *arguments) {
  return **reinterpret_cast<stream_state **>(arguments[channel.argument] + channel.offset);
}

/// Appends the stream's elements from `first` on.
inline void pack_elements(const Channel &channel, const stream_state &stream, size_t first, Bytes &words) {
  for (size_t element = first; element < stream.size(); element++) {
    words.resize(words.size() + channel.word_bytes);
    channel.pack(static_cast<const uint8_t *>(stream.peek(element)),
                 &words[words.size() - channel.word_bytes]);
  }
}

} // namespace hlsh::cosim
