// A sum kept in a volatile pointer reads the input port each time, which is not what the C does. A pointer that
// is read before it is written, or only where it is not, gets no warning.
// warning: The volatile pointer 'sum' can be read (@again) after it is written
// warning: The volatile pointer 'flag' can be read (@called) after it is written
// cosim error: port 'sum'

static int look(volatile int *flag) {
#pragma HLS inline off
  return *flag;
}

int top(const int in[4], volatile int *sum, volatile int *flag, volatile int *once, volatile int *either) {
  int result = 0;
  for (int i = 0; i < 4; i++) *sum += in[i]; // @again
  *once += 1;
  if (in[0] & 1) *either = 3;
  else result = *either;
  *flag = 7;
  return result + look(flag); // @called
}

#ifndef __SYNTHESIS__
int main(void) {
  int in[4] = {1, 2, 3, 4}, sum = 0, flag = 7, once = 0, either = 0;
  top(in, &sum, &flag, &once, &either);
  return sum != 10;
}
#endif
