#include "float-design.h"

#include <hls_math.h>

void operators(const operands in[batch], results out[batch]) {
  for (int index = 0; index < batch; index++) {
#pragma HLS pipeline
    const REAL a = in[index].left, b = in[index].right;
    const long long integer = in[index].integer;
    results &result = out[index];
    result.sum = a + b;
    result.difference = a - b;
    result.product = a * b;
    result.quotient = a / b;
    result.root = hls::sqrt(a);
    result.fused = hls::fma(a, b, in[index].third);
    result.quarter = a / REAL(4);
    result.huge = a * (integer & 1 ? REAL(-32768) : REAL(2));
    result.from_int = REAL(int(integer));
    result.from_unsigned = REAL(unsigned(integer));
    result.from_long = REAL(integer);
    result.from_unsigned_long = REAL((unsigned long long)integer);
    result.to_half = half(a);
    result.to_float = float(a);
    result.to_double = double(a);
    result.to_int = int(a);
    result.to_unsigned = unsigned(a);
    result.to_long = (long long)a;
    result.to_unsigned_long = (unsigned long long)a;
    result.relations = relations_of(a, b);
  }
}
