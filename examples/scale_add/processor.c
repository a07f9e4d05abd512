// How bare-metal software uses the exported driver. This file is for the SDK, and no part of the design.

#include "xil_cache.h"
#include "xscale_add.h"

int run_scale_add(XScale_add *block, const int *x, int *y, short gain, int count) {
  // The masters reach memory behind the processor's caches.
  Xil_DCacheFlushRange((UINTPTR)x, count * sizeof *x);
  Xil_DCacheFlushRange((UINTPTR)y, count * sizeof *y);
  XScale_add_Set_x(block, (UINTPTR)x);
  XScale_add_Set_y(block, (UINTPTR)y);
  XScale_add_Set_gain(block, gain);
  XScale_add_Set_count(block, count);
  XScale_add_Start(block);
  while (!XScale_add_IsDone(block)) {
  }
  Xil_DCacheInvalidateRange((UINTPTR)y, count * sizeof *y);
  return XScale_add_Get_return(block);
}
