// Every operator of one format, which the flag -DREAL names.

#include <hls_half.h>

const int batch = 256;

struct operands {
  REAL left, right, third;
  long long integer;
};

struct results {
  REAL sum, difference, product, quotient, root, fused, quarter, huge;
  REAL from_int, from_unsigned, from_long, from_unsigned_long;
  half to_half;
  float to_float;
  double to_double;
  int to_int;
  unsigned to_unsigned;
  long long to_long;
  unsigned long long to_unsigned_long;
  unsigned char relations;
};

template <class Real> unsigned char relations_of(Real a, Real b) {
  return (a < b) | (a <= b) << 1 | (a > b) << 2 | (a >= b) << 3 | (a == b) << 4 | (a != b) << 5;
}

void operators(const operands in[batch], results out[batch]);
