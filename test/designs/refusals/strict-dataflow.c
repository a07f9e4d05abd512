// tcl: config_dataflow -strict_mode error
// error: 'shared' (@shared) is used by 3 processes

void top(const int in[8], int first[8], int second[8]) {
#pragma HLS dataflow
  int shared[8]; // @shared
  for (int i = 0; i < 8; i++) shared[i] = in[i];
  for (int i = 0; i < 8; i++) first[i] = shared[i];
  for (int i = 0; i < 8; i++) second[i] = shared[7 - i];
}
