// What a program does, as the interpreter sees it: the contents of its ports after each of a few calls.

import { readBytes, writeBytes } from '../../src/ir/bits.js';
import { Interpreter } from '../../src/ir/interpreter.js';
import type { Program } from '../../src/ir/ir.js';
import { type Layout, leavesOf, type ScalarLayout, wordCount, wordOffset } from '../../src/ir/layout.js';
import { unpackWord } from '../../src/ir/storage.js';

const MOST_STEPS = 20_000_000;

export function scalarsOf(whole: Layout): { offset: number; layout: ScalarLayout }[] {
  return leavesOf(whole).flatMap(({ offset, dimensions, layout }) =>
    layout.kind === 'scalar'
      ? Array.from({ length: wordCount(dimensions) }, (_, word) => ({
          offset: offset + wordOffset(dimensions, word),
          layout,
        }))
      : [],
  );
}

/** Every input is given seeded bits, so the design must have a meaning for any values of its arguments. */
export function behaviourOf(program: Program, calls: number): string[] {
  let state = 1n;
  const random = (width: number): bigint => {
    state = BigInt.asUintN(64, state * 6364136223846793005n + 1442695040888963407n);
    return width > 32 ? (state >> 32n) | (random(width - 32) << 32n) : state >> 32n;
  };
  const interpreter = new Interpreter(program, MOST_STEPS);
  for (const constructor of program.constructors) interpreter.call(constructor, []);
  const ports = program.objects.filter(({ port }) => port && port.passing.kind !== 'global');
  return Array.from({ length: calls }, (_, call) => {
    for (const object of ports) {
      for (const { offset, layout } of scalarsOf(object.layout)) {
        const value = (layout.signed ? BigInt.asIntN : BigInt.asUintN)(layout.width, random(layout.width));
        writeBytes(interpreter.bytesOf(object), offset, layout.size, value);
      }
    }
    // Once ports are lowered, a scalar result is the function's own.
    const returned = interpreter.call(program.top, []).at(0);
    const result = program.ports.find(({ object }) => object.port?.role === 'result');
    if (result && returned !== undefined)
      unpackWord(result.fields, returned, interpreter.bytesOf(result.object), result.offset);
    return ports
      .filter(({ port }) => port?.role !== 'value')
      .map((object) => {
        const values = scalarsOf(object.layout).map(({ offset, layout }) =>
          BigInt.asUintN(layout.width, readBytes(interpreter.bytesOf(object), offset, layout.size)),
        );
        return `call ${call}, ${object.name}: ${values.join(' ')}`;
      });
  }).flat();
}
