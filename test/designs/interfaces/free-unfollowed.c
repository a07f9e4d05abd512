// cosim error: Cannot co-simulate this ap_ctrl_none design: its latency depends on its data.
int top(unsigned x) {
#pragma HLS interface ap_ctrl_none port=return
  int steps = 0;
  for (; x > 1; steps++) x = x & 1 ? 3 * x + 1 : x / 2;
  return steps;
}

int main(void) { return top(6) != 8; }
