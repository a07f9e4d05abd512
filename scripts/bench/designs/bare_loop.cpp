// The least that any Verilator simulation of long_run.c could do. Prints its cycles and seconds.
#include "Vtop.h"
#include <chrono>
#include <cstdio>
#include <cstdlib>

int main(int, char **words) {
  Vtop top;
  const auto tick = [&] {
    top.ap_clk = 0, top.eval();
    top.ap_clk = 1, top.eval();
  };
  top.ap_rst = 1, tick();
  top.ap_rst = 0, top.ap_start = 1, top.seed = 1, top.steps = std::atoi(words[1]);
  long cycles = 0;
  const auto start = std::chrono::steady_clock::now();
  do tick(), cycles++;
  while (!top.ap_done);
  std::printf("%ld %f\n", cycles, std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count());
}
