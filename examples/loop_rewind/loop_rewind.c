// A short pipelined loop. With rewind, the next call's first iteration follows this call's last.

void loop_rewind(const int in[8], int out[8]) {
samples:
  for (int i = 0; i < 8; i++) out[i] = in[i] * in[i];
}
