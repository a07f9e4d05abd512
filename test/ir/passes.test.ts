// After each pass the IR must be well formed, survive a trip through its text, and still do the same.

import { expect, test } from 'vitest';
import { findDevice } from '../../src/device/parts.js';
import type { Program } from '../../src/ir/ir.js';
import { parseProgram } from '../../src/ir/parse.js';
import { printProgram } from '../../src/ir/print.js';
import { verifyProgram } from '../../src/ir/verify.js';
import { synthesize } from '../../src/synthesize.js';
import { designsFolder } from '../designs/catalogue.js';
import { behaviourOf } from './behaviour.js';

const CALLS = 4;

test.each([
  'language/control-flow.c',
  'language/initializers.cpp',
  'language/operators.c',
  'language/pointers.c',
  'language/records.c',
  'language/state.c',
  'types/arbitrary-precision.cpp',
])('every pass keeps the meaning of %s', async (path) => {
  const passes: string[] = [];
  let expected: string[] | undefined;
  const check = (pass: string, program: Program): void => {
    passes.push(pass);
    verifyProgram(program);
    const text = printProgram(program);
    const parsed = parseProgram(text);
    verifyProgram(parsed);
    expect(printProgram(parsed), `the text after ${pass}`).toBe(text);
    expected ??= behaviourOf(program, CALLS);
    expect(behaviourOf(parsed, CALLS), `after ${passes.join(', ')}`).toEqual(expected);
  };
  const report = (): void => undefined;
  const device = findDevice('xc7z020clg400-1', report);
  const clock = { name: 'default', period: 10, uncertainty: 1.25 };
  const sources = [{ path, flags: [] }];
  await synthesize(
    { top: 'top', directory: designsFolder, sources, directives: [], settings: {}, device, clock },
    report,
    check,
  );
  expect(passes).toContain('narrow');
  expect(new Set(expected?.map((line) => line.replace(/^call \d+/, ''))).size).toBeGreaterThanOrEqual(CALLS);
});

test('a mistake in the text is reported by its line', () => {
  const text = [
    'program {"top":"f","constructors":[],"ports":[]}',
    'function %0:8 {"name":"f"}',
    '  %1:8 = add %0 %7',
  ];
  expect(() => parseProgram(text.join('\n'))).toThrow('line 3 of the IR: %7 is not defined');
});
