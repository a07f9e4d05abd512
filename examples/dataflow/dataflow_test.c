#include <stdio.h>

void dataflow(const short in[64], int out[64]);

int main(void) {
  int errors = 0;
  for (int frame = 1; frame <= 6; frame++) {
    short in[64];
    int out[64];
    // The mean of a ramp of even steps is whole, so the centred sums follow a parabola.
    for (int i = 0; i < 64; i++) in[i] = (short)(2 * frame * i);
    dataflow(in, out);
    for (int i = 0; i < 64; i++) errors += out[63 - i] != frame * (i + 1) * (i - 63);
  }
  printf("%d errors\n", errors);
  return errors != 0;
}
