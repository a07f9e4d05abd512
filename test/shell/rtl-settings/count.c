static int bump(int table[8], int index) {
#pragma HLS inline off
  return ++table[index & 7];
}

int count(int index) {
  static int calls;
  static int table[8] = {0, 0, 10, 7};
  return 1000 * ++calls + bump(table, index);
}

#ifndef __SYNTHESIS__
int main(void) {
  for (int call = 0; call < 20; call++) count(call * 3);
  return 0;
}
#endif
