// The exactly rounded float operators, computed by the host. Tables are filled many times faster this
// way than by interpreting the operators' integer code, and to the same bits.

import { Interpreter } from '../ir/interpreter.js';
import type { Func, Program } from '../ir/ir.js';

const OPERATOR_STEPS = 10_000_000;

const view = new DataView(new ArrayBuffer(8));

function decode(bits: bigint, format: string): number {
  if (format === 'f32') view.setUint32(0, Number(bits));
  else view.setBigUint64(0, bits);
  return format === 'f32' ? view.getFloat32(0) : view.getFloat64(0);
}

function encode(value: number, format: string): bigint {
  if (format === 'f32') view.setFloat32(0, value);
  else view.setFloat64(0, value);
  return format === 'f32' ? BigInt(view.getUint32(0)) : view.getBigUint64(0);
}

// A double is so much wider than a float that rounding these twice does no harm.
const operations: Record<string, ((a: number, b: number) => number) | undefined> = {
  add: (a, b) => a + b,
  mul: (a, b) => a * b,
  div: (a, b) => a / b,
  sqrt: (a) => Math.sqrt(a),
};

export function hostArithmetic({ sourceName }: Func, args: bigint[]): bigint[] | undefined {
  const [, format, name] = /^__hlsh_(f32|f64)_(\w+)$/.exec(sourceName) ?? [];
  if (!format) return undefined;
  if (name === 'from_i32') return [encode(Number(BigInt.asIntN(32, args[0])), format)];
  const [a, b] = args.map((bits) => decode(bits, format));
  const value = name === 'to_f32' || name === 'to_f64' ? a : operations[name]?.(a, b);
  if (value === undefined || Number.isNaN(value)) return undefined;
  return [encode(value, name.startsWith('to_') ? name.slice('to_'.length) : format)];
}

export function computeOperator(program: Program, operator: Func, args: bigint[]): bigint[] {
  return new Interpreter(program, OPERATOR_STEPS, hostArithmetic).call(operator, args);
}
