import { describe, expect, test } from 'vitest';
import { generateCases } from './expressions/generate.js';
import { benchSource, describeMismatches, designSource } from './expressions/program.js';
import { beside, buildAndRun, compile, compilers, written } from './host-program.js';

const passed = { status: 0, stdout: '0 failures\n', stderr: '' };

describe.each(compilers)('under %s', (compiler) => {
  test("the manual's worked figures hold", async () => {
    expect(await buildAndRun(compiler, [beside('worked-figures.cpp')])).toEqual(passed);
  });

  test('the idioms of real designs work', async () => {
    expect(await buildAndRun(compiler, [beside('idioms.cpp')])).toEqual(passed);
  });

  test('random expressions agree with the big-integer model', async () => {
    const cases = generateCases({ seed: compilers.indexOf(compiler), count: 120, vectors: 25 });
    const { stdout } = await buildAndRun(compiler, [
      written(designSource(cases)),
      written(benchSource(cases)),
    ]);
    expect(describeMismatches(cases, stdout)).toEqual([]);
    expect(stdout).toBe('3000 results, 0 mismatches\n');
  });
});

test('the code that synthesis sees computes the same, when it is run', async () => {
  const cases = generateCases({ seed: 2, count: 60, vectors: 25 });
  const sources = [written(designSource(cases)), written(benchSource(cases))];
  const { stdout } = await buildAndRun('clang', ['-D__SYNTHESIS__', ...sources]);
  expect(describeMismatches(cases, stdout)).toEqual([]);
  expect(stdout).toBe('1500 results, 0 mismatches\n');
});

test('a table of constants holds what converting each at run time gives', async () => {
  expect(await buildAndRun('clang', [beside('constant-tables.cpp')])).toEqual(passed);
});

test('every idiom compiles for synthesis, printing included', async () => {
  const outcome = await compile('clang', ['-D__SYNTHESIS__', '-fsyntax-only', beside('idioms.cpp')]);
  expect(outcome).toEqual({ status: 0, stdout: '', stderr: '' });
});

test.each(['c++14', 'c++17', 'c++20'])('g++ has no warning in %s', async (standard) => {
  const outcome = await compile('g++', [`-std=${standard}`, '-fsyntax-only', beside('idioms.cpp')]);
  expect(outcome).toEqual({ status: 0, stdout: '', stderr: '' });
});
