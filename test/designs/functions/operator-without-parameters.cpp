// Operators that take nothing, one with stages and one with a limit, are shared like any other.

static int slow() {
#pragma HLS inline off
#pragma HLS latency min=2
  return 5;
}

static int scarce() {
#pragma HLS inline off
  return 9;
}

void top(int data[8]) {
#pragma HLS allocation instances=scarce limit=1 function
  for (int i = 0; i < 8; i++) {
#pragma HLS pipeline II=2
    data[i] = data[i] * slow() + scarce();
  }
  data[0] += slow() + scarce();
}

#ifndef __SYNTHESIS__
int main() {
  int data[8] = {1, 2, 3};
  top(data);
}
#endif
