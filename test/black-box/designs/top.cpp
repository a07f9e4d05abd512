#include "models.h"

static void feed(const uint16_t data[8], Bytes &bytes) {
mixing:
  for (int i = 0; i < 3; i++) {
#pragma HLS pipeline
    uint16_t gap = 77;
    const uint16_t mixed = mix(data[i], data[i + 4], &gap);
    bytes.write(mixed + gap + (mixed >> 8));
  }
}

void top(const uint16_t data[8], Bytes &out, unsigned totals[2]) {
  static uint8_t words[2][3] = {{1, 2, 3}, {4, 5, 6}};
  hls::stream<uint8_t, 3> bytes;
  feed(data, bytes);
  drain(bytes, out, words[data[3] & 1], totals[1]);
}

void region(const uint16_t data[8], Bytes &out, unsigned totals[2]) {
#pragma HLS dataflow
  static uint8_t words[3];
  Bytes bytes;
  feed(data, bytes);
  unsigned total = 5;
  drain(bytes, out, words, total);
  totals[1] = total;
}

static uint16_t swapped(uint16_t word) {
#pragma HLS inline off
  return swap_bytes(word) + 1;
}

void constants(const uint16_t data[8], Bytes &out, unsigned totals[2]) {
  totals[0] = swapped(0x1234) + swap_bytes(data[0] & 1 ? 7 : 9);
}

#ifndef __SYNTHESIS__
int main() {
  unsigned totals[2] = {0, 100};
  for (uint16_t call = 0; call < 5; call++) {
    uint16_t data[8];
    for (int i = 0; i < 8; i++) data[i] = (call * 8 + i) * 40503 + call / 2;
    Bytes out;
    TOP(data, out, totals);
    while (!out.empty()) out.read();
  }
}
#endif
