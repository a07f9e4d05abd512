// error: There is no hardware for assembly code (@assembly).
int top(int x) {
  __asm__("" : "+r"(x)); // @assembly
  return x;
}
