import { join } from 'node:path';
import { expect, test } from 'vitest';
import { prepareCSource } from '../../src/host/ap-cint.js';
import { compilerFlags } from '../../src/host/compiler-flags.js';
import { installationRoot } from '../../src/host/installation.js';
import { requireProgram } from '../../src/host/programs.js';
import { beside, execute, scratchPath, written } from './host-program.js';

const apcc = async (args: string[]): Promise<number | null> =>
  (await execute(join(installationRoot, 'bin', 'apcc'), args)).status;
const flags = compilerFlags('c', []);
const preprocessed = async (text: string): Promise<string> =>
  (await execute(requireProgram('clang'), [...flags, '-E', written(text, '.c')])).stdout;

test("the manual's figures and C's promotions hold", async () => {
  const program = scratchPath();
  expect(await apcc(['-w', '-o', program, beside('cint.c')])).toBe(0);
  expect(await execute(program)).toEqual({ status: 0, stdout: '0 failures\n', stderr: '' });
});

test('apcc compiles files apart and links them', async () => {
  const [object, program] = [scratchPath('.o'), scratchPath()];
  const design = written(
    '#include "autopilot_tech.h"\nint product(uint5 a) { return a * (uint11)FACTOR; }',
    '.c',
  );
  const bench = written(
    '#include <ap_cint.h>\nint product(uint5);\nint main() { printf("%d", product(31)); }',
    '.c',
  );
  expect(await apcc(['-c', '-D', 'FACTOR=2047', design, '-o', object])).toBe(0);
  expect(await apcc([bench, object, '-o', program])).toBe(0);
  expect((await execute(program)).stdout).toBe('63457');
});

test("apcc passes on the compiler's errors and status", async () => {
  const source = written('#include <ap_cint.h>\nuint5 broken(void) { return missing; }', '.c');
  const { status, stderr } = await execute(join(installationRoot, 'bin', 'apcc'), ['-c', source]);
  expect(status).toBe(1);
  expect(stderr).toContain(`${source}:2:`);
});

test('a source without ap_cint.h is left as it is', async () => {
  const text = await preprocessed('int twice(char x) { return x + x; }');
  expect(await prepareCSource(text, flags)).toBe(text);
});

test('lines, markers and pragmas stay in place, and a second pass changes nothing', async () => {
  const source =
    '#include <ap_cint.h>\nvoid f(uint5 *a, int3 b) {\n#pragma HLS PIPELINE\n  *a\n' +
    '\n'.repeat(20) +
    '<<= b; }\n';
  const text = await preprocessed(source);
  const prepared = await prepareCSource(text, flags);
  const directives = (lines: string): string[] =>
    lines.split('\n').map((line) => (line.startsWith('#') ? line : ''));
  expect(prepared).not.toContain('<<= b');
  expect(directives(prepared)).toEqual(directives(text));
  expect(await prepareCSource(prepared, flags)).toBe(prepared);
});

test.each([requireProgram('clang'), 'gcc'])(
  '%s alone refuses the header and names apcc',
  async (compiler) => {
    const args = [
      `-I${join(installationRoot, 'include')}`,
      '-fsyntax-only',
      written('#include <ap_cint.h>\n', '.c'),
    ];
    const { stderr } = await execute(compiler, args);
    expect(stderr.split('\n').filter((line) => line.includes('error:'))).toEqual([
      expect.stringContaining('Compile with apcc'),
    ]);
  },
);
