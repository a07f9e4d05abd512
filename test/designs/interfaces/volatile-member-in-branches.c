// One member of a beat is written in either arm of a branch, and the other after it.
#include "bench.h"

typedef struct {
  int value, tag;
} Beat;

void top(volatile Beat *out, int x, volatile int *note) {
#pragma HLS interface axis port=out
  if (x & 1) {
    out->value = x;
    *note = 1;
  } else {
    *note = 2;
    out->value = ~x;
    *note = 3;
  }
  out->tag = 7;
}

int main(void) {
  Beat out;
  int note;
  for (int call = 0; call < 4; call++) top(&out, 5 * call + 1, &note);
}
