import { expect, test } from 'vitest';
import { generateCases } from './expressions/generate.js';
import { checkExpressions, checkFloatOperators, cosimulate } from './hardware/cosimulate.js';

test('random expressions agree with the big-integer model in RTL', async () => {
  const { passed, output } = await checkExpressions(generateCases({ seed: 3, count: 50, vectors: 10 }));
  expect(output).toContain('500 results, 0 mismatches');
  expect(passed).toBe(true);
});

test.each(['half', 'float', 'double'] as const)(
  'each operator of %s matches the host in RTL',
  async (type) => {
    const { passed, output } = await checkFloatOperators(type, 5000);
    expect(output).toMatch(/\d{5} operands, 0 failures/);
    expect(passed).toBe(true);
  },
);

test("co-simulation blames the host's math.h for a difference in the last bit", async () => {
  const source = `
    #include <math.h>
    float top(float x) { return tanhf(x); }
    int main(void) {
      for (int step = 0; step < 100; step++) top(step / 128.0f);
      return 0;
    }`;
  const { passed, output } = await cosimulate('top', { 'top.c': source }, [
    ['add_files', 'top.c'],
    ['add_files', '-tb', 'top.c'],
    ['csynth_design'],
    ['cosim_design'],
  ]);
  expect(output).toContain("The design calls the host's math.h (tanh).");
  expect(output).toContain('The RTL first differs from C');
  expect(passed).toBe(true);
});
