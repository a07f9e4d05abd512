// The outputs that the vendor's manual works out for pointer arguments: plain, with arithmetic, and volatile.

void top(int *running, int sums[5], const volatile int *input, int *four_reads, const int words[4], int pairs[2],
         int *kept) {
  static int total;
  *running = total += *running;

  int sum = 0;
  for (int *at = sums; at != sums + 4; at++) *at = sum += *(at + 1);

  *four_reads = *input + *input + *input + *input;

  static int all_reads;
  *kept = all_reads += *four_reads;

  pairs[0] = *words + *(words + 1);
  pairs[1] = pairs[0] + *(words + 2) + *(words + 3);
}

#ifndef __SYNTHESIS__
#include <string.h>
int main(void) {
  const int words[4] = {0, 1, 2, 3};
  int running[4], four_reads[4], kept[4], pairs[2], wrong = 0;
  for (int call = 0; call < 4; call++) {
    int sums[5] = {0, 1, 2, 3, 4};
    running[call] = call;
    top(&running[call], sums, &call, &four_reads[call], words, pairs, &kept[call]);
    wrong |= memcmp(sums, (int[]){1, 3, 6, 10}, 4 * sizeof(int)) != 0;
  }
  return wrong || memcmp(running, (int[]){0, 1, 3, 6}, sizeof running) ||
         memcmp(kept, (int[]){0, 4, 12, 24}, sizeof kept) ||
         memcmp(four_reads, (int[]){0, 4, 8, 12}, sizeof four_reads) || pairs[0] != 1 || pairs[1] != 6;
}
#endif
