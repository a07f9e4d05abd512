// Properties of the parsers of LLVM's text and of our own IR. LLVM itself says what a random type or
// constant means, and mangled text must be accepted or refused by name, without a hang.

import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { findDevice } from '../../src/device/parts.js';
import { compileToText } from '../../src/frontend/compile.js';
import { LlvmModule } from '../../src/frontend/llvm/module.js';
import { MalformedLlvm, type Value } from '../../src/frontend/llvm/syntax.js';
import { sizeOf, type Type } from '../../src/frontend/llvm/types.js';
import { parseProgram } from '../../src/ir/parse.js';
import { printProgram } from '../../src/ir/print.js';
import { synthesize } from '../../src/synthesize.js';
import { designsFolder } from '../designs/catalogue.js';
import { Random } from '../random.js';
import { mangle, trials, uncleanFailures } from './mangle.js';

const silent = () => undefined;

interface Constant {
  type: Type;
  typeText: string;
  /** Makes a value's text, and the bits of each of its scalars. */
  make: () => { text: string; scalars: bigint[] };
}

function randomType(random: Random, depth: number): Constant {
  if (depth === 0 || random.chance(3)) {
    const bits = random.pick([1, 8, 8, 16, 17, 32, 64, 65, 128]);
    const isDouble = bits === 64 && random.chance(2);
    const make = () => {
      const value = random.pattern(bits);
      return {
        text: isDouble ? `0x${value.toString(16).padStart(16, '0')}` : String(value),
        scalars: [value],
      };
    };
    return {
      type: { kind: isDouble ? 'float' : 'integer', bits },
      typeText: isDouble ? 'double' : `i${bits}`,
      make,
    };
  }
  const [isArray, packed, length] = [random.chance(2), random.chance(3), random.between(1, 4)];
  const first = randomType(random, depth - 1);
  const parts = Array.from({ length }, (_, at) =>
    isArray || at === 0 ? first : randomType(random, depth - 1),
  );
  const wrap = (items: string[]) =>
    isArray ? `[${items.join(', ')}]` : packed ? `<{ ${items.join(', ')} }>` : `{ ${items.join(', ')} }`;
  return {
    type: isArray
      ? { kind: 'array', length, element: first.type }
      : { kind: 'struct', packed, members: parts.map(({ type }) => type) },
    typeText: isArray ? `[${length} x ${first.typeText}]` : wrap(parts.map(({ typeText }) => typeText)),
    make() {
      const values = parts.map((part) => part.make());
      return {
        text: wrap(values.map(({ text }, at) => `${parts[at].typeText} ${text}`)),
        scalars: values.flatMap(({ scalars }) => scalars),
      };
    },
  };
}

function scalarsOf(value: Value): bigint[] {
  const { type } = value;
  if (value.kind === 'bytes') return [...value.bytes].map(BigInt);
  if (value.kind === 'aggregate') return value.parts.flatMap(scalarsOf);
  if (value.kind !== 'bits') throw new Error(`a constant was read as ${value.kind}`);
  if (type.kind === 'integer' || type.kind === 'float') return [BigInt.asUintN(type.bits, value.bits)];
  const parts =
    type.kind === 'struct'
      ? type.members
      : type.kind === 'array'
        ? Array<Type>(type.length).fill(type.element)
        : [];
  return parts.flatMap((part) => scalarsOf({ ...value, type: part }));
}

test('random types and constants come back from LLVM with the same values, and with its sizes', () => {
  const random = new Random(1);
  const globals = trials(200).map(() => {
    const constant = randomType(random, 3);
    return { ...constant, ...constant.make() };
  });
  const lines = globals.flatMap(({ typeText, text }, at) => [
    `@"a value ${at}" = global ${typeText} ${text}`,
    `define i64 @size${at}() {\n  %end = getelementptr ${typeText}, ptr null, i32 1\n  %size = ptrtoint ptr %end to i64\n  ret i64 %size\n}`,
  ]);
  const input = ['target triple = "x86_64-pc-linux-gnu"', ...lines].join('\n');
  const module = new LlvmModule(
    execFileSync('opt-19', ['-S', '-passes=instsimplify'], { input, encoding: 'latin1', maxBuffer: 1 << 30 }),
  );
  globals.forEach(({ type, scalars, text }, at) => {
    const read = module.global(module.symbols.get(`a value ${at}`)!);
    expect([read.type, scalarsOf(read.initializer!)], text).toEqual([type, scalars]);
    const [size] = module.function(module.symbols.get(`size${at}`)!).blocks[0].instructions[0].operands;
    expect(scalarsOf(size)).toEqual([BigInt(sizeOf(type))]);
  });
});

/** Mangles one line, and at times cuts the text there. */
function mangledLines(text: string, count: number, isWorthIt: (line: string) => boolean): string[] {
  const random = new Random(count);
  const lines = text.split('\n');
  const places = lines.flatMap((line, at) => (isWorthIt(line) ? at : []));
  return trials(count).map(() => {
    const at = random.pick(places);
    return lines
      .with(at, mangle(lines[at], random))
      .slice(0, random.chance(10) ? at + 1 : undefined)
      .join('\n');
  });
}

test.each(['language/control-flow.c', 'language/records.c'])(
  'mangled LLVM text of %s gets a clean error',
  async (path) => {
    const { text } = await compileToText(
      { path, flags: [] },
      { top: 'top', directory: designsFolder },
      silent,
    );
    const read = (mangled: string) => {
      const module = new LlvmModule(mangled);
      for (const symbol of module.symbols.values()) {
        module.debugInformation(symbol)?.text('name');
        if (symbol.isFunction) module.function(symbol);
        else module.global(symbol);
      }
    };
    read(text);
    const inputs = mangledLines(text, 150, (line) => /^[^!]/.test(line) && !line.includes('#dbg'));
    const { refused, unclean } = uncleanFailures(inputs, read, (error) => error instanceof MalformedLlvm);
    expect(unclean.map((failure) => failure.split('\n; ModuleID')[0])).toEqual([]);
    expect(refused).toBeGreaterThan(inputs.length / 10);
  },
);

test('the IR reads back the same after each pass, and when mangled is refused by its line', async () => {
  const texts: string[] = [];
  const device = findDevice('zynq', silent);
  const clock = { name: 'default', period: 10, uncertainty: 1 };
  const sources = [{ path: 'interfaces/master-hazards.c', flags: ['-I.'] }];
  const request = {
    top: 'top',
    directory: designsFolder,
    sources,
    directives: [],
    settings: {},
    device,
    clock,
  };
  await synthesize(request, silent, (_, program) => texts.push(printProgram(program)));
  for (const text of texts) expect(printProgram(parseProgram(text))).toBe(text);

  const inputs = [texts[0], texts[texts.length - 1]].flatMap((text) =>
    mangledLines(text, 200, (line) => line !== ''),
  );
  const isClean = (error: unknown) =>
    /^line \d+ of the IR: /.test((error as Error).message) && !((error as Error).cause instanceof TypeError);
  const { refused, unclean } = uncleanFailures(inputs, parseProgram, isClean);
  expect(unclean).toEqual([]);
  expect(refused).toBeGreaterThan(inputs.length / 10);
});
