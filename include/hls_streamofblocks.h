// hls::stream_of_blocks: a stream of whole arrays, which a process holds one at a time through a lock.
// In hardware the blocks lie in one RAM that both sides reach at once, and only their numbers travel.

#ifndef HLSH_HLS_STREAMOFBLOCKS_H
#define HLSH_HLS_STREAMOFBLOCKS_H

#include "hls_stream.h"

namespace hls {

template <class Block> class read_lock;
template <class Block> class write_lock;
template <class Block, int Depth = 2> class stream_of_blocks;

template <class Block> class stream_of_blocks<Block, 2> {
public:
  stream_of_blocks() = default;
  HLSH_INLINE stream_of_blocks(const char *name) : ready(name) {}

  HLSH_INLINE bool empty() const { return ready.empty(); }

#ifdef __SYNTHESIS__
  HLSH_INLINE bool full() const { return taken.full(); }

protected:
  static const int most_blocks = 64;

private:
  HLSH_INLINE Block &at(unsigned char number) { return blocks[number]; }

  // The compiler cuts these down to the depth that the variable is declared with, and `next` wraps there.
  stream<unsigned char> ready;
  /// Holds a word for each block that is not free.
  stream<bool> taken;
  unsigned char next;
  Block blocks[most_blocks];
#else
  bool full() const { return false; }

protected:
  static const int most_blocks = 64;

private:
  struct holder {
    Block block;
  };
  stream<holder *> ready;
#endif

  friend class read_lock<Block>;
  friend class write_lock<Block>;
};

/// A stream of any depth can be passed wherever one of the usual depth is expected.
template <class Block, int Depth> class stream_of_blocks : public stream_of_blocks<Block, 2> {
  static_assert(Depth > 0 && Depth <= stream_of_blocks<Block, 2>::most_blocks,
                "An hls::stream_of_blocks holds 1 to 64 blocks.");

public:
  stream_of_blocks() = default;
  HLSH_INLINE stream_of_blocks(const char *name) : stream_of_blocks<Block, 2>(name) {}
};

/// Waits for a free block, and sends it when the lock goes out of scope.
template <class Block> class write_lock {
public:
  write_lock(const write_lock &) = delete;

#ifdef __SYNTHESIS__
  HLSH_INLINE write_lock(stream_of_blocks<Block> &stream) : stream_(stream) {
#pragma HLS stream variable = stream.blocks type = unsync
    stream.taken.write(true);
    number_ = stream.next++;
  }
  HLSH_INLINE ~write_lock() {
    // A reference to the member would keep the lock in memory, and hide which stream it holds.
    const unsigned char number = number_;
    stream_.ready.write(number);
  }
  HLSH_INLINE operator Block &() { return stream_.at(number_); }
#else
  write_lock(stream_of_blocks<Block> &stream) : stream_(stream), held_(new holder()) {}
  ~write_lock() { stream_.ready.write(held_); }
  operator Block &() { return held_->block; }
#endif

  template <class Index> HLSH_INLINE auto operator[](const Index &index) -> decltype((*(Block *)nullptr)[0]) {
    return static_cast<Block &>(*this)[index];
  }

private:
  stream_of_blocks<Block> &stream_;
#ifdef __SYNTHESIS__
  unsigned char number_;
#else
  typedef typename stream_of_blocks<Block>::holder holder;
  holder *held_;
#endif
};

/// Waits for the next block, and frees it when the lock goes out of scope.
template <class Block> class read_lock {
public:
  read_lock(const read_lock &) = delete;

#ifdef __SYNTHESIS__
  HLSH_INLINE read_lock(stream_of_blocks<Block> &stream) : stream_(stream), number_(stream.ready.read()) {
#pragma HLS stream variable = stream.blocks type = unsync
  }
  HLSH_INLINE ~read_lock() { stream_.taken.read(); }
  HLSH_INLINE operator Block &() { return stream_.at(number_); }
#else
  read_lock(stream_of_blocks<Block> &stream) : held_(stream.ready.read()) {
    held_ = held_ ? held_ : new holder();
  }
  ~read_lock() { delete held_; }
  operator Block &() { return held_->block; }
#endif

  template <class Index> HLSH_INLINE auto operator[](const Index &index) -> decltype((*(Block *)nullptr)[0]) {
    return static_cast<Block &>(*this)[index];
  }

private:
#ifdef __SYNTHESIS__
  stream_of_blocks<Block> &stream_;
  unsigned char number_;
#else
  typedef typename stream_of_blocks<Block>::holder holder;
  holder *held_;
#endif
};

} // namespace hls

#endif
