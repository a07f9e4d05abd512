import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import type { CsimRequest } from '../../src/design/steps.js';
import { runCsim } from '../../src/sim/csim.js';
import { newSolution, projectFile, type TestSolution } from './solutions.js';

const parent = mkdtempSync(join(tmpdir(), 'hlsh-csim-'));
afterAll(() => rmSync(parent, { recursive: true }));

/** `design.c` is the design, and every other top-level name belongs to the bench. */
function solutionWith(files: Record<string, string>): TestSolution {
  const solution = newSolution(parent, 'top');
  const directory = mkdtempSync(join(parent, 'sources '));
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(directory, path)), { recursive: true });
    writeFileSync(join(directory, path), text);
  }
  const added = [...new Set(Object.keys(files).map((path) => path.split('/')[0]))].map((path) =>
    projectFile(path),
  );
  const designFiles = added.filter(({ path }) => path === 'design.c');
  return {
    ...solution,
    directory,
    designFiles,
    benchFiles: added.filter((file) => !designFiles.includes(file)),
  };
}

function csim(solution: TestSolution, options: Partial<CsimRequest['options']> = {}): Promise<void> {
  const defaults = { argv: [], linkerFlags: [], optimize: false, setupOnly: false, clean: false };
  return runCsim({ ...solution, options: { ...defaults, ...options } });
}

test('the bench gets its flags, arguments and data, and what it writes into a folder reaches the original', async () => {
  const solution = solutionWith({
    'design.c': 'int top(int x) { return x * GAIN; }',
    'bench.c': `#include <stdio.h>
      int main(int argc, char **argv) {
        int a, b, image[1 << 22];
        image[0] = fscanf(fopen("a.dat", "r"), "%d", &a) + fscanf(fopen("data/b.dat", "r"), "%d", &b);
        fprintf(fopen("data/result.dat", "w"), "%d", top(a + b));
        fopen("a.dat", "w");
        printf("first %s\\n", argv[1]), fprintf(stderr, "second\\n"), printf("third\\n");
        return image[0] != 2;
      }`,
    'a.dat': '3',
    'data/b.dat': '4',
  });
  solution.designFiles[0].simulationFlags.push('-DGAIN=6');
  await csim(solution, { argv: ['$x y'] });
  await csim(solution, { argv: ['$x y'], clean: true });
  const original = (path: string): string => readFileSync(join(solution.directory, path), 'utf8');
  expect(['data/result.dat', 'data/b.dat', 'a.dat'].map(original)).toEqual(['42', '4', '3']);
  expect(solution.read('csim/report/top_csim.log')).toMatch(
    /first \$x y\nsecond\nthird\n.*CSim done with 0 errors/,
  );
});

test('a non-zero return fails, and -setup does not run', async () => {
  const solution = solutionWith({ 'bench.c': 'int main() { return 3; }' });
  await expect(csim(solution)).rejects.toThrow('the test bench returned 3');
  expect(solution.read('csim/report/top_csim.log')).toContain('ERROR');
  await csim(solution, { setupOnly: true, optimize: true });
  expect(existsSync(join(solution.solution.folder, 'csim/build/csim.exe'))).toBe(true);
});

test('a crash is named, and what was printed before it is kept', async () => {
  const solution = solutionWith({ 'bench.c': 'int main() { puts("so far"); return *(volatile int *)0; }' });
  await expect(csim(solution)).rejects.toThrow('SIGSEGV');
  expect(solution.printed()).toContain('so far\n');
});

test("a compile error keeps the user's file and line", async () => {
  const solution = solutionWith({
    'design.c': '\nint top() { return nothing; }',
    'bench.c': 'int main() {}',
  });
  await expect(csim(solution)).rejects.toThrow("Cannot compile 'design.c'");
  expect(solution.printed()).toMatch(/^design\.c:2:\d+: error/m);
});

test('a missing bench and a missing file are told apart', async () => {
  const solution = solutionWith({ 'design.c': 'int top() { return 0; }' });
  await expect(csim(solution)).rejects.toThrow('needs a test bench');
  await expect(csim({ ...solution, benchFiles: [projectFile('gone.dat')] })).rejects.toThrow(
    "Cannot find 'gone.dat'",
  );
});

test('the types of ap_cint.h are promoted as C promotes', async () => {
  const bench = '#include <ap_cint.h>\nint main() { uint5 a = 31; uint11 b = 2047; return a * b != 63457; }';
  const solution = solutionWith({ 'bench.c': bench });
  await csim(solution);
  expect(solution.printed()).not.toMatch(/error|warning/);
});
