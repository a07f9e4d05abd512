// Blocks pass from a process to a task and on, through RAMs that both sides use at once. A line is printed.
// tool: vitis_hls
// cosim: stalls
// cosim: waits
// log: HLS_PRINT: row 4 of "100%"
// modules: top_print
#include <hls_print.h>
#include <hls_streamofblocks.h>
#include <hls_task.h>

typedef short row[8];

static void fill(hls::stream<short> &words, hls::stream_of_blocks<row> &rows) {
  for (int y = 0; y < 5; y++) {
    hls::write_lock<row> block(rows);
    for (int x = 0; x < 8; x++) block[x] = words.read();
    block[0] += block[7];
    hls::print("row %d of \"100%%\"\n", y);
  }
}

static void mirror(hls::stream_of_blocks<row> &rows, hls::stream_of_blocks<row> &mirrored) {
  hls::read_lock<row> source(rows);
  hls::write_lock<row> target(mirrored);
  for (int x = 0; x < 8; x++) target[x] = source[7 - x];
}

static void drain(hls::stream_of_blocks<row> &rows, hls::stream<short> &words) {
  for (int y = 0; y < 5; y++) {
    hls::read_lock<row> block(rows);
    for (int x = 0; x < 24; x++) words.write(block[3 * x % 8]);
  }
}

void top(hls::stream<short> &source, hls::stream<short> &target) {
#pragma HLS dataflow
  hls_thread_local hls::stream_of_blocks<row, 3> rows;
  hls_thread_local hls::stream_of_blocks<row> mirrored;
  fill(source, rows);
  hls_thread_local hls::task turn(mirror, rows, mirrored);
  drain(mirrored, target);
}

#ifndef __SYNTHESIS__
#include "bench.h"
int main() {
  hls::stream<short> source, target;
  for (int call = 0; call < 3; call++) {
    for (int i = 0; i < 40; i++) source.write(random_bits());
    top(source, target);
    for (int i = 0; i < 120; i++) target.read();
  }
  return 0;
}
#endif
