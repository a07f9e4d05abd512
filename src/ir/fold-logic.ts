// Simplifies bitwise logic, comparisons and selections as they are built.

import { allOnes } from './bits.js';
import type { Builder } from './builder.js';
import { assuming, consequences, decide } from './conditions.js';
import { splitBitwise } from './fold-wiring.js';
import { constantOf, isTrue, isZero, type Op } from './ir.js';
import { rangeAs, signedBits, signedRange, unsignedBits, unsignedRange } from './range.js';

function areComplements(a: Op, b: Op): boolean {
  return (a.opcode === 'not' && a.args[0] === b) || (b.opcode === 'not' && b.args[0] === a);
}

function foldCondition(build: Builder, opcode: 'and' | 'or', a: Op, b: Op): Op | undefined {
  // One side matters only while the other has not already settled the outcome.
  const neutral = opcode === 'and';
  const dual = neutral ? 'or' : 'and';
  for (const [first, second] of [
    [a, b],
    [b, a],
  ]) {
    const facts = consequences(first, neutral);
    const value = decide(second, facts);
    if (value !== undefined) return value === neutral ? first : build.bit(!neutral);
    if (second.opcode !== dual) continue;
    const idle = second.args.findIndex((arg) => decide(arg, facts, 0) === !neutral);
    if (idle >= 0) return build.plain(opcode, [first, second.args[1 - idle]]);
  }
  if (a.opcode !== dual || b.opcode !== dual) return undefined;
  const shared = a.args.find((arg) => b.args.includes(arg));
  if (!shared) return undefined;
  const rest = [a, b].map((side) => side.args[side.args[0] === shared ? 1 : 0]);
  return build.plain(dual, [shared, build.plain(opcode, rest)]);
}

export function foldBitwise(build: Builder, opcode: 'and' | 'or' | 'xor', a: Op, b: Op): Op | undefined {
  const ones = allOnes(a.width);
  if (isZero(b)) return opcode === 'and' ? b : a;
  if (constantOf(b) === ones) return opcode === 'and' ? a : opcode === 'or' ? b : build.not(a);
  if (a === b) return opcode === 'xor' ? build.constant(a.width, 0n) : a;
  if (areComplements(a, b)) return build.constant(a.width, opcode === 'and' ? 0n : ones);
  if (a.width > 1) return splitBitwise(build, opcode, a, b);
  return opcode === 'xor' ? undefined : foldCondition(build, opcode, a, b);
}

export function foldNot(build: Builder, value: Op): Op | undefined {
  if (value.opcode === 'not') return value.args[0];
  if (value.opcode !== 'concat' || !value.args.some((part) => part.opcode === 'constant')) return undefined;
  return build.concat(value.args.map((part) => build.not(part)));
}

function foldEqualConstant(build: Builder, a: Op, value: bigint): Op | undefined {
  if (a.width === 1) return value === 1n ? a : build.not(a);
  if (a.opcode === 'add' && a.args[1].opcode === 'constant') {
    return build.equals(a.args[0], value - a.args[1].value);
  }
  if (a.opcode !== 'concat' || !a.args.some((part) => part.opcode === 'constant')) return undefined;
  const whole = build.constant(a.width, value);
  const [variable, expected]: Op[][] = [[], []];
  let top = a.width;
  for (const part of a.args) {
    top -= part.width;
    const wanted = build.slice(whole, top, part.width);
    if (part.opcode !== 'constant') {
      variable.push(part);
      expected.push(wanted);
    } else if (part !== wanted) return build.bit(false);
  }
  return build.plain('eq', [build.concat(variable), build.concat(expected)]);
}

function compareByRange(opcode: 'eq' | 'ult' | 'slt', a: Op, b: Op): boolean | undefined {
  if (a === b) return opcode === 'eq';
  if (opcode === 'eq') {
    const apart = (signed: boolean): boolean => {
      const [left, right] = [rangeAs(a, signed), rangeAs(b, signed)];
      return left.high < right.low || right.high < left.low;
    };
    return apart(false) || apart(true) ? false : undefined;
  }
  const [left, right] = [rangeAs(a, opcode === 'slt'), rangeAs(b, opcode === 'slt')];
  return left.high < right.low ? true : left.low >= right.high ? false : undefined;
}

export function foldComparison(build: Builder, opcode: 'eq' | 'ult' | 'slt', a: Op, b: Op): Op | undefined {
  const known = compareByRange(opcode, a, b);
  if (known !== undefined) return build.bit(known);
  if (b.opcode === 'constant' && a.opcode === 'select' && a.args.some((arg) => arg.opcode === 'constant')) {
    const [condition, ...arms] = a.args;
    if (arms.every((arm) => arm.opcode === 'constant' || arm.opcode === 'select')) {
      return build.select(condition, build.plain(opcode, [arms[0], b]), build.plain(opcode, [arms[1], b]));
    }
  }
  const unsigned = Math.max(unsignedBits(a), unsignedBits(b));
  const signed = Math.max(signedBits(a), signedBits(b));
  if (Math.min(unsigned, signed) < a.width) {
    const width = Math.min(unsigned, signed);
    const narrow = opcode === 'slt' && unsigned <= signed ? 'ult' : opcode;
    return build.plain(narrow, [build.slice(a, 0, width), build.slice(b, 0, width)]);
  }
  if (opcode === 'eq') return b.opcode === 'constant' ? foldEqualConstant(build, a, b.value) : undefined;
  if (opcode === 'slt') {
    if (isZero(b)) return build.slice(a, a.width - 1, 1);
    if (a.opcode === 'constant' && signedRange(a).low === -1n)
      return build.not(build.slice(b, b.width - 1, 1));
    return undefined;
  }
  // A bound at the very end of a value's range needs only a test for that end.
  if (b.opcode === 'constant') {
    if (b.value === unsignedRange(a).high) return build.not(build.equals(a, b.value));
    if (b.value === unsignedRange(a).low + 1n) return build.equals(a, b.value - 1n);
  }
  return a.opcode === 'constant' && a.value === unsignedRange(b).low
    ? build.not(build.equals(b, a.value))
    : undefined;
}

/** A loop that does not run leaves its initial values, so choosing between those and its results is idle. */
function isResultOrInitial(condition: Op, result: Op, otherwise: Op): boolean {
  if (result.opcode !== 'result' || result.source.opcode !== 'loop') return false;
  return result.source.guard === condition && result.source.phis[result.index].initial === otherwise;
}

/** The value that this widens, and whose sign it has. */
function unextended(value: Op): Op {
  return value.opcode === 'sext' ? value.args[0] : value;
}

/** `x > 0 ? x : 0` and `x < 0 ? 0 : x` need only the sign, and give a value that has none. */
function foldRectifier(build: Builder, condition: Op, whenTrue: Op, whenFalse: Op): Op | undefined {
  const [a, b] = condition.args;
  const isPositive = condition.opcode === 'slt' && isZero(a) && isZero(whenFalse);
  const isNegative = condition.opcode === 'slice' && condition.from === a.width - 1 && isZero(whenTrue);
  const value = unextended(isPositive ? whenTrue : whenFalse);
  if ((!isPositive && !isNegative) || value !== (isPositive ? b : a) || value.width < 2) return undefined;
  const rest = value.width - 1;
  const kept = build.select(
    build.slice(value, rest, 1),
    build.constant(rest, 0n),
    build.slice(value, 0, rest),
  );
  return build.resize(kept, whenTrue.width);
}

export function foldSelect(build: Builder, condition: Op, whenTrue: Op, whenFalse: Op): Op | undefined {
  if (condition.opcode === 'constant') return isTrue(condition) ? whenTrue : whenFalse;
  if (whenTrue === whenFalse || whenFalse.opcode === 'undefined') return whenTrue;
  if (whenTrue.opcode === 'undefined' || condition.opcode === 'undefined') return whenFalse;
  if (isResultOrInitial(condition, whenTrue, whenFalse)) return whenTrue;
  if (condition.opcode === 'not') return build.select(condition.args[0], whenFalse, whenTrue);
  if (whenTrue.width === 1) {
    if (whenFalse === condition || isZero(whenFalse)) return build.and(condition, whenTrue);
    if (whenTrue === condition || isTrue(whenTrue)) return build.or(condition, whenFalse);
    if (isZero(whenTrue)) return build.and(build.not(condition), whenFalse);
    if (isTrue(whenFalse)) return build.or(build.not(condition), whenTrue);
  }
  const rectified = foldRectifier(build, condition, whenTrue, whenFalse);
  if (rectified) return rectified;
  const taken = assuming(whenTrue, condition);
  if (taken !== whenTrue) return build.select(condition, taken, whenFalse);
  if (whenFalse.opcode === 'select') {
    const [other, ...arms] = whenFalse.args;
    const value = decide(other, consequences(condition, false));
    if (value !== undefined) return build.select(condition, whenTrue, arms[value ? 0 : 1]);
    if (arms[0] === whenTrue) return build.select(build.or(condition, other), whenTrue, arms[1]);
  }
  if (whenTrue.opcode === 'select' && whenTrue.args[2] === whenFalse) {
    return build.select(build.and(condition, whenTrue.args[0]), whenTrue.args[1], whenFalse);
  }
  return undefined;
}

export function foldMux(build: Builder, index: Op, cases: Op[]): Op | undefined {
  const { low, high } = unsignedRange(index);
  const last = high < BigInt(cases.length) ? Number(high) : cases.length - 1;
  const first = low < BigInt(last) ? Number(low) : last;
  const reachable = cases.slice(first, last + 1).filter((value) => value.opcode !== 'undefined');
  if (reachable.every((value) => value === reachable[0])) return reachable[0] ?? cases[last];
  if (last - first === 1) return build.select(build.equals(index, BigInt(first)), cases[first], cases[last]);
  const width = unsignedBits(index);
  if (last === cases.length - 1 && width === index.width) return undefined;
  return build.plain('mux', [build.slice(index, 0, width), ...cases.slice(0, last + 1)]);
}
