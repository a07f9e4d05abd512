// A design with a directive, a setting and a flag of each kind that must survive a change of launcher.

export const scaler = {
  'include/gain.h': '#define GAIN (BASE + 2)\n',
  'source files/scale.c': `#include "gain.h"
void scale(const short in[16], int out[16], short bias) {
  short copy[16];
load:
  for (int i = 0; i < 16; i++) copy[i] = in[i];
  for (int i = 0; i < 16; i++) {
    int product = copy[15 - i] * bias;
    out[i] = product + GAIN;
  }
}
`,
  'scale_test.c': `#include <stdlib.h>
void scale(const short in[16], int out[16], short bias);
int main(int count, char **words) {
  short in[16] = {[15] = 7};
  int out[16];
  scale(in, out, 3);
  return out[0] != (count > 1 ? atoi(words[1]) : 24);
}
`,
};

export const scalerSetUp = [
  'set_top scale',
  'add_files {source files/scale.c} -cflags {-Iinclude -DBASE=1}',
  'add_files -tb scale_test.c',
  'set_part xczu7ev-ffvc1156-2-e',
  'create_clock -period 250MHz',
];
