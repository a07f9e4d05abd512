// Makes a case of a Csmith program. Its `main` becomes `top`, which returns a checksum of the globals.

import { findCommand, run } from '../../src/host/programs.js';
import type { Random } from '../../test/random.js';
import { type Case, randomConditions } from './case.js';
import { arrayPragmas, blockPragmas, functionPragmas, loopPragmas } from './directives.js';

const options = [
  ...['--concise', '--no-argc', '--max-funcs', '3', '--max-block-depth', '3', '--max-expr-complexity', '5'],
  ...['--max-array-dim', '2', '--max-array-len-per-dim', '5', '--max-struct-fields', '5'],
];

/** Leaving out a feature makes room for deeper use of the others. */
const features = [
  'pointers',
  'structs',
  'unions',
  'volatiles',
  'jumps',
  'bitfields',
  'divs',
  'packed-struct',
];

/** Csmith often writes a function that only returns, and now and then a very long one. */
const [FEWEST_BYTES, MOST_BYTES] = [3000, 16_000];

async function runCsmith(random: Random, directory: string): Promise<string> {
  const csmith = findCommand(['csmith']);
  if (!csmith) throw new Error('csmith is not installed. Run scripts/setup.');
  for (;;) {
    const without = features.filter(() => random.chance(4)).map((feature) => `--no-${feature}`);
    const args = ['--seed', String(random.below(2 ** 31)), ...options, ...without];
    const { status, stdout } = await run(csmith, args, { directory });
    if (status === 0 && stdout.length >= FEWEST_BYTES && stdout.length <= MOST_BYTES)
      return stdout.toString();
  }
}

const arrayDeclaration =
  /^ *(?:static )?(?:const |volatile )*u?int\d+_t +([gl]_\d+)((?:\[\d+\])+)(?: = .*)?;$/;

function pragmasForArray(random: Random, line: string): string[] {
  const [, name, lengths] = arrayDeclaration.exec(line) ?? [];
  const pragmas = name ? arrayPragmas(random, name, lengths.split('[').length - 1) : [];
  return pragmas.filter((text) => !line.includes('const') || !text.includes('resource'));
}

/** A block is the lines up to the next that is indented no further than its brace. */
function isSimpleBlock(lines: string[], brace: number): boolean {
  const closing = lines[brace].replace('{', '}').trimEnd();
  const end = lines.findIndex((line, at) => at > brace && line.trimEnd() === closing);
  return !lines.slice(brace, end).some((line) => /\bfor \(|\bfunc_\d|\bgoto\b/.test(line));
}

function withPragmas(random: Random, lines: string[]): string[] {
  return lines.flatMap((line, at) => {
    if (line.startsWith(' ') && arrayDeclaration.test(line)) return [line, ...pragmasForArray(random, line)];
    if (line.trim() !== '{') return line;
    const isSimple = isSimpleBlock(lines, at);
    if (/^ *for \(/.test(lines[at - 1])) return [line, ...loopPragmas(random, isSimple, false)];
    return /^static .*func_\d+\(/.test(lines[at - 1])
      ? [line, ...functionPragmas(random, false, isSimple)]
      : line;
  });
}

/**
 * Csmith's programs have no input, so a compiler could work them out whole. Some globals are therefore
 * mixed with an argument, which Csmith's checked arithmetic allows. There is one call, because a second
 * would find pointers to the locals of the first.
 */
export async function csmithCase(random: Random, directory: string): Promise<Case> {
  const [program, main] = (await runCsmith(random, directory)).split(/^int main.*\n\{\n/m);
  const linesOf = (text: string): string[] => text.split('\n').filter((line) => line.trim() !== '');
  const lines = linesOf(program.replace('#include "csmith.h"', '#include "checked-arithmetic.h"'));
  const inputs = [...program.matchAll(/^static (?:volatile )?u?int\d+_t (g_\d+) = /gm)]
    .filter(() => !random.chance(4))
    .map(([, name]) => `  ${name} ^= input >> ${random.below(40)};`);
  const checksum = linesOf(main)
    .filter(
      (line) => !/^ *(int print_hash|if \(print_hash|platform_main|crc32_gentab|return 0)|^\}/.test(line),
    )
    .map((line) => line.replace(/transparent_crc\((.*?), ".*/, 'sum = 33 * sum + $1;'));
  const input = random.pick([0n, 0n, random.pattern(64), random.bits(64)]);
  const text = [
    ...randomConditions(random),
    ...withPragmas(random, lines),
    'uint64_t top(uint64_t input) {',
    ...blockPragmas(random),
    ...lines.filter((line) => line.startsWith('static')).flatMap((line) => pragmasForArray(random, line)),
    '  uint64_t sum = 0;',
    ...inputs,
    ...checksum,
    '  return sum;',
    '}',
    '#ifndef __SYNTHESIS__',
    '#include "trace.h"',
    'int main(void) {',
    `  uint64_t input = ${input}u;`,
    '  GIVE(input);',
    '  uint64_t result = top(input);',
    '  RETURNED(result);',
    '}',
    '#endif',
    '',
  ];
  return { extension: '.c', text: text.join('\n') };
}
