// Linked into every test bench, to set its process up before main.

#include <stdio.h>
#include <sys/resource.h>
#include <unistd.h>

__attribute__((constructor(101))) static void hlsh_start_bench(void) {
  // As on a terminal: both streams keep their order, and a crash loses no finished line.
  dup2(STDOUT_FILENO, STDERR_FILENO);
  setvbuf(stdout, NULL, _IOLBF, 0);

  // Benches keep whole images in local arrays. Linux leaves this much room below the stack at the least.
  const rlim_t wanted = (rlim_t)120 << 20;
  struct rlimit stack;
  if (getrlimit(RLIMIT_STACK, &stack) == 0 && stack.rlim_cur < wanted) {
    stack.rlim_cur = stack.rlim_max < wanted ? stack.rlim_max : wanted;
    setrlimit(RLIMIT_STACK, &stack);
  }
}
