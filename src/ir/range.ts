// The values that an operation can take, as an interval of integers read modulo 2^width. One interval
// serves both signed and unsigned readings: [-1, 5] is narrow as the one and says nothing as the other.

import { allOnes, bitLength, greatest, least, magnitude, powerOfTwo, signedBitLength } from './bits.js';
import type { Op, PlainOpcode } from './ir.js';

export interface Range {
  low: bigint;
  high: bigint;
}

interface Ranged extends Range {
  width: number;
}

export function fullRange(width: number): Range {
  return { low: 0n, high: allOnes(width) };
}

/** Moves the interval by a multiple of 2^width so that it starts in the signed range. */
export function wrapRange(low: bigint, high: bigint, width: number): Range {
  if (high - low >= allOnes(width)) return fullRange(width);
  const start = BigInt.asIntN(width, low);
  return start === low ? { low, high } : { low: start, high: high - low + start };
}

export function unsignedRange({ low, high, width }: Ranged): Range {
  if (low >= 0n) return high < powerOfTwo(width) ? { low, high } : fullRange(width);
  return high < 0n ? { low: low + powerOfTwo(width), high: high + powerOfTwo(width) } : fullRange(width);
}

export function signedRange({ low, high, width }: Ranged): Range {
  const half = powerOfTwo(width - 1);
  return high < half ? { low, high } : { low: -half, high: half - 1n };
}

export function rangeAs(op: Ranged, signed: boolean): Range {
  return signed ? signedRange(op) : unsignedRange(op);
}

/** The low bits from which zero extension gives the value back. */
export function unsignedBits(op: Ranged): number {
  return Math.max(1, bitLength(unsignedRange(op).high));
}

/** The low bits from which sign extension gives the value back. */
export function signedBits(op: Ranged): number {
  const { low, high } = signedRange(op);
  return Math.max(signedBitLength(low), signedBitLength(high));
}

export function span(range: Range): bigint {
  return range.high - range.low;
}

export function hull(a: Range, b: Range): Range {
  return { low: least(a.low, b.low), high: greatest(a.high, b.high) };
}

export function unionOf(ops: Op[], width: number): Range {
  const known = ops.filter((op) => op.opcode !== 'undefined');
  if (known.length === 0) return { low: 0n, high: 0n };
  const unsigned = known.map(unsignedRange).reduce(hull);
  const signed = known.map(signedRange).reduce(hull);
  const best = span(signed) < span(unsigned) ? signed : unsigned;
  return wrapRange(best.low, best.high, width);
}

export function productRange(a: Range, b: Range): Range {
  const corners = [a.low * b.low, a.low * b.high, a.high * b.low, a.high * b.high];
  return { low: corners.reduce(least), high: corners.reduce(greatest) };
}

/** The reading, signed or unsigned, with the smaller magnitudes. */
function smallest(op: Op): Range {
  return signedBits(op) < unsignedBits(op) ? signedRange(op) : unsignedRange(op);
}

function shiftRange(opcode: 'shl' | 'lshr' | 'ashr', value: Op, amount: Op): Range {
  const { low: fewest, high } = unsignedRange(amount);
  const most = least(high, BigInt(value.width));
  const first = least(fewest, most);
  if (opcode === 'shl') return productRange(smallest(value), { low: 1n << first, high: 1n << most });
  const range = rangeAs(value, opcode === 'ashr');
  return {
    low: least(range.low >> first, range.low >> most),
    high: greatest(range.high >> first, range.high >> most),
  };
}

function bitwiseRange(opcode: 'and' | 'or' | 'xor', a: Op, b: Op): Range {
  const [left, right] = [unsignedRange(a).high, unsignedRange(b).high];
  const unsigned = {
    low: 0n,
    high: opcode === 'and' ? least(left, right) : allOnes(bitLength(left | right)),
  };
  const half = powerOfTwo(Math.max(signedBits(a), signedBits(b)) - 1);
  return 2n * half - 1n < unsigned.high ? { low: -half, high: half - 1n } : unsigned;
}

function signedDivisionRange(opcode: 'sdiv' | 'srem', dividend: Range, divisor: Range): Range {
  if (opcode === 'srem') {
    const limit = greatest(greatest(magnitude(divisor.low), magnitude(divisor.high)) - 1n, 0n);
    return {
      low: greatest(least(dividend.low, 0n), -limit),
      high: least(greatest(dividend.high, 0n), limit),
    };
  }
  if (divisor.low >= 0n) {
    const by = greatest(divisor.low, 1n);
    return { low: least(dividend.low / by, 0n), high: greatest(dividend.high / by, 0n) };
  }
  const limit = greatest(magnitude(dividend.low), magnitude(dividend.high));
  return { low: -limit, high: limit };
}

function unwrapped(opcode: PlainOpcode, args: Op[], width: number, from: number): Range {
  const [a, b] = args;
  switch (opcode) {
    case 'add':
      return { low: a.low + b.low, high: a.high + b.high };
    case 'sub':
      return { low: a.low - b.high, high: a.high - b.low };
    case 'mul':
      return productRange(smallest(a), smallest(b));
    case 'muladd': {
      const product = productRange(smallest(a), smallest(b));
      return { low: product.low + args[2].low, high: product.high + args[2].high };
    }
    case 'udiv':
      return { low: 0n, high: unsignedRange(a).high / greatest(unsignedRange(b).low, 1n) };
    case 'urem':
      return { low: 0n, high: least(unsignedRange(a).high, greatest(unsignedRange(b).high - 1n, 0n)) };
    case 'sdiv':
    case 'srem':
      return signedDivisionRange(opcode, signedRange(a), signedRange(b));
    case 'and':
    case 'or':
    case 'xor':
      return width === 1 ? fullRange(1) : bitwiseRange(opcode, a, b);
    case 'not':
      return { low: ~a.high, high: ~a.low };
    case 'shl':
    case 'lshr':
    case 'ashr':
      return shiftRange(opcode, a, b);
    case 'eq':
    case 'ult':
    case 'slt':
      return fullRange(1);
    case 'select':
    case 'mux':
      return unionOf(args.slice(1), width);
    case 'sext':
      return signedRange(a);
    case 'slice':
      return { low: a.low >> BigInt(from), high: a.high >> BigInt(from) };
    case 'concat': {
      let { low, high } = a;
      for (let at = 1; at < args.length; at++) {
        const part = unsignedRange(args[at]);
        low = (low << BigInt(args[at].width)) + part.low;
        high = (high << BigInt(args[at].width)) + part.high;
      }
      return { low, high };
    }
  }
}

export function rangeOfPlain(opcode: PlainOpcode, args: Op[], width: number, from: number): Range {
  const { low, high } = unwrapped(opcode, args, width, from);
  return wrapRange(low, high, width);
}

/** Records a further fact about a value, where it says more than what is known. */
export function tighten(op: Op, range: Range): boolean {
  const wrapped = wrapRange(range.low, range.high, op.width);
  if (span(wrapped) >= span(op)) return false;
  op.low = wrapped.low;
  op.high = wrapped.high;
  return true;
}
