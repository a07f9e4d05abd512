// An array of block streams has a RAM for each. A directive sets the number of blocks, and an override of all
// FIFOs' depths does not, so a quick writer never gets further ahead of a slow reader than there are blocks.
// tool: vitis_hls
// tcl: config_dataflow -override_user_fifo_depth 16
// tcl: config_compile -pipeline_loops 0
// cosim: waits
#include <hls_streamofblocks.h>

typedef int row[4];

static void fill(int seed, hls::stream_of_blocks<row> &rows) {
  for (int y = 0; y < 12; y++) {
    hls::write_lock<row> block(rows);
    for (int x = 0; x < 4; x++) block[x] = seed + 4 * y + x;
  }
}

static void copy(hls::stream_of_blocks<row> &from, hls::stream_of_blocks<row> &to) {
  for (int y = 0; y < 12; y++) {
    hls::read_lock<row> source(from);
    hls::write_lock<row> target(to);
    for (int x = 0; x < 4; x++) target[x] = source[3 - x];
  }
}

static void drain(hls::stream_of_blocks<row> &rows, hls::stream<int> &words) {
  for (int y = 0; y < 12; y++) {
    hls::read_lock<row> block(rows);
    for (int x = 0; x < 30; x++) words.write(block[x & 3]);
  }
}

void top(int seed, hls::stream<int> &words) {
#pragma HLS dataflow
  hls::stream_of_blocks<row> rows[2];
#pragma HLS stream variable = rows depth = 3
  fill(seed, rows[0]);
  copy(rows[0], rows[1]);
  drain(rows[1], words);
}

#ifndef __SYNTHESIS__
int main() {
  hls::stream<int> words;
  for (int call = 0; call < 2; call++) top(1000 * call, words);
  while (!words.empty()) words.read();
}
#endif
