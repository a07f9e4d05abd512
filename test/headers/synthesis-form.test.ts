// What the headers leave for the compiler once LLVM has inlined them.

import { expect, test } from 'vitest';
import { requireProgram, run } from '../../src/host/programs.js';
import { compile, written } from './host-program.js';

async function cleaned(source: string): Promise<string> {
  const flags = [
    '-D__SYNTHESIS__',
    '-fwrapv',
    '-O1',
    '-Xclang',
    '-disable-llvm-passes',
    '-S',
    '-emit-llvm',
    '-o',
    '-',
  ];
  const { stdout, stderr } = await compile('clang', [...flags, written(`#include <ap_fixed.h>\n${source}`)]);
  expect(stderr).toBe('');
  const passes = 'sroa,early-cse,instsimplify,simplifycfg';
  const args = ['-S', `-passes=always-inline,function(${passes},${passes},dce)`];
  return (await run(requireProgram('opt'), args, { input: stdout })).stdout.toString();
}

function instructions(module: string): string[] {
  const body = /^define [^\n]*@top\([^\n]*\n(.*?)^}/ms.exec(module)?.[1] ?? '';
  return [...body.matchAll(/^ +(?:%\S+ = )?(.*)$/gm)]
    .map(([, text]) => text)
    .filter((text) => !text.includes('@llvm.'));
}

const arithmeticOf = (module: string): string[] =>
  instructions(module)
    .filter((text) => !/^(load|store|trunc|sext|zext|ret) /.test(text))
    .map((text) => text.split(' ', 2).join(' '));

test('a product of 12-bit integers is one 24-bit multiplication', async () => {
  const module = await cleaned(
    'extern "C" void top(ap_int<12> &a, ap_int<12> &b, ap_int<24> &c) { c = a * b; }',
  );
  expect(arithmeticOf(module)).toEqual(['mul i24']);
});

test('a sum of 100 bits is one addition', async () => {
  const module = await cleaned('extern "C" void top(ap_int<100> &a, ap_uint<70> &b) { a += b; }');
  expect(arithmeticOf(module)).toEqual(['add i101']);
});

test('modes, references and conversions leave no branch, call or memory', async () => {
  const module = await cleaned(`
    extern "C" void top(ap_fixed<40, 9> &a, ap_fixed<9, 3, AP_RND_CONV, AP_SAT> &b, ap_uint<150> &c, int i, float &f) {
      b = a * f;
      c(i, 3) = (c[i], b.range(), c.xor_reduce(), ap_uint<8>(c.countLeadingZeros()));
      a = (c.reverse() << i) / 3;
      f = a;
      std::cout << a << b.to_string(10);
    }`);
  expect(instructions(module).length).toBeGreaterThan(20);
  expect(instructions(module).filter((text) => /^(br|call|invoke|alloca|phi) /.test(text))).toEqual([]);
});

test('a table of constants is plain data', async () => {
  const module = await cleaned('ap_fixed<16, 6, AP_RND> table[] = {0.1, -2.7, 3};');
  expect(module).toMatch(/^@table = .* i16 102 .* i16 -2765 .* i16 3072 /m);
});
