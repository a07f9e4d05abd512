// A RAM's depth is its size, so one that is too small would lose words in the hardware itself.
// error: The depth of the port 'x' is too small: element 15 is used (@use), and there are 8.
int top(const int *x) {
#pragma HLS interface ap_memory port=x depth=8
  int sum = 0;
  for (int i = 0; i < 16; i++) sum += x[i]; // @use
  return sum;
}

int main(void) { return 0; }
