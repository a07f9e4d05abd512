// error: The port 'b' would take 0x24 to 0x2b of the bundle 'AXILiteS', where 'a' has 0x20 to 0x2b
// error: Give it an offset of 0x2c or more, or none.
int top(long long a, int b) {
#pragma HLS interface s_axilite port=a offset=0x20
#pragma HLS interface s_axilite port=b offset=0x24
  return a + b;
}

int main(void) { return 0; }
