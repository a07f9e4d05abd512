// Edge detection at one pixel a cycle. Two line buffers and a sliding window let each pixel of the
// image be read only once.

#include "sobel.h"

static int magnitude(int value) { return value < 0 ? -value : value; }

void sobel(const uint8_t image[HEIGHT][WIDTH], uint8_t edges[HEIGHT - 2][WIDTH - 2]) {
  static uint8_t lines[2][WIDTH];
  uint8_t window[3][3] = {{0}};

rows:
  for (int y = 0; y < HEIGHT; y++) {
  columns:
    for (int x = 0; x < WIDTH; x++) {
      uint8_t column[3] = {lines[0][x], lines[1][x], image[y][x]};
      lines[0][x] = column[1];
      lines[1][x] = column[2];
      for (int i = 0; i < 3; i++) {
        window[i][0] = window[i][1];
        window[i][1] = window[i][2];
        window[i][2] = column[i];
      }

      int across = 0, down = 0;
      for (int i = 0; i < 3; i++) {
        int weight = i == 1 ? 2 : 1;
        across += weight * (window[i][2] - window[i][0]);
        down += weight * (window[2][i] - window[0][i]);
      }
      int strength = magnitude(across) + magnitude(down);
      if (y >= 2 && x >= 2) edges[y - 2][x - 2] = strength > 255 ? 255 : strength;
    }
  }
}
