// Keeps bit rearrangements in one normal form: a flat `concat` of constants, slices and sign extensions.
// Constant shifts, masks and zero extension all end up in it, so packing and unpacking cancel.

import type { Builder } from './builder.js';
import type { Op } from './ir.js';
import { signedRange } from './range.js';

export function foldSlice(build: Builder, value: Op, from: number, width: number): Op | undefined {
  switch (value.opcode) {
    case 'undefined':
      return build.undefined(width);
    case 'slice':
      return build.slice(value.args[0], value.from + from, width);
    case 'sext': {
      const [inner] = value.args;
      const start = Math.min(from, inner.width - 1);
      return build.resize(build.slice(inner, start, Math.min(width, inner.width - start)), width, true);
    }
    case 'concat': {
      const parts: Op[] = [];
      let top = value.width;
      for (const part of value.args) {
        const bottom = top - part.width;
        const [low, high] = [Math.max(bottom, from), Math.min(top, from + width)];
        if (low < high) parts.push(build.slice(part, low - bottom, high - low));
        top = bottom;
      }
      return build.concat(parts);
    }
    case 'add': {
      // The low bits of `8 * i + 3` are known, which tells the bank of each copy of an unrolled body.
      const [scaled, addend] = value.args;
      const low = scaled.opcode === 'concat' ? scaled.args[scaled.args.length - 1] : undefined;
      if (low?.opcode !== 'constant' || addend.opcode !== 'constant' || from + width > low.width)
        return undefined;
      return build.constant(width, (low.value + addend.value) >> BigInt(from));
    }
    case 'select': {
      // A pointer to one of two member functions has a bit that says that neither is virtual.
      const [, a, b] = value.args;
      if (a.opcode !== 'constant' || b.opcode !== 'constant') return undefined;
      const differ = BigInt.asUintN(width, (a.value ^ b.value) >> BigInt(from)) !== 0n;
      return differ ? undefined : build.slice(a, from, width);
    }
    default:
      return undefined;
  }
}

function join(build: Builder, upper: Op, lower: Op): Op | undefined {
  if (upper.opcode === 'constant' && lower.opcode === 'constant') {
    return build.constant(upper.width + lower.width, (upper.value << BigInt(lower.width)) | lower.value);
  }
  if (upper.opcode !== 'slice' || lower.opcode !== 'slice' || upper.args[0] !== lower.args[0])
    return undefined;
  if (upper.from !== lower.from + lower.width) return undefined;
  return build.slice(lower.args[0], lower.from, upper.width + lower.width);
}

export function flattenParts(build: Builder, parts: Op[]): Op[] {
  const flat: Op[] = [];
  for (const given of parts) {
    for (const piece of given.opcode === 'concat' ? given.args : [given]) {
      const part = piece.opcode === 'undefined' ? build.constant(piece.width, 0n) : piece;
      const joined = flat.length > 0 ? join(build, flat[flat.length - 1], part) : undefined;
      if (joined) flat[flat.length - 1] = joined;
      else flat.push(part);
    }
  }
  return flat;
}

export function foldSignExtend(build: Builder, value: Op, width: number): Op | undefined {
  if (value.opcode === 'sext') return build.resize(value.args[0], width, true);
  return value.opcode === 'undefined' || signedRange(value).low >= 0n
    ? build.resize(value, width)
    : undefined;
}

export function shiftByConstant(
  build: Builder,
  opcode: 'shl' | 'lshr' | 'ashr',
  value: Op,
  amount: bigint,
): Op {
  const { width } = value;
  const by = amount < BigInt(width) ? Number(amount) : opcode === 'ashr' ? width - 1 : width;
  if (by === 0) return value;
  if (by === width) return build.constant(width, 0n);
  if (opcode === 'shl') return build.concat([build.slice(value, 0, width - by), build.constant(by, 0n)]);
  return build.resize(build.slice(value, by, width - by), width, opcode === 'ashr');
}

/** The bit positions at which a value changes between all zeros, all ones and anything else. */
function cutsOf(value: Op, cuts: Set<number>, base: number): void {
  if (value.opcode === 'constant') {
    const digits = value.value.toString(2).padStart(value.width, '0');
    for (let bit = 1; bit < value.width; bit++) {
      if (digits[value.width - 1 - bit] !== digits[value.width - bit]) cuts.add(base + bit);
    }
    cuts.add(base).add(base + value.width);
  } else if (value.opcode === 'concat') {
    let top = value.width;
    for (const part of value.args) {
      top -= part.width;
      if (part.opcode === 'constant') cutsOf(part, cuts, top);
    }
  }
}

/** Splits a bitwise operation where either operand has constant bits, so that those stretches fold. */
export function splitBitwise(build: Builder, opcode: 'and' | 'or' | 'xor', a: Op, b: Op): Op | undefined {
  // Inverting scattered bits would shred the value and save nothing.
  if (opcode === 'xor' && b.opcode === 'constant' && a.opcode !== 'concat') return undefined;
  const cuts = new Set([0, a.width]);
  cutsOf(a, cuts, 0);
  if (opcode !== 'xor' || b.opcode !== 'constant') cutsOf(b, cuts, 0);
  if (cuts.size === 2) return undefined;
  const edges = [...cuts].sort((x, y) => y - x);
  return build.concat(
    edges.slice(1).map((from, at) => {
      const width = edges[at] - from;
      return build.plain(opcode, [build.slice(a, from, width), build.slice(b, from, width)]);
    }),
  );
}
