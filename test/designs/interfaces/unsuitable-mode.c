// error: The mode 'ap_vld' does not suit 'x', which is an array: #pragma HLS interface at @mode
// error: Use one of: ap_memory, bram, ap_fifo, ap_hs, ap_bus, axis, s_axilite, m_axi.
int top(const int x[8], int i) {
#pragma HLS interface ap_vld port=x // @mode
  return x[i];
}

int main(void) { return 0; }
