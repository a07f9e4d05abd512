// The hardware needs no depth, but co-simulation does.
// cosim error: The port 'x' is a pointer with no depth
// cosim error: Add depth=N to its interface directive
int top(const int *x, int i) {
#pragma HLS interface m_axi port=x
  return x[i];
}

int main(void) { return top((int[]){1, 0}, 1); }
