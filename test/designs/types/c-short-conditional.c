// The operands of `a ?: b` are promoted, as those of `a ? a : b` are.
#include "ap_cint.h"

int top(uint5 first, int4 second) { return (uint5)(first + 1) ?: second; }

int main(void) { return top(31, -3) != -3 || top(30, -3) != 31; }
