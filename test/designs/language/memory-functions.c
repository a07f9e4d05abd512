// memcpy, memmove, memset, memcmp and strlen, with sizes that vary, overlap, and cut across elements.
#include <stdint.h>
#include <string.h>

struct entry {
  char key[3];
  short value;
};

int top(int words[16], uint8_t bytes[16], struct entry entries[4], unsigned char pick) {
  int local[16] = {0};
  memcpy(local + 2, words, (pick & 7) * sizeof(int));
  memmove(local + (pick >> 3 & 3), local + 2, 8 * sizeof(int));
  memset(words, pick, 6);
  memcpy(words + 8, local, sizeof local / 2);

  uint32_t unaligned;
  memcpy(&unaligned, bytes + pick % 13, sizeof unaligned);
  memcpy(bytes, &local[3], pick & 3);

  struct entry kept[4];
  memcpy(kept, entries, sizeof kept);
  memset(&entries[pick & 3], 0, sizeof entries[0]);
  entries[pick >> 6] = kept[pick & 3];

  char text[8] = "abcdefg";
  text[pick & 7] = 0;
  const int order = memcmp(bytes, bytes + 8, pick >> 5);
  return unaligned + strlen(text) + (order > 0) - 2 * (order < 0) + 64 * (strcmp(text, "abc") == 0);
}

#ifndef __SYNTHESIS__
#include "bench.h"
int main(void) {
  int words[16];
  uint8_t bytes[16];
  struct entry entries[4];
  for (int call = 0; call < 30; call++) {
    RANDOMIZE(words), RANDOMIZE(bytes), RANDOMIZE(entries);
    memcpy(bytes + 8, bytes, call % 8);
    top(words, bytes, entries, random_bits());
  }
  return 0;
}
#endif
