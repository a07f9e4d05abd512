// Arbitrary-precision integers for C: int1 to int1024, uint1 to uint1024, and the apint_* functions.
// They are `_BitInt` types, which C does not promote; hlsh and apcc add the promotions after preprocessing.

#ifndef HLSH_AP_CINT_H
#define HLSH_AP_CINT_H

#if defined(__cplusplus)
#error "ap_cint.h is a C header. In C++, include ap_int.h and write ap_int<N> or ap_uint<N>."
#elif !defined(__clang__)
#error "This compiler cannot compute with the types of ap_cint.h. Compile with apcc."
#else

// Designs count on getting these from here.
#include <stdbool.h>
#include <stdio.h>

// The step that adds the promotions removes this line.
_Static_assert(0, "The types of ap_cint.h need C's promotions added. Compile with apcc.");

// There is no signed _BitInt(1). The same step keeps this one to the values 0 and -1.
enum __hlsh_int1 : signed char { __hlsh_int1_set = -1 };
typedef signed _BitInt(2) int1;
typedef unsigned _BitInt(1) uint1;

// clang-format off
#define HLSH_WIDTH(width) typedef signed _BitInt(width) int##width; typedef unsigned _BitInt(width) uint##width;
#define HLSH_TEN(tens) \
  HLSH_WIDTH(tens##0) HLSH_WIDTH(tens##1) HLSH_WIDTH(tens##2) HLSH_WIDTH(tens##3) HLSH_WIDTH(tens##4) \
  HLSH_WIDTH(tens##5) HLSH_WIDTH(tens##6) HLSH_WIDTH(tens##7) HLSH_WIDTH(tens##8) HLSH_WIDTH(tens##9)
#define HLSH_HUNDRED(hundreds) \
  HLSH_TEN(hundreds##0) HLSH_TEN(hundreds##1) HLSH_TEN(hundreds##2) HLSH_TEN(hundreds##3) HLSH_TEN(hundreds##4) \
  HLSH_TEN(hundreds##5) HLSH_TEN(hundreds##6) HLSH_TEN(hundreds##7) HLSH_TEN(hundreds##8) HLSH_TEN(hundreds##9)

HLSH_WIDTH(2) HLSH_WIDTH(3) HLSH_WIDTH(4) HLSH_WIDTH(5) HLSH_WIDTH(6) HLSH_WIDTH(7) HLSH_WIDTH(8) HLSH_WIDTH(9)
HLSH_TEN(1) HLSH_TEN(2) HLSH_TEN(3) HLSH_TEN(4) HLSH_TEN(5) HLSH_TEN(6) HLSH_TEN(7) HLSH_TEN(8) HLSH_TEN(9)
HLSH_HUNDRED(1) HLSH_HUNDRED(2) HLSH_HUNDRED(3) HLSH_HUNDRED(4) HLSH_HUNDRED(5)
HLSH_HUNDRED(6) HLSH_HUNDRED(7) HLSH_HUNDRED(8) HLSH_HUNDRED(9)
HLSH_TEN(100) HLSH_TEN(101)
HLSH_WIDTH(1020) HLSH_WIDTH(1021) HLSH_WIDTH(1022) HLSH_WIDTH(1023) HLSH_WIDTH(1024)
// clang-format on

#undef HLSH_WIDTH
#undef HLSH_TEN
#undef HLSH_HUNDRED

#include "hlsh/cint_functions.h"

#endif
#endif
