// A command goes to the function or variable that it names, and not to another of the same name.
// tcl: set_directive_unroll -factor 2 First::run/steps
// tcl: set_directive_unroll -factor 4 Second::run/steps
// tcl: set_directive_unroll -factor 2 sum<8>/terms
// tcl: set_directive_unroll -factor 3 sum<9>/terms
// tcl: set_directive_resource -core RAM_1P_BRAM top/early buffer
// tcl: set_directive_resource -core RAM_1P_LUTRAM top/late buffer
// tcl: set_directive_array_partition -type cyclic -factor 2 top alias
// warning: "top" alias
// log: (@first) by 2
// log: (@second) by 4
// log: (@sum) by 2
// log: (@sum) by 3
// figures: bram = 1
struct First {
  static void run(int a[16]) {
  steps:
    for (int i = 0; i < 8; i++) a[i] += i; // @first
  }
};

struct Second {
  static void run(int a[16]) {
  steps:
    for (int i = 0; i < 16; i++) a[i] ^= i; // @second
  }
};

template <int Count> int sum(const int a[16]) {
  int total = 0;
terms:
  for (int i = 0; i < Count; i++) total += a[i]; // @sum
  return total;
}

int top(int a[16]) {
  First::run(a);
  Second::run(a);
  int *alias = a;
early:
  for (int round = 0; round < 2; round++) {
    int buffer[16];
    for (int i = 0; i < 16; i++) buffer[i] = alias[i];
    a[round] = buffer[a[5] & 15];
  }
late:
  for (int round = 0; round < 2; round++) {
    int buffer[16];
    for (int i = 0; i < 16; i++) buffer[i] = a[i] + 1;
    a[round + 2] = buffer[a[6] & 15];
  }
  return sum<8>(a) + sum<9>(a);
}

int main() {
  int a[16] = {};
  top(a);
  return a[15] != 15;
}
