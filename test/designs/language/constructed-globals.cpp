// What a global's constructor computes: by recursion with a local array in each call, and into a packed struct.

static int walk(int depth, const int *outer) {
  int own[2] = {depth, outer[0] * 2};
  if (depth == 0) return outer[1];
  const int below = walk(depth - 1, own);
  return below + own[below & 1];
}

struct table {
  int items[8];
  table() {
    const int start[2] = {1, 2};
    for (int i = 0; i < 8; i++) items[i] = walk(i, start);
  }
} walks;

static int low[2] = {1, 2}, high[2] = {5, 6};

struct __attribute__((packed)) cursor {
  char flag;
  int *at;
  cursor() : flag(1), at(low) {}
} place;

int top(int x, unsigned char pick) {
  if (pick == 3) place.at = high;
  place.at[pick & 1] += x;
  return walks.items[pick & 7] + low[0] + high[1];
}

#ifndef __SYNTHESIS__
#include "bench.h"
int main(void) {
  for (int call = 0; call < 8; call++) top(random_edge(), call);
  return 0;
}
#endif
