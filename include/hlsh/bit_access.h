// Reading and writing single bits and ranges at positions known only at run time.
// Bits outside the value read as zero and ignore writes; simulation warns of them.

#ifndef HLSH_BIT_ACCESS_H
#define HLSH_BIT_ACCESS_H

#include "integer.h"

#ifndef __SYNTHESIS__
#include <cstdio>
#endif

namespace hlsh {

#ifdef __SYNTHESIS__
HLSH_INLINE int checked_index(int index, int) { return index; }
#else
inline int checked_index(int index, int width) {
  if (index < 0 || index >= width) {
    std::fprintf(stderr, "WARNING: Bit index %d is outside the value, whose bits are 0 to %d.\n", index,
                 width - 1);
  }
  return index;
}
#endif

template <int Width> struct bit_access {
  typedef natural<Width> word;
  typedef shifter<Width, false> shift;

  static HLSH_INLINE bool bit(word value, int index) { return bit_at<0, Width>(shift::right(value, index)); }

  static HLSH_INLINE word with_bit(word value, int index, bool set) {
    word mask = shift::left(word(1), index);
    return HLSH_SELECT(set, value | mask, value & ~mask);
  }

  // A range is its end `low`, which holds the value's lowest bit, and the signed distance `span` to its other
  // end. With `x(8 * i + 7, 8 * i)` the span folds to a constant, and the reversed case disappears.

  static HLSH_INLINE int length(int span) { return HLSH_SELECT(span < 0, -span, span) + 1; }

  static HLSH_INLINE word range(word value, int low, int span) {
    word ordered = HLSH_SELECT(span < 0, reversed(value), value);
    return shift::right(ordered, start(low, span)) & low_mask<Width>(length(span));
  }

  static HLSH_INLINE word with_range(word value, int low, int span, word part) {
    word field = low_mask<Width>(length(span));
    word mask = shift::left(field, start(low, span));
    word placed = shift::left(part & field, start(low, span));
    return (value & ~HLSH_SELECT(span < 0, reversed(mask), mask)) |
           HLSH_SELECT(span < 0, reversed(placed), placed);
  }

  static HLSH_INLINE word rotated_left(word value, unsigned amount) {
    return shift::left(value, amount) | shift::right(value, Width - amount);
  }

private:
  static HLSH_INLINE int start(int low, int span) { return HLSH_SELECT(span < 0, Width - 1 - low, low); }
};

} // namespace hlsh

#endif
