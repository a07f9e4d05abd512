// Pointers that walk, compare, swap, point to pointers, are kept between calls, and change type.
#include <stddef.h>
#include <stdint.h>

static int masked_sum(const int *values, int count, int **mask) {
  int sum = 0;
  for (int i = 0; i < count; i++)
    if (**mask & i) sum += *(values + i);
  return sum;
}

static int *largest(int *first, int *end) {
  int *best = first;
  while (++first < end)
    if (*first > *best) best = first;
  return best;
}

static void exchange(int **a, int **b) {
  int *kept = *a;
  *a = *b;
  *b = kept;
}

static int twice(int value) { return 2 * value; }
static int negated(int value) { return -value; }
static int (*const actions[2])(int) = {twice, negated};

static const char *const names[3] = {"one", "three", "eleven"};

struct node {
  int value;
  struct node *next;
};

int top(int data[8], short grid[3][4], int *mask, unsigned char pick) {
  static int ring[5], *head = ring;
  *head++ = pick;
  if (head == ring + 5) head = ring;

  int *mask_copy = mask;
  int result = masked_sum(data + 1, pick & 7, &mask_copy) + *head;

  int even[8], odd[8], *from = even, *to = odd;
  for (int *source = data + 7, *target = even; source >= data; source--) *target++ = *source;
  for (int round = 0; round < (pick & 3); round++) {
    for (int i = 0; i < 8; i++) to[i] = from[i] / 2 + from[(i + 1) % 8] / 4;
    exchange(&from, &to);
  }
  int *best = largest(from, from + 8);
  data[best - from] = actions[pick >> 7](*best);

  short(*row)[4] = grid + pick % 3;
  (*row)[1] += (&grid[0][0])[pick % 12];
  result += ((const uint8_t *)data)[pick & 31];
  int *optional = pick & 16 ? mask : NULL;
  if (optional) *optional += 1;
  for (const char *letter = names[pick % 3]; *letter; letter++) result += *letter;

  struct node nodes[3] = {{1, NULL}, {data[0], &nodes[0]}, {data[1], &nodes[pick & 1]}};
  for (struct node *at = &nodes[2]; at; at = at->next) result ^= at->value;
  return result;
}

#ifndef __SYNTHESIS__
#include "bench.h"
int main(void) {
  int data[8], mask;
  short grid[3][4];
  for (int call = 0; call < 30; call++) {
    RANDOMIZE(data), RANDOMIZE(grid), RANDOMIZE(mask);
    top(data, grid, &mask, random_bits());
  }
  return 0;
}
#endif
