// A block for tests that spoil its Verilog.
void relay(const int *from, int to[40]) {
#pragma HLS interface m_axi port=from depth=40 offset=slave
#pragma HLS interface axis port=to register_mode=forward
#pragma HLS interface s_axilite port=return
  for (int i = 0; i < 40; i++) {
#pragma HLS pipeline
    to[i] = from[i];
  }
}

int main(void) {
  int from[40], to[40];
  for (int i = 0; i < 40; i++) from[i] = i;
  relay(from, to);
  relay(from, to);
  return to[39] != 39;
}
