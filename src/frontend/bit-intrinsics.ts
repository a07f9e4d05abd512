// LLVM's integer intrinsics, as plain operations.

import { allOnes, bitLength, isPowerOfTwo } from '../ir/bits.js';
import type { Builder } from '../ir/builder.js';
import type { Op } from '../ir/ir.js';

function piecesOf(build: Builder, value: Op, size: number): Op[] {
  return Array.from({ length: value.width / size }, (_, at) => build.slice(value, at * size, size));
}

function countOnes(build: Builder, value: Op): Op {
  if (value.width === 1) return value;
  const half = value.width >> 1;
  const halves = [build.slice(value, 0, half), build.slice(value, half, value.width - half)];
  const [low, high] = halves.map((part) =>
    build.resize(countOnes(build, part), bitLength(BigInt(value.width))),
  );
  return build.add(low, high);
}

/** For a non-zero value whose width is a power of two: each level of the tree gives one bit of the count. */
function leadingZerosOfNonZero(build: Builder, value: Op): Op {
  const half = value.width / 2;
  const [upper, lower] = [build.slice(value, half, half), build.slice(value, 0, half)];
  const empty = build.equals(upper, 0n);
  if (half === 1) return empty;
  return build.concat([
    empty,
    build.select(empty, leadingZerosOfNonZero(build, lower), leadingZerosOfNonZero(build, upper)),
  ]);
}

/** With `mayBeZero`, ones after the value stop the count at its width. */
function leadingZeros(build: Builder, value: Op, mayBeZero: boolean): Op {
  if (value.width === 1) return build.not(value);
  const padding = 2 ** bitLength(BigInt(value.width - (mayBeZero ? 0 : 1))) - value.width;
  const padded = padding === 0 ? value : build.concat([value, build.constant(padding, allOnes(padding))]);
  return build.resize(leadingZerosOfNonZero(build, padded), value.width);
}

function funnelShift(build: Builder, left: boolean, [high, low, by]: Op[]): Op {
  const { width } = high;
  const amount = isPowerOfTwo(BigInt(width))
    ? build.and(by, build.constant(width, BigInt(width - 1)))
    : build.plain('urem', [by, build.constant(width, BigInt(width))]);
  return build.slice(
    build.plain(left ? 'shl' : 'lshr', [build.concat([high, low]), amount]),
    left ? width : 0,
    width,
  );
}

/** The result and whether it overflowed, laid out as LLVM's pair of the two. */
function withOverflow(build: Builder, name: string, [a, b]: Op[], width: number): Op {
  const signed = name[0] === 's';
  const opcode = name.includes('add') ? 'add' : name.includes('sub') ? 'sub' : 'mul';
  const wide = opcode === 'mul' ? 2 * a.width : a.width + 1;
  const exact = build.plain(opcode, [build.resize(a, wide, signed), build.resize(b, wide, signed)]);
  const result = build.slice(exact, 0, a.width);
  const overflow = build.not(build.plain('eq', [exact, build.resize(result, wide, signed)]));
  return build.concat([build.resize(overflow, width / 2), build.resize(result, width / 2)]);
}

/** `name` is without `llvm.` and the type suffix. */
export function bitIntrinsic(build: Builder, name: string, args: Op[], width: number): Op | undefined {
  const [a, b] = args;
  switch (name) {
    case 'expect':
      return a;
    case 'abs':
      return build.select(build.slice(a, width - 1, 1), build.sub(build.constant(width, 0n), a), a);
    case 'smin':
    case 'umin':
    case 'smax':
    case 'umax': {
      const less = build.plain(name[0] === 's' ? 'slt' : 'ult', [a, b]);
      return name.endsWith('min') ? build.select(less, a, b) : build.select(less, b, a);
    }
    case 'bswap':
      return build.concat(piecesOf(build, a, 8));
    case 'bitreverse':
      return build.reverseBits(a);
    case 'ctpop':
      return build.resize(countOnes(build, a), width);
    case 'ctlz':
    case 'cttz':
      return leadingZeros(
        build,
        name === 'ctlz' ? a : build.reverseBits(a),
        b.opcode !== 'constant' || b.value === 0n,
      );
    case 'fshl':
    case 'fshr':
      return funnelShift(build, name === 'fshl', args);
    default:
      return /^[su](add|sub|mul)\.with\.overflow$/.test(name)
        ? withOverflow(build, name, args, width)
        : undefined;
  }
}
