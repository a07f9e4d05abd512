// Checks the edges of a disc on a slope against the two kernels applied directly.

#include "sobel.h"

#include <stdio.h>
#include <stdlib.h>

static const int kernel[3][3] = {{-1, 0, 1}, {-2, 0, 2}, {-1, 0, 1}};

int main(void) {
  uint8_t image[HEIGHT][WIDTH], edges[HEIGHT - 2][WIDTH - 2] = {{0}};
  for (int y = 0; y < HEIGHT; y++) {
    for (int x = 0; x < WIDTH; x++) {
      int is_inside = (x - 12) * (x - 12) + (y - 8) * (y - 8) < 30;
      image[y][x] = 3 * x + y + (is_inside ? 60 : 0);
    }
  }

  sobel(image, edges);

  int errors = 0;
  for (int y = 0; y < HEIGHT - 2; y++) {
    for (int x = 0; x < WIDTH - 2; x++) {
      int across = 0, down = 0;
      for (int i = 0; i < 9; i++) {
        across += kernel[i / 3][i % 3] * image[y + i / 3][x + i % 3];
        down += kernel[i % 3][i / 3] * image[y + i / 3][x + i % 3];
      }
      int strength = abs(across) + abs(down);
      errors += edges[y][x] != (strength > 255 ? 255 : strength);
    }
  }
  printf("%d pixels are wrong\n", errors);
  return errors != 0;
}
