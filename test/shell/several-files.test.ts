import { expect, it } from 'vitest';
import { Workspace } from './workspace.js';

it('joins the symbols of C files as a linker does', () => {
  const workspace = new Workspace({
    'first.c': `
      static int count(void) { static int calls; return ++calls; }
      int history[2], total;
      __attribute__((weak)) int hook(int x) { return 0; }
      int other(void);
      int top(int x) {
        history[x & 1] += x;
        total++;
        return count() + hook(x) + other();
      }`,
    'second.c': `
      static int count(void) { static int calls = 50; return --calls; }
      int history[8], total = 9;
      int hook(int x) { history[x & 7] += 3; return x >> 1; }
      int other(void) { return count() + history[total & 7]; }`,
    'bench.c': 'int top(int); int main(void) { for (int x = 0; x < 24; x++) top(5 * x); }',
  });
  const { status, stdout } = workspace.run(
    'open_project p; set_top top; add_files {first.c second.c}; add_files -tb bench.c',
    'open_solution s; set_part xc7z020clg400-1; create_clock -period 10',
    'csynth_design; cosim_design -exact',
  );
  expect(stdout).toContain('co-simulation finished: PASS');
  expect(status).toBe(0);
});
