// Wide and narrow integers as ports, counters, statics and table entries, with references on both sides.
// tcl: set_directive_pipeline top/bytes
// figures: bytes.ii = 1, bytes.trips = 25
#include <ap_fixed.h>
#include <ap_shift_reg.h>
#include <complex>

struct packet {
  ap_uint<1> valid;
  ap_int<1> sign;
  ap_int<70> payload;
  ap_ufixed<9, -2> gain;
};

typedef std::complex<ap_fixed<10, 3, AP_RND_CONV, AP_SAT>> point;

static const ap_int<70> offsets[4] = {"0x1fffffffffffffffff", -3, "123456789012345678901", 0};
static const ap_fixed<12, 2> weights[5] = {0.1, -1.3, 1.99, 0.004, -2};

static ap_uint<100> mixed(ap_uint<100> a, ap_int<65> b) {
#pragma HLS inline off
  return (a ^ b) + (a >> b(5, 0));
}

ap_int<100> top(ap_uint<200> word, ap_uint<8> bytes_out[25], packet &state, point &turned, point by,
                volatile ap_uint<12> *tap) {
  static ap_uint<130> history = 5;
  static ap_shift_reg<ap_uint<12>, 5> delay;
bytes:
  for (ap_uint<5> i = 0; i < 25; i++) bytes_out[i] = word(8 * i + 7, 8 * i);
  for (ap_int<4> i = 4; i >= 0; --i) history[i * 20 + word[i]] = word[199 - i];
  history.lrotate(7);
  (state.valid, state.sign) = word(1, 0);
  state.payload += offsets[word(3, 2)] * state.sign;
  state.payload(3, 10) = word.range(20, 13);
  state.gain = state.gain * weights[word(30, 20) % 5] + word.xor_reduce() * ap_ufixed<1, -3>(0.0625);
  turned *= by;
  *tap = delay.shift(word, word(41, 40), word[50]);
  switch (word(61, 60)) {
  case 0: return history.countLeadingZeros();
  case 1: return mixed(history, state.payload);
  default: return mixed(word, history) / (word(99, 90) + 1);
  }
}

#ifndef __SYNTHESIS__
#include "bench.h"
int main() {
  packet state = {0, 0, 0, 0.1};
  ap_uint<8> bytes[25];
  volatile ap_uint<12> tap;
  for (int call = 0; call < 16; call++) {
    ap_uint<200> word = 0;
    for (int part = 0; part < 4; part++) word = word << 64 | random_bits();
    point turned(random_below(512) / 64.0 - 4, random_below(512) / 64.0 - 4);
    top(word, bytes, state, turned, point(random_below(64) / 32.0, -0.7), &tap);
  }
  return 0;
}
#endif
