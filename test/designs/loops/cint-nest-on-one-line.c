// The promotions of ap_cint.h lengthen a line. A loop later in that line keeps its label and pragmas.
// figures: rows.trips = 6, columns.trips = 2
#include "ap_cint.h"

void top(int a[24]) {
  rows: for (uint4 i = 0; i < 6; i++) columns: for (uint4 j = 0; j < 4; j++) {
#pragma HLS unroll factor=2
    a[i * 4 + j] += i;
  }
}

int main(void) {
  int a[24] = {0};
  top(a);
  return a[23] != 5;
}
