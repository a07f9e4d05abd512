// A plain variable that a loop declares keeps the last iteration's value, and an ap_int starts at zero.

#include "bench.h"
#include <ap_int.h>

typedef ap_int<12> Level;

template <class T> void repeat_edges(const T in[16], T out[16], Level levels[16]) {
pixels:
  for (int i = 0; i < 16; i++) {
#pragma HLS pipeline
    T pixel = in[i], edge;
    Level level;
    if (i % 4 == 0) {
      edge = pixel;
      level = pixel;
    }
    out[i] = pixel - edge;
    levels[i] = level;
  }
}

void top(const int in[16], int out[16], Level levels[16]) { repeat_edges(in, out, levels); }

int main() {
  int in[16], out[16];
  Level levels[16];
  for (int call = 0; call < 2; call++) {
    RANDOMIZE(in);
    top(in, out, levels);
  }
}
