// tool: vitis_hls
// error: another argument reads through the bundle 'gmem'
#include <hls_burst_maxi.h>

int top(hls::burst_maxi<int> a, hls::burst_maxi<int> b) {
  a.read_request(0, 1);
  b.read_request(0, 1);
  const int second = b.read();
  return second - a.read();
}
