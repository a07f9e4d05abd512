#include <stdio.h>

unsigned char operator_core(unsigned char front, unsigned char back, unsigned char opacity);

int main(void) {
  int errors = 0;
  for (int opacity = 0; opacity < 256; opacity += 15)
    errors += operator_core(200, 40, (unsigned char)opacity) != (200 * opacity + 40 * (255 - opacity)) / 256;
  printf("%d errors\n", errors);
  return errors != 0;
}
