// hls::burst_maxi: an AXI4 master whose bursts the design asks for itself. Offsets and lengths count words.
// The object is one pointer. In simulation it points to the data, and in hardware to the bus's queues.

#ifndef HLSH_HLS_BURST_MAXI_H
#define HLSH_HLS_BURST_MAXI_H

#include "ap_int.h"
#include "hls_stream.h"

#ifndef __SYNTHESIS__
#include <deque>
#include <map>
#endif

namespace hlsh {

#ifdef __SYNTHESIS__
/// The compiler knows these members by name, and joins them to the port's adapter.
template <class Word> struct burst_queues {
  struct request {
    std::size_t offset;
    unsigned length;
  };
  struct beat {
    Word word;
    ap_uint<sizeof(Word)> strobes;
  };

  hls::stream<request> read_requests, write_requests;
  hls::stream<Word> read_data;
  hls::stream<beat> write_data;
  hls::stream<bool> replies;
};
#else
/// What has been asked of one buffer, and not yet moved.
struct burst_state {
  struct request {
    std::size_t offset, length;
  };
  std::deque<request> reads, writes;
  std::size_t replies = 0;

  static burst_state &of(const void *data) {
    static std::map<const void *, burst_state> states;
    return states[data];
  }

  static void require(bool holds, const char *fault) {
    if (!holds) {
      std::fprintf(stderr, "ERROR: hls::burst_maxi: %s. The hardware would hang or read old data.\n", fault);
      std::exit(1);
    }
  }

  std::size_t next(std::deque<request> &requests, const char *fault) {
    require(!requests.empty(), fault);
    const std::size_t offset = requests.front().offset++;
    if (--requests.front().length == 0) {
      requests.pop_front();
      replies += &requests == &writes;
    }
    return offset;
  }
};
#endif

} // namespace hlsh

namespace hls {

template <class Word> class burst_maxi {
public:
#ifdef __SYNTHESIS__
  /// Only the test bench can make one from a pointer. Left undefined, so that a design that tries is refused.
  burst_maxi(Word *data);

  HLSH_INLINE void read_request(std::size_t offset, unsigned length) {
    if (length > 0) {
      queues_->read_requests.write({offset, length});
    }
  }
  HLSH_INLINE Word read() { return queues_->read_data.read(); }

  HLSH_INLINE void write_request(std::size_t offset, unsigned length) {
    queues_->write_requests.write({offset, length});
  }
  HLSH_INLINE void write(const Word &word, ap_int<sizeof(Word)> bytes = -1) {
    queues_->write_data.write({word, bytes});
  }
  HLSH_INLINE void write_response() { queues_->replies.read(); }

private:
  hlsh::burst_queues<Word> *queues_;
#else
  burst_maxi(Word *data) : data_(data) {}

  void read_request(std::size_t offset, unsigned length) {
    for (const auto &write : state().writes) {
      state().require(write.offset >= offset + length || offset >= write.offset + write.length,
                      "a read is asked of words that are still to be written");
    }
    if (length > 0) {
      state().reads.push_back({offset, length});
    }
  }
  Word read() { return data_[state().next(state().reads, "read() has no read_request() left")]; }

  void write_request(std::size_t offset, unsigned length) {
    length > 0 ? state().writes.push_back({offset, length}) : void(state().replies++);
  }

  void write(const Word &word, ap_int<sizeof(Word)> bytes = -1) {
    Word &target = data_[state().next(state().writes, "write() has no write_request() left")];
    for (std::size_t at = 0; at < sizeof(Word); at++) {
      if (bytes[at]) {
        reinterpret_cast<char *>(&target)[at] = reinterpret_cast<const char *>(&word)[at];
      }
    }
  }

  void write_response() {
    state().require(state().replies-- > 0, "write_response() comes before its request has all its words");
  }

private:
  hlsh::burst_state &state() const { return hlsh::burst_state::of(data_); }

  Word *data_;
#endif
};

} // namespace hls

#endif
