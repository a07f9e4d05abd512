// Writes a WebAssembly module of one function over 32-bit integers. It has no memory, since V8 reserves
// gigabytes of addresses for one, which a limit on virtual memory forbids.

/** Bytes, nested so that joining copies nothing. */
export type Code = number | Code[];

export const opcodes = {
  select: 0x1b,
  eqz: 0x45,
  eq: 0x46,
  slt: 0x48,
  ult: 0x49,
  add: 0x6a,
  sub: 0x6b,
  multiply: 0x6c,
  and: 0x71,
  or: 0x72,
  xor: 0x73,
  shl: 0x74,
  ashr: 0x75,
  lshr: 0x76,
} as const;

const I32 = 0x7f;
const END = 0x0b;
/** V8 refuses a function of a little more. */
const MOST_BYTES = 7_000_000;

/** Signed LEB128, which also reads rightly as unsigned if `value` is not negative. */
function leb(value: number): Code {
  const [low, rest] = [value & 0x7f, value >> 7];
  return rest === (low & 0x40 ? -1 : 0) ? low : [low | 0x80, leb(rest)];
}

export const constant = (value: number): Code => [0x41, leb(value | 0)];
export const getLocal = (index: number): Code => [0x20, leb(index)];
export const setLocal = (index: number, value: Code): Code => [value, 0x21, leb(index)];
export const getGlobal = (index: number): Code => [0x23, leb(index)];
export const setGlobal = (index: number, value: Code): Code => [value, 0x24, leb(index)];
export const choose = (test: Code, yes: Code, no: Code): Code => [yes, no, test, opcodes.select];
export const doWhile = (body: Code, test: Code): Code => [0x03, 0x40, body, test, 0x0d, 0, END];

function bytesOf(code: Code): number[] {
  const bytes: number[] = [];
  for (const stack = [code]; stack.length > 0;) {
    const top = stack.pop() as Code;
    if (typeof top === 'number') bytes.push(top);
    else for (let at = top.length - 1; at >= 0; at--) stack.push(top[at]);
  }
  return bytes;
}

function sized(code: Code): Code {
  const bytes = bytesOf(code);
  return [leb(bytes.length), bytes];
}

const section = (id: number, entries: Code[]): Code => [id, sized([leb(entries.length), entries])];

/** Node's types leave it out. */
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object) => { exports: { f: (argument: number) => number } };
};

/**
 * The argument is local 0. Each call of the result gives the function with globals of its own.
 * Gives nothing for a function that is too long.
 */
export function compileFunction(
  body: Code,
  locals: number,
  globals: number[],
): (() => (argument: number) => number) | undefined {
  const bytes = bytesOf([
    [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0],
    section(1, [[0x60, 1, I32, 1, I32]]),
    section(3, [0]),
    section(
      6,
      globals.map((value) => [I32, 1, constant(value), END]),
    ),
    section(7, [[sized('f'.charCodeAt(0)), 0, 0]]),
    section(10, [sized([1, leb(locals), I32, body, END])]),
  ]);
  if (bytes.length > MOST_BYTES) return undefined;
  const module = new WebAssembly.Module(Uint8Array.from(bytes));
  return () => new WebAssembly.Instance(module).exports.f;
}
