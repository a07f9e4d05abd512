// A constant goes from floating point to fixed point by a shorter way than a variable does. Both must agree.

#include "check.h"
#include <ap_fixed.h>

#define AROUND(x) x, -(x), (x) * (1 + 0x1p-52), -(x) * (1 + 0x1p-52), (x) * (1 - 0x1p-53), -(x) * (1 - 0x1p-53)
#define SAMPLES                                                                                              \
  AROUND(0.0), AROUND(0x1p-1070), AROUND(0x1p-57), AROUND(0.03125), AROUND(0.0625), AROUND(0.1),             \
      AROUND(0.1875), AROUND(0.5), AROUND(1.0), AROUND(3.9375), AROUND(4.0), AROUND(8.0), AROUND(15.96875),  \
      AROUND(16.0), AROUND(33.3), AROUND(0x1p56), AROUND(0x1p57), AROUND(1e300)

template <class Type> void check_table() {
  static constexpr Type table[] = {SAMPLES};
  static volatile double samples[] = {SAMPLES};
  for (unsigned at = 0; at < sizeof table / sizeof table[0]; at++)
    CHECK(table[at] == Type(double(samples[at])));
}

template <ap_q_mode Rounding, ap_o_mode Overflow> void check_formats() {
  check_table<ap_fixed<6, 3, Rounding, Overflow>>();
  check_table<ap_fixed<4, -1, Rounding, Overflow>>();
  check_table<ap_fixed<56, 0, Rounding, Overflow>>();
  check_table<ap_fixed<56, 56, Rounding, Overflow>>();
}

template <ap_q_mode Rounding> void check_overflows() {
  check_formats<Rounding, AP_SAT>();
  check_formats<Rounding, AP_WRAP_SM>();
  check_table<ap_ufixed<6, 3, Rounding, AP_WRAP>>();
}

int main() {
  check_overflows<AP_RND>();
  check_overflows<AP_RND_ZERO>();
  check_overflows<AP_RND_CONV>();
  check_overflows<AP_TRN>();
  check_overflows<AP_TRN_ZERO>();
  return finish();
}
