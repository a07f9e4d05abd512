// Floating point as bit operations and calls of the operator library, which is integer-only C++.

import { allOnes, fractionWidths } from '../ir/bits.js';
import type { Builder } from '../ir/builder.js';
import type { Op } from '../ir/ir.js';
import { asFloats, singlePrecisionStep } from './float-precision.js';

/** Calls `__hlsh_<name>`, or refuses where there is no such function. */
export type CallOperator = (name: string, args: Op[], width: number) => Op;

function withSign(build: Builder, sign: Op, value: Op): Op {
  return build.concat([sign, build.slice(value, 0, value.width - 1)]);
}

function signOf(build: Builder, value: Op): Op {
  return build.slice(value, value.width - 1, 1);
}

function negate(build: Builder, value: Op): Op {
  return withSign(build, build.not(signOf(build, value)), value);
}

export function equalsTwo(build: Builder, value: Op): Op {
  return build.equals(value, 1n << BigInt(value.width - 2));
}

/** For a power of two whose reciprocal is a normal number too. */
function exactReciprocal(build: Builder, divisor: Op): Op | undefined {
  const fractionWidth = fractionWidths[divisor.width];
  if (divisor.opcode !== 'constant' || !fractionWidth) return undefined;
  const size = BigInt.asUintN(divisor.width - 1, divisor.value);
  const one = allOnes(divisor.width - fractionWidth - 2) << BigInt(fractionWidth);
  if (size === 0n || size >= 2n * one || (size & allOnes(fractionWidth)) !== 0n) return undefined;
  return build.constant(divisor.width, divisor.value - size + 2n * one - size);
}

function compare(build: Builder, call: CallOperator, predicate: string, [a, b]: Op[]): Op {
  if (predicate === 'true' || predicate === 'false') return build.bit(predicate === 'true');
  const test = (name: string, left: Op, right: Op): Op => call(`f${a.width}_${name}`, [left, right], 1);
  const opposites: Record<string, string> = {
    ueq: 'one',
    une: 'oeq',
    ult: 'oge',
    ule: 'ogt',
    ugt: 'ole',
    uge: 'olt',
    ord: 'uno',
  };
  if (predicate in opposites) return build.not(compare(build, call, opposites[predicate], [a, b]));
  switch (predicate) {
    case 'uno':
      return test('unordered', a, b);
    case 'oeq':
      return test('equal', a, b);
    case 'one':
      return build.not(build.or(test('equal', a, b), test('unordered', a, b)));
    case 'olt':
      return test('less', a, b);
    case 'ogt':
      return test('less', b, a);
    default:
      return build.not(
        build.or(predicate === 'ole' ? test('less', b, a) : test('less', a, b), test('unordered', a, b)),
      );
  }
}

export function floatInstruction(
  build: Builder,
  call: CallOperator,
  { opcode, predicate = '' }: { opcode: string; predicate?: string },
  [a, b]: Op[],
  width: number,
): Op | undefined {
  const format = `f${a.width}`;
  const integer = (bits: number, signed: boolean): [name: string, width: number] => {
    // A narrow unsigned value fits the signed converter, which can then be shared.
    const size = bits <= 32 ? 32 : Math.max(64, bits);
    return [`${signed || bits < size ? 'i' : 'u'}${size}`, size];
  };
  switch (opcode) {
    case 'fneg':
      return negate(build, a);
    case 'fdiv': {
      const reciprocal = exactReciprocal(build, b);
      return call(`${format}_${reciprocal ? 'mul' : 'div'}`, [a, reciprocal ?? b], width);
    }
    case 'fadd':
    case 'fmul':
      return call(`${format}_${opcode.slice(1)}`, [a, b], width);
    case 'fsub':
      return call(`${format}_add`, [a, negate(build, b)], width);
    case 'frem':
      return call(`${format}_fmod`, [a, b], width);
    case 'fcmp':
      return compare(build, call, predicate, asFloats(build, [a, b]) ?? [a, b]);
    case 'fpext':
    case 'fptrunc': {
      const step = width === 32 ? singlePrecisionStep(build, a) : undefined;
      if (step) return call(step.name, step.args, width);
      return (
        (width === 32 ? asFloats(build, [a])?.[0] : undefined) ?? call(`${format}_to_f${width}`, [a], width)
      );
    }
    case 'fptosi':
    case 'fptoui': {
      const [name, size] = integer(width, opcode === 'fptosi');
      return build.resize(call(`${format}_to_${name}`, [a], size), width);
    }
    case 'sitofp':
    case 'uitofp': {
      const [name, size] = integer(a.width, opcode === 'sitofp');
      return call(`f${width}_from_${name}`, [build.resize(a, size, opcode === 'sitofp')], width);
    }
    default:
      return undefined;
  }
}

/** `llvm.is.fpclass`: each bit of the mask asks for one class, from signalling NaN up to +infinity. */
function isOfClass(build: Builder, value: Op, mask: bigint, fractionWidth: number): Op {
  const exponent = build.slice(value, fractionWidth, value.width - 1 - fractionWidth);
  const [top, bottom] = [build.equals(exponent, allOnes(exponent.width)), build.equals(exponent, 0n)];
  const round = build.equals(build.slice(value, 0, fractionWidth), 0n);
  const [nan, quiet] = [build.and(top, build.not(round)), build.slice(value, fractionWidth - 1, 1)];
  const sizes = [
    build.and(top, round),
    build.not(build.or(top, bottom)),
    build.and(bottom, build.not(round)),
    build.and(bottom, round),
  ];
  const negative = signOf(build, value);
  const classes = [
    build.and(nan, build.not(quiet)),
    build.and(nan, quiet),
    ...sizes.map((size) => build.and(size, negative)),
    ...sizes.toReversed().map((size) => build.and(size, build.not(negative))),
  ];
  return classes.reduce(
    (any, holds, at) => ((mask >> BigInt(at)) & 1n ? build.or(any, holds) : any),
    build.bit(false),
  );
}

/** The functions that only move bits. `name` has no suffix for its type. */
export function floatWiring(build: Builder, name: string, [a, b]: Op[]): Op | undefined {
  if (name === 'fabs') return withSign(build, build.bit(false), a);
  if (name === 'copysign') return withSign(build, signOf(build, b), a);
  const fractionWidth = fractionWidths[a.width];
  return name === 'is.fpclass' && b.opcode === 'constant' && fractionWidth
    ? isOfClass(build, a, b.value, fractionWidth)
    : undefined;
}
