// A function with a loop stays a module of its own. Inlined, its loop joins the caller's pipeline.

static int row_sum(const short row[4]) {
  int sum = 0;
columns:
  for (int i = 0; i < 4; i++) {
#pragma HLS pipeline
    sum += row[i];
  }
  return sum;
}

void function_inline(const short table[16][4], int sums[16]) {
  for (int row = 0; row < 16; row++) sums[row] = row_sum(table[row]);
}
