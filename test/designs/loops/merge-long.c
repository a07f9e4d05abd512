// Loops that may run through a bus's whole address space are compared without counting up to it.
// log: Merging loop 'sum' (@sum) into loop 'fill'
// tcl: create_clock -period 12
// tcl: config_interface -m_axi_addr64
// cosim: waits

int top(int *words, long count) {
#pragma HLS interface m_axi port=words depth=8
#pragma HLS loop_merge
  int total = 0;
fill:
  for (long i = 0; i < (count & 0x1ffffffff); i++) words[i] = 3 * i;
sum:
  for (long i = 0; i < (count & 0x1ffffffff); i++) total += words[i]; // @sum
  return total;
}

#ifndef __SYNTHESIS__
int main(void) {
  int words[8] = {0};
  for (int count = 0; count < 9; count += 4) top(words, count);
  return 0;
}
#endif
