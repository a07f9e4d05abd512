// Simplifies arithmetic as it is built. Sums stay sums here, so that addresses remain easy to analyse.

import { allOnes, bitLength, isPowerOfTwo, magnitude } from './bits.js';
import type { Builder } from './builder.js';
import { shiftByConstant } from './fold-wiring.js';
import { constantOf, isZero, type Op, rootOf } from './ir.js';
import { signedRange, unsignedBits, unsignedRange } from './range.js';

export function foldAdd(build: Builder, a: Op, b: Op): Op | undefined {
  if (isZero(b)) return a;
  if (a.width === 1) return build.plain('xor', [a, b]);
  if (a === b) return build.shift('shl', a, 1);
  if (b.opcode === 'constant' && a.opcode === 'add' && a.args[1].opcode === 'constant') {
    return build.add(a.args[0], build.constant(a.width, a.args[1].value + b.value));
  }
  if (b.opcode === 'sub' && isZero(b.args[0])) return build.sub(a, b.args[1]);
  if (a.opcode === 'sub' && isZero(a.args[0])) return build.sub(b, a.args[1]);
  if (a.opcode === 'sub' && a.args[1] === b) return a.args[0];
  return b.opcode === 'sub' && b.args[1] === a ? b.args[0] : undefined;
}

export function foldSubtract(build: Builder, a: Op, b: Op): Op | undefined {
  if (a === b) return build.constant(a.width, 0n);
  if (b.opcode === 'constant') return build.add(a, build.constant(a.width, -b.value));
  if (a.width === 1) return build.plain('xor', [a, b]);
  if (constantOf(a) === allOnes(a.width)) return build.not(b);
  if (b.opcode === 'sub' && isZero(b.args[0])) return build.add(a, b.args[1]);
  return a.opcode === 'add' && a.args.includes(b) ? a.args[a.args[0] === b ? 1 : 0] : undefined;
}

/** A choice between two constants, perhaps extended. */
function constantChoice(value: Op): { condition: Op; constants: bigint[] } | undefined {
  const isZeroExtension = value.opcode === 'concat' && value.args.length === 2 && isZero(value.args[0]);
  const choice = value.opcode === 'sext' || isZeroExtension ? value.args[value.args.length - 1] : value;
  const [condition, ...arms] = choice.args;
  if (choice.opcode !== 'select' || !arms.every((arm) => arm.opcode === 'constant')) return undefined;
  return { condition, constants: arms.map((arm) => (isZeroExtension ? arm.value : arm.low)) };
}

/** A factor such as `up ? 1 : -1` needs no multiplier. */
function foldChosenFactor(build: Builder, value: Op, factor: Op): Op | undefined {
  const choice = constantChoice(factor);
  const isShift = (constant: bigint): boolean => constant === 0n || isPowerOfTwo(magnitude(constant));
  if (!choice || (value.opcode !== 'constant' && !choice.constants.every(isShift))) return undefined;
  const [first, second] = choice.constants.map((constant) => {
    const size = build.scale(value, magnitude(constant));
    return constant < 0n ? build.sub(build.constant(value.width, 0n), size) : size;
  });
  return build.select(choice.condition, first, second);
}

export function foldMultiply(build: Builder, a: Op, b: Op): Op | undefined {
  const zero = build.constant(a.width, 0n);
  if (b.opcode !== 'constant') {
    const bit = [a, b].find((factor) => unsignedRange(factor).high === 1n);
    if (bit) return build.select(build.slice(bit, 0, 1), bit === a ? b : a, zero);
    return foldChosenFactor(build, a, b) ?? foldChosenFactor(build, b, a);
  }
  if (b.value === 0n) return b;
  if (isPowerOfTwo(b.value)) return build.shift('shl', a, bitLength(b.value) - 1);
  if (b.value === allOnes(a.width)) return build.sub(zero, a);
  if (a.opcode !== 'mul' || a.args[1].opcode !== 'constant') return foldChosenFactor(build, b, a);
  return build.scale(a.args[0], a.args[1].value * b.value);
}

export function foldDivide(
  build: Builder,
  opcode: 'udiv' | 'urem' | 'sdiv' | 'srem',
  a: Op,
  b: Op,
): Op | undefined {
  if (opcode === 'sdiv' || opcode === 'srem') {
    if (constantOf(b) === 1n) return opcode === 'sdiv' ? a : build.constant(a.width, 0n);
    if (signedRange(a).low < 0n || signedRange(b).low < 0n) return undefined;
    return build.plain(opcode === 'sdiv' ? 'udiv' : 'urem', [a, b]);
  }
  if (unsignedRange(a).high < unsignedRange(b).low)
    return opcode === 'urem' ? a : build.constant(a.width, 0n);
  if (b.opcode !== 'constant' || !isPowerOfTwo(b.value)) return undefined;
  return opcode === 'udiv'
    ? build.shift('lshr', a, bitLength(b.value) - 1)
    : build.and(a, build.constant(a.width, b.value - 1n));
}

export function foldShift(
  build: Builder,
  opcode: 'shl' | 'lshr' | 'ashr',
  value: Op,
  amount: Op,
): Op | undefined {
  if (amount.opcode === 'constant') return shiftByConstant(build, opcode, value, amount.value);
  if (isZero(value)) return value;
  if (opcode === 'ashr' && signedRange(value).low >= 0n) return build.plain('lshr', [value, amount]);
  if (amount.width === 1) return build.select(amount, shiftByConstant(build, opcode, value, 1n), value);
  const width = unsignedBits(amount);
  return width < amount.width ? build.plain(opcode, [value, build.slice(amount, 0, width)]) : undefined;
}

function distanceFromRoot(build: Builder, pointer: Op): Op {
  let distance: Op = build.constant(pointer.width, 0n);
  for (; pointer.opcode === 'offset'; pointer = pointer.args[0]) {
    distance = build.add(distance, build.scale(pointer.args[1], pointer.scale));
  }
  return distance;
}

/** Two pointers into the same data compare and subtract as their offsets do. */
export function foldPointers(build: Builder, opcode: 'eq' | 'ult' | 'sub', a: Op, b: Op): Op | undefined {
  const [left, right] = [rootOf(a), rootOf(b)];
  if (left === right && a !== b) {
    return build.plain(opcode === 'ult' ? 'slt' : opcode, [
      distanceFromRoot(build, a),
      distanceFromRoot(build, b),
    ]);
  }
  const distinct =
    left !== right && left.opcode === 'address' && (right.opcode === 'address' || isZero(right));
  return opcode === 'eq' && distinct ? build.bit(false) : undefined;
}
