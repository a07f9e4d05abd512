// Each integer operator at each width, on the values where signs and promotions matter.
#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>

void top(int64_t a, int64_t b, int64_t out[24]) {
  const uint64_t ua = a, ub = b;
  const int32_t i = a, j = b;
  const int8_t c = a;
  const uint16_t h = b;
  const bool divides = b != 0 && b != -1;
  out[0] = divides ? a / b : 0;
  out[1] = divides ? a % b : 0;
  out[2] = ub ? ua / ub ^ ua % ub : 0;
  out[3] = h ? c / h + c % h : 0;
  out[4] = i / 7 + i % 10 + i / -8 + i % 16;
  out[5] = ua / 1000003 + (uint32_t)a % 3u;
  out[6] = a * b;
  out[7] = (int64_t)i * (uint32_t)j;
  out[8] = (unsigned __int128)ua * ub >> 64;
  out[9] = (a >> (b & 63)) ^ (ua >> (c & 63)) ^ (ua << (h & 63));
  out[10] = (c >> (h & 7)) + (h << (c & 15));
  out[11] = (a < b) | (ua < ub) << 1 | (c < h) << 2 | (i < (uint32_t)j) << 3 | (c == (char)j) << 4;
  out[12] = -c + ~h + !a;
  out[13] = (a && c) + (h || i);
  out[14] = abs(c) + llabs(a | 1);
  out[15] = __builtin_popcountll(ua) + 100 * __builtin_clz(i | 1) + 10000 * __builtin_ctzll(ub | 1ull << 63);
  out[16] = __builtin_bswap32(i) + __builtin_parity(j);
  out[17] = (uint32_t)i << (j & 31) | (uint32_t)i >> (-j & 31);
  int32_t sum;
  out[18] = __builtin_add_overflow(i, j, &sum) ? 1 : sum;
  uint8_t small = a;
  small *= h, small -= c, small >>= 1;
  out[19] = small++;
  out[20] = --small;
  out[21] = (bool)(a & 256) + (bool)h;
  out[22] = __builtin_mul_overflow(c, h, &small) + 2 * small;
  out[23] = __builtin_ffs(i) + __builtin_rotateleft16(h, c);
}

#ifndef __SYNTHESIS__
#include "bench.h"
int main(void) {
  int64_t out[24];
  for (int call = 0; call < 100; call++) top(random_edge(), random_edge(), out);
  return 0;
}
#endif
