// The design and its bench in one file, where an optimiser would inline the top.
extern "C" int pick(const int table[4], int index, int *negative) {
  const int first = table[index];
  if (first < 0) {
    *negative = first;
  }
  return first + table[3];
}

int main() {
  int errors = 0;
  for (int call = 0; call < 9; call++) {
    const int table[4] = {call, -call, 10 * call, 100 * call};
    const int first = table[call % 3];
    int negative = 1;
    errors += pick(table, call % 3, &negative) != first + 100 * call || negative != (first < 0 ? first : 1);
  }
  return errors;
}
