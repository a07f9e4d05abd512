// Uses the driver as a Linux program does. The test gives it a folder and a file in place of UIO's.
#include "xweigh.h"

int main(void) {
  XWeigh block;
  if (XWeigh_Initialize(&block, "absent") != XST_DEVICE_NOT_FOUND) return 1;
  if (XWeigh_Initialize(&block, "weigh") != XST_SUCCESS) return 2;
  XWeigh_Set_bias(&block, 0x12345678);
  printf("%d\n", XWEIGH_CONTROL_ADDR_BIAS_DATA);
  return XWeigh_Release(&block);
}
