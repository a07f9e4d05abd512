// Loops that work in place on a bus overlap their iterations only where none reads what another wrote.
// warning: loop 'chained' (@chained), an iteration may read a word of 'data'
// warning: loop 'scattered' (@scattered), an iteration may read a word of 'data'
// figures: tiles.latency <= 205, waived.latency <= 205
// cosim: waits
// cosim: stalls
#include "bench.h"

static void load(const int *from, int tile[8]) {
#pragma HLS inline off
  for (int i = 0; i < 8; i++) tile[i] = from[i];
}

static void store(const int tile[8], int *to) {
#pragma HLS inline off
  for (int i = 0; i < 8; i++) to[i] = tile[7 - i] + i;
}

void top(int data[72], unsigned char step) {
#pragma HLS interface m_axi port=data offset=slave
tiles:
  for (int k = 0; k < 8; k++) {
#pragma HLS dataflow
    int tile[8];
    load(data + 8 * k, tile);
    store(tile, data + 8 * k);
  }
chained:
  for (int k = 0; k < 8; k++) { // @chained
#pragma HLS dataflow
    int tile[8];
    load(data + 8 * k, tile);
    store(tile, data + 8 * k + 1);
  }
scattered:
  for (int k = 0; k < 8; k++) { // @scattered
#pragma HLS dataflow
    int tile[8];
    load(data + k * step % 64, tile);
    store(tile, data + 8 * k);
  }
waived:
  for (int k = 0; k < 8; k++) {
#pragma HLS dataflow
#pragma HLS dependence variable=data inter false
    int tile[8];
    load(data + (k ^ 1) * 8, tile);
    store(tile, data + (k ^ 1) * 8);
  }
}

int main() {
  int data[72];
  for (unsigned char step : (unsigned char[]){0, 7, 200}) {
    for (int &word : data) word = random_below(1000);
    top(data, step);
  }
}
