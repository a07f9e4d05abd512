// A static stream that a call need not empty cannot be sized from one call.
// warning: 'pending' (@stream) may keep words from one call to the next
#include <hls_stream.h>

int top(int x) {
  static hls::stream<int> pending; // @stream
  static bool isOdd;
  pending.write(x);
  isOdd = !isOdd;
  if (isOdd) return 0;
  const int first = pending.read();
  return first - pending.read();
}

#ifndef __SYNTHESIS__
int main() {
  for (int call = 0; call < 6; call++) top(call * call);
}
#endif
