// One member of a packed word is read in either arm of a branch, and the other after it. A call takes one word,
// where a second would cost it another cycle.
// figures: latency = 1
typedef struct {
  int value, bias;
} Pair;

int top(volatile Pair *in, int is_plain, volatile int *note) {
#pragma HLS interface ap_fifo port=in
#pragma HLS data_pack variable=in
  int value;
  if (is_plain) {
    value = in->value;
    *note = 1;
  } else {
    *note = 2;
    value = -in->value;
  }
  return value + in->bias;
}

int main(void) {
  int note;
  for (int call = 0; call < 4; call++) {
    Pair pair = {7 * call + 1, call};
    top(&pair, call & 1, &note);
  }
}
