// A reply that is read between two loops is not awaited before the first has sent the request.
// warning: Cannot merge loop 'scale' (@scale) into loop 'ask' (@ask): the second needs a result of the first
// cosim: waits
#include <hls_stream.h>

void top(hls::stream<int> &requests, hls::stream<int> &replies, int out[4]) {
#pragma HLS loop_merge
ask:
  for (int i = 0; i < 4; i++) requests.write(i); // @ask
  const int reply = replies.read();
scale:
  for (int i = 0; i < 4; i++) out[i] = reply + i; // @scale
}

#ifndef __SYNTHESIS__
int main() {
  hls::stream<int> requests, replies;
  int out[4];
  replies.write(7);
  top(requests, replies, out);
  while (!requests.empty()) requests.read();
  return 0;
}
#endif
