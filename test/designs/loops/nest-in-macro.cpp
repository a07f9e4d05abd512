// The preprocessor puts both of a macro's loops at one line and column. Each keeps its own label and pragmas.
// figures: outer.trips = 6, inner.trips = 2
#define NEST(a)                                                                                              \
  outer: for (int i = 0; i < 6; i++) {                                                                        \
    _Pragma("HLS loop_flatten off") inner: for (int j = 0; j < 4; j++) {                                   \
      _Pragma("HLS unroll factor=2") a[i * 4 + j] += i;                                                      \
    }                                                                                                        \
  }

void top(int a[24]) {
  NEST(a)
}

int main() {
  int a[24] = {};
  top(a);
  return a[23] != 5;
}
