// cosim error: The depth of the port 'x' is too small: call 0 uses element 4, and there are 4.
int top(const int *x) {
#pragma HLS interface axis port=x depth=4
  int sum = 0;
  for (int i = 0; i < 6; i++) sum += x[i];
  return sum;
}

int main(void) { return top((int[6]){0}); }
