// A shift register with one tap that can be read at any position. Position 0 holds the newest element.

#ifndef HLSH_AP_SHIFT_REG_H
#define HLSH_AP_SHIFT_REG_H

#include "hlsh/config.h"

#ifndef __SYNTHESIS__
#include <cstdio>
#include <cstdlib>
#endif

template <class Element, unsigned Depth = 32> class ap_shift_reg {
  static_assert(Depth > 0, "The depth of an ap_shift_reg must be at least 1.");

public:
#ifdef __SYNTHESIS__
  ap_shift_reg() = default;
#else
  ap_shift_reg() : Array() {}
#endif
  HLSH_INLINE explicit ap_shift_reg(const char *) : ap_shift_reg() {}

  ap_shift_reg(const ap_shift_reg &) = delete;
  ap_shift_reg &operator=(const ap_shift_reg &) = delete;

  HLSH_INLINE Element read(unsigned position = Depth - 1) const {
#ifndef __SYNTHESIS__
    if (position >= Depth) {
      std::fprintf(stderr, "ERROR: Position %u is outside an ap_shift_reg of depth %u.\n", position, Depth);
      std::exit(1);
    }
#endif
    return Array[position];
  }

  /// Reads `position` first, then moves every element up by one and puts `input` at position 0.
  inline Element shift(Element input, unsigned position = Depth - 1, bool enable = true) {
    const Element tapped = read(position);
#ifdef __SYNTHESIS__
#pragma HLS INLINE
#pragma HLS ARRAY_PARTITION variable = Array complete
#endif
    if (enable) {
      for (unsigned index = Depth - 1; index > 0; index--) {
#ifdef __SYNTHESIS__
#pragma HLS UNROLL
#endif
        Array[index] = Array[index - 1];
      }
      Array[0] = input;
    }
    return tapped;
  }

private:
  Element Array[Depth];
};

#endif
