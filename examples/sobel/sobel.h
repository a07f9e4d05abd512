#ifndef SOBEL_H
#define SOBEL_H

#include <stdint.h>

#define HEIGHT 16
#define WIDTH 24

void sobel(const uint8_t image[HEIGHT][WIDTH], uint8_t edges[HEIGHT - 2][WIDTH - 2]);

#endif
