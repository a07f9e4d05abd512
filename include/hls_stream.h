// hls::stream: a queue without bounds in simulation, a FIFO or a port in hardware.
// The object is one pointer in both, so a struct of streams has one layout.

#ifndef HLSH_HLS_STREAM_H
#define HLSH_HLS_STREAM_H

#include "hlsh/config.h"

// Designs count on getting these from here.
#include <cstddef>
#include <iostream>
#include <string>

#ifdef __SYNTHESIS__
extern "C" {
void __hlsh_stream_read(const volatile void *stream, void *element) noexcept;
void __hlsh_stream_write(const volatile void *stream, const void *element) noexcept;
bool __hlsh_stream_can_read(const volatile void *stream) noexcept;
bool __hlsh_stream_can_write(const volatile void *stream) noexcept;
}
#else
#include "hlsh/stream_state.h"
#include <new>
#endif

namespace hls {

template <class Element, int Depth = 0> class stream;

template <class Element> class stream<Element, 0> {
public:
  typedef Element value_type;

  stream(const stream &) = delete;
  stream &operator=(const stream &) = delete;

#ifdef __SYNTHESIS__
  stream() = default;
  HLSH_INLINE stream(const char *) {}
  HLSH_INLINE stream(const std::string &) {}
  HLSH_INLINE void set_name(const char *) {}

  HLSH_INLINE bool empty() const { return !__hlsh_stream_can_read(this); }
  HLSH_INLINE bool full() const { return !__hlsh_stream_can_write(this); }
  HLSH_INLINE void read(Element &element) { __hlsh_stream_read(this, __builtin_addressof(element)); }
  HLSH_INLINE void write(const Element &element) { __hlsh_stream_write(this, __builtin_addressof(element)); }

  /// Hardware cannot count what waits in a stream. Left undefined, so that a design that asks is refused.
  std::size_t size() const;
#else
  stream() : state_(hlsh::new_unnamed_stream<Element>()) {}
  stream(const char *name) : state_(new hlsh::stream_state(sizeof(Element), name)) {}
  stream(const std::string &name) : stream(name.c_str()) {}
  ~stream() { delete state_; }
  void set_name(const char *name) { state_->set_name(name); }

  bool empty() const { return state_->stays_empty(false); }
  bool full() const { return false; }
  std::size_t size() const { return empty() ? 0 : state_->size(); }

  void read(Element &element) {
    if (state_->stays_empty(true)) {
      element = Element();
    } else {
      Element *oldest = static_cast<Element *>(state_->peek());
      element = *oldest;
      oldest->~Element();
    }
    state_->pop();
  }

  void write(const Element &element) { ::new (state_->extend()) Element(element); }
#endif

  HLSH_INLINE Element read() {
    Element element;
    read(element);
    return element;
  }

  HLSH_INLINE bool read_nb(Element &element) {
    const bool ready = !empty();
    if (ready) {
      read(element);
    }
    return ready;
  }

  HLSH_INLINE bool write_nb(const Element &element) {
    const bool ready = !full();
    if (ready) {
      write(element);
    }
    return ready;
  }

  HLSH_INLINE void operator>>(Element &element) { read(element); }
  HLSH_INLINE void operator<<(const Element &element) { write(element); }

private:
#ifdef __SYNTHESIS__
  void *state_;
#else
  hlsh::stream_state *state_;
#endif
};

/// A stream with a depth can be passed wherever one without is expected.
template <class Element, int Depth> class stream : public stream<Element, 0> {
  static_assert(Depth > 0, "The depth of an hls::stream cannot be negative.");

public:
  stream() = default;
  HLSH_INLINE stream(const char *name) : stream<Element, 0>(name) {}
  HLSH_INLINE stream(const std::string &name) : stream<Element, 0>(name) {}
};

} // namespace hls

#endif
