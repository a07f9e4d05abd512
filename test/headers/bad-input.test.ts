import { describe, expect, test } from 'vitest';
import { buildAndRun, compile, compilers, written, type Compiler } from './host-program.js';

const program = (body: string, header = 'ap_fixed.h'): string =>
  written(`#include <${header}>\nint main() { ${body} }\n`);

async function errorsOf(compiler: Compiler, path: string, flags: string[] = []): Promise<string[]> {
  const { stderr } = await compile(compiler, ['-fsyntax-only', ...flags, path]);
  return stderr.split('\n').filter((line) => line.includes(' error: '));
}

describe.each(compilers)('%s gives one error', (compiler) => {
  test.each([
    ['ap_int<1025> x = 1; return x;', 'The width is over AP_INT_MAX_W'],
    ['ap_ufixed<2000, 4> x = 1; return x;', 'The width is over AP_INT_MAX_W'],
    ['ap_uint<0> x;', 'must be at least 1'],
    ['ap_ufixed<8, 4, AP_TRN, AP_WRAP_SM> x = 1; return x;', 'AP_WRAP_SM needs a sign bit'],
    ['ap_fixed<8, 4, AP_TRN, AP_WRAP, -1> x;', 'saturation bits cannot be negative'],
  ])('for %s', async (body, text) => {
    expect(await errorsOf(compiler, program(body))).toEqual([expect.stringContaining(text)]);
  });

  test('for ap_cint.h in C++', async () => {
    expect(await errorsOf(compiler, program('', 'ap_cint.h'))).toEqual([
      expect.stringContaining('include ap_int.h'),
    ]);
  });
});

test('AP_INT_MAX_W raises the limit, up to a point', async () => {
  const path = program('ap_uint<4096> x = -1; return ((x * x) >> 4096) == x - 1 ? 0 : 1;');
  expect((await buildAndRun('clang', ['-DAP_INT_MAX_W=4096', path])).status).toBe(0);
  expect(await errorsOf('clang', path, ['-DAP_INT_MAX_W=40000'])).toEqual([
    expect.stringContaining('from 1 to 32768'),
  ]);
});

test('a bad digit is a compile error in a literal, and otherwise ends the run', async () => {
  for (const text of ['"42", 2', '"0b42"', '"12z"']) {
    expect(await errorsOf('clang', program(`return ap_int<6>(${text});`))).toEqual([
      expect.stringContaining('not a digit'),
    ]);
  }
  expect(await buildAndRun('g++', [program('return ap_int<6>("42", 2);')])).toEqual({
    status: 1,
    stdout: '',
    stderr: 'ERROR: "42" is not a number in radix 2.\n',
  });
});

test('a bit index out of range warns, reads as zero and writes nothing', async () => {
  const { status, stderr } = await buildAndRun('clang', [
    program('ap_int<8> x = -1; x[-1] = 0; return x[8] + (x(9, 4) != 15) + (x != -1);'),
  ]);
  expect(status).toBe(0);
  expect(stderr.trimEnd().split('\n').sort()).toEqual(
    [-1, 8, 9].map((index) => `WARNING: Bit index ${index} is outside the value, whose bits are 0 to 7.`),
  );
});

test('a stream warns of an empty read and of leftover data, by name', async () => {
  const body =
    'hls::stream<unsigned char> first; hls::stream<int> second("samples"); first << 1; return second.read();';
  expect(await buildAndRun('clang', [program(body, 'hls_stream.h')])).toEqual({
    status: 0,
    stdout:
      "WARNING: Hls::stream 'samples' is read while empty, which may result in RTL simulation hanging.\n" +
      "WARNING: Hls::stream 'hls::stream<unsigned char>.1' contains leftover data, which may result in RTL simulation hanging.\n",
    stderr: '',
  });
});
