// Finds the words that an access touches, by taking its byte offset apart along the object's layout.
// Where the offset's form does not show which element or member is meant, hardware works it out.

import {
  buildForm,
  combine,
  constantForm,
  type Linear,
  type LinearAnalysis,
  rangeOfForm,
  shifted,
  termForm,
} from '../analysis/linear.js';
import { bitLength, commonDivisor, indexWidth, isPowerOfTwo, modulo, powerOfTwo } from '../ir/bits.js';
import type { Builder } from '../ir/builder.js';
import { isZero, type Op } from '../ir/ir.js';
import {
  type ArrayLayout,
  type Layout,
  type Leaf,
  leavesOf,
  type RecordLayout,
  wordCount,
} from '../ir/layout.js';
import type { Range } from '../ir/range.js';
import { addressWidth, type Memory, POINTER_WIDTH } from '../ir/storage.js';
import type { Window } from './access-windows.js';
import type { LeafShape, Split } from './leaf-shape.js';
import type { ObjectShape } from './memory-shape.js';

/** A place in an object. */
export interface Place {
  offset: Linear;
  /** What C promises of the terms that index declared arrays, where analysis cannot show it. */
  promised: Map<Op, Range>;
  /** An offset within the member that C says the access stays in. */
  anchor?: bigint;
  /** What pointer arithmetic moves it by is a multiple of this; 0 where a subscript names the array. */
  stride: bigint;
  isLoad?: boolean;
  /** A store happens only if this holds. */
  fence?: Op;
  windowOf?: (leaf: Leaf, dimension: number) => Window | undefined;
}

/** `size` bytes of the access, from its byte `at`, are those from byte `from` of a leaf's element. */
export interface Piece {
  shape: LeafShape;
  indices: Linear[];
  from: number;
  at: number;
  size: number;
  condition: Op;
}

interface Cursor {
  /** The offset in the object of the first element of what is being looked into. */
  start: number;
  indices: Linear[];
  condition: Op;
  anchor?: bigint;
}

/** Where an index leads in one dimension: a bank and a place in it, for each of `count` values of `selector`. */
interface Dealing {
  selector: Op;
  count: number;
  caseOf: (value: number) => [bank: number, place: Linear];
  /** Other accesses want the same words, so a load reads every bank, to share those reads with them. */
  isShared?: boolean;
}

export class AccessLocator {
  private readonly pieces: Piece[] = [];

  constructor(
    private readonly build: Builder,
    private readonly linear: LinearAnalysis,
    private readonly object: ObjectShape,
    private readonly place: Place,
  ) {}

  locate(size: number): Piece[] {
    const { offset, anchor } = this.place;
    this.visit(this.object.layout, offset, 0, size, {
      start: 0,
      indices: [],
      condition: this.build.bit(true),
      anchor,
    });
    return this.pieces;
  }

  private rangeOf(form: Linear): Range {
    const range = rangeOfForm(form, (term) => this.place.promised.get(term) ?? term);
    // An offset is true modulo 2^64, so the upper half of a 64-bit index lies below zero.
    const half = powerOfTwo(POINTER_WIDTH - 1);
    return range.low <= -half || range.high >= half ? { low: -half, high: half } : range;
  }

  /** `form` as `quotient * divisor + remainder`, if the remainder can be shown to lie from 0 to `most`. */
  private divide(
    form: Linear,
    divisor: bigint,
    most: bigint,
  ): [quotient: Linear, remainder: Linear] | undefined {
    const [whole, rest] = [new Map<Op, bigint>(), new Map<Op, bigint>()];
    for (const [term, scale] of form.terms) {
      if (scale % divisor === 0n) whole.set(term, scale / divisor);
      else rest.set(term, scale);
    }
    const { low, high } = this.rangeOf({ constant: 0n, terms: rest });
    const constant = modulo(form.constant + low, divisor) - low;
    if (constant + high > most) return undefined;
    return [
      { constant: (form.constant - constant) / divisor, terms: whole },
      { constant, terms: rest },
    ];
  }

  private visit(layout: Layout, offset: Linear, at: number, size: number, cursor: Cursor): void {
    if (layout.size === 0 || isZero(cursor.condition)) return;
    if (layout.kind === 'array') return this.visitArray(layout, offset, at, size, cursor);
    if (layout.kind === 'record') return this.visitRecord(layout, offset, at, size, cursor);
    const shape = this.object.leaves.get(cursor.start);
    if (!shape) return;
    const step = [...offset.terms.values()].reduce(commonDivisor, 0n);
    const candidates =
      step === 0n ? [Number(offset.constant)] : Array.from({ length: layout.size }, (_, byte) => byte);
    for (const byte of candidates) {
      const [from, end] = [Math.max(0, byte), Math.min(layout.size, byte + size)];
      if (from >= end || (step !== 0n && (BigInt(byte) - offset.constant) % step !== 0n)) continue;
      const here =
        step === 0n
          ? this.build.bit(true)
          : this.build.equals(buildForm(this.build, offset, indexWidth(layout.size)), BigInt(byte));
      const condition = this.build.and(cursor.condition, here);
      this.pieces.push({
        shape,
        indices: cursor.indices,
        from,
        at: at + from - byte,
        size: end - from,
        condition,
      });
    }
  }

  /** Cuts an access whose offset varies into parts that cannot straddle two scalars. Gives whether it had to. */
  private visitInGrains(layout: Layout, offset: Linear, at: number, size: number, cursor: Cursor): boolean {
    const edges = leavesOf(layout).flatMap((leaf) => [
      leaf.offset,
      leaf.layout.size,
      ...leaf.dimensions.map(({ stride }) => stride),
    ]);
    const grain = Number(
      [offset.constant, ...offset.terms.values(), ...edges.map(BigInt)].reduce(commonDivisor, BigInt(size)),
    );
    for (let byte = 0; grain < size && byte < size; byte += grain) {
      this.visit(layout, shifted(offset, byte), at + byte, grain, { ...cursor, anchor: undefined });
    }
    return grain < size;
  }

  private visitArray(layout: ArrayLayout, offset: Linear, at: number, size: number, cursor: Cursor): void {
    const { build } = this;
    const { element } = layout;
    const stride = BigInt(element.size);
    const enter = (index: Linear, inner: Linear): void => {
      const isOutside = index.terms.size === 0 && (index.constant < 0n || index.constant >= layout.length);
      const anchor = cursor.anchor === undefined ? undefined : modulo(cursor.anchor, stride);
      if (!isOutside)
        this.visit(element, inner, at, size, { ...cursor, indices: [...cursor.indices, index], anchor });
    };
    const parts = this.divide(offset, stride, stride - 1n);
    if (parts?.[1].terms.size === 0) {
      for (let step = 0n; parts[1].constant - step * stride + BigInt(size) > 0n; step++) {
        enter(shifted(parts[0], step), shifted(parts[1], -step * stride));
      }
    } else if (parts && this.rangeOf(parts[1]).high + BigInt(size) <= stride) enter(...parts);
    else if (!this.visitInGrains(layout, offset, at, size, cursor)) {
      const unit = [...offset.terms.values()].reduce(commonDivisor, stride);
      const odd = modulo(offset.constant, unit);
      const [units] = this.divide(offset, unit, unit - 1n) ?? [offset];
      const width = bitLength(BigInt(layout.size) / unit);
      const [count, each] = [buildForm(build, units, width), build.constant(width, stride / unit)];
      const inner = combine(constantForm(odd), this.unsigned(build.plain('urem', [count, each])), unit);
      enter(this.unsigned(build.plain('udiv', [count, each])), inner);
    }
  }

  private unsigned(value: Op): Linear {
    return termForm(this.build.resize(value, value.width + 1));
  }

  private visitRecord(layout: RecordLayout, offset: Linear, at: number, size: number, cursor: Cursor): void {
    const { build } = this;
    const enter = (member: RecordLayout['members'][number], condition: Op, anchor?: bigint): void => {
      const inner = { ...cursor, start: cursor.start + member.offset, condition, anchor };
      this.visit(member.layout, shifted(offset, -member.offset), at, size, inner);
    };
    const { low, high } = this.rangeOf(offset);
    const touched = layout.members.filter(
      (member) => low < member.offset + member.layout.size && high + BigInt(size) > member.offset,
    );
    if (offset.terms.size === 0) return touched.forEach((member) => enter(member, cursor.condition));
    const { anchor = -1n } = cursor;
    const holds = (member: RecordLayout['members'][number], first: bigint, end: bigint): boolean =>
      member.offset <= first && end <= member.offset + member.layout.size;
    // A pointer to a struct looks like one to its first member, but for the size of its steps.
    const { stride } = this.place;
    const stepsByElements = ({ dimensions }: Leaf): boolean =>
      dimensions.some(
        (each) => each.stride > 1 && each.stride >= size && stride % BigInt(each.stride) === 0n,
      );
    const isNamed = (leaf: Leaf): boolean => anchor > 0n || stride === 0n || stepsByElements(leaf);
    // A range that is wider than the whole struct says nothing, and C's rule decides.
    const isLoose = low < 0n || high + BigInt(size) > layout.size || layout.isBlockStream;
    const promised = layout.members.find(
      (member) =>
        holds(member, anchor, anchor + 1n) &&
        offset.constant < member.offset + member.layout.size &&
        leavesOf(member.layout).some(
          (leaf) => leaf.dimensions.length > 0 && (size > 1 || leaf.layout.size === 1) && isNamed(leaf),
        ),
    );
    const only =
      layout.members.length === 1 && layout.members[0].layout.size === layout.size
        ? layout.members[0]
        : undefined;
    const member =
      only ??
      touched.find((each) => holds(each, low, high + BigInt(size))) ??
      (isLoose ? promised : undefined);
    if (member)
      return enter(
        member,
        cursor.condition,
        member === promised ? anchor - BigInt(member.offset) : undefined,
      );
    if (this.visitInGrains(layout, offset, at, size, cursor)) return;
    const width = bitLength(BigInt(layout.size)) + 1;
    for (const each of touched) {
      const within = buildForm(build, shifted(offset, -each.offset), width);
      enter(
        each,
        build.and(
          cursor.condition,
          build.plain('ult', [within, build.constant(width, BigInt(each.layout.size))]),
        ),
      );
    }
  }

  /** An index as its quotient and remainder by a bank count or size. */
  private deal(index: Linear, divisor: number, length: number): [quotient: Op, remainder: Op] {
    const { build } = this;
    const by = BigInt(divisor);
    const [width, quotientWidth] = [indexWidth(length), indexWidth(Math.ceil(length / divisor))];
    if (divisor === 1) return [buildForm(build, index, width), build.constant(1, 0n)];
    if (divisor >= length) return [build.constant(1, 0n), buildForm(build, index, width)];
    const value = buildForm(build, index, width);
    // Modulo a power of two, even an index that might wrap can be taken apart.
    const parts =
      this.divide(index, by, by - 1n) ??
      (isPowerOfTwo(by) ? this.divide(this.linear.formOf(value), by, by - 1n) : undefined);
    if (parts)
      return [buildForm(build, parts[0], quotientWidth), buildForm(build, parts[1], indexWidth(divisor))];
    const each = build.constant(width, by);
    return [build.plain('udiv', [value, each]), build.plain('urem', [value, each])];
  }

  /**
   * `i`, `i + 1` and `i + 2` are in different banks whatever `i` is. Each bank is given the address of its one
   * element from `i` on, and so is accessed once for all three. Lanes are found in the word of `i` or the next.
   */
  private rotate(index: Linear, { banks, joined }: Split, length: number, { lead, span }: Window): Dealing {
    const { build } = this;
    // The window may start before the array does.
    const rowsBefore = Math.ceil(span / banks);
    const width = bitLength(BigInt(length + rowsBefore * banks));
    const form = this.linear.formOf(buildForm(build, index, width));
    const start = buildForm(build, shifted(form, rowsBefore * banks - lead), width);
    const each = build.constant(width, BigInt(banks));
    const selector = build.resize(build.plain('urem', [start, each]), indexWidth(banks));
    const row = shifted(
      this.unsigned(build.plain('udiv', [start, each])),
      Math.floor(lead / banks) - rowsBefore,
    );
    const caseOf = (first: number): [number, Linear] => {
      const bank = (first + lead) % banks;
      if (joined) return [bank, shifted(row, Number(bank < first))];
      const wraps = build.plain('ult', [build.constant(selector.width, BigInt(bank)), selector]);
      return [bank, combine(row, this.unsigned(wraps))];
    };
    return { selector, count: banks, caseOf, isShared: true };
  }

  private dealing({ shape, indices }: Piece, dimension: number): Dealing {
    const [index, split, { length }] = [
      indices[dimension],
      shape.splits[dimension],
      shape.leaf.dimensions[dimension],
    ];
    const { type, banks, size, joined } = split;
    if (banks === 1) return { selector: this.build.constant(1, 0n), count: 1, caseOf: () => [0, index] };
    const [quotient, remainder] = this.deal(index, type === 'cyclic' ? banks : size, length);
    if (type === 'block') {
      const caseOf = (run: number): [number, Linear] => {
        const bank = Math.min(run, banks - 1);
        return [bank, shifted(this.unsigned(remainder), (run - bank) * size)];
      };
      return { selector: quotient, count: Math.ceil(length / size), caseOf };
    }
    const mayRotate = remainder.opcode !== 'constant' && size > 1 && (this.place.isLoad || !joined);
    const window = mayRotate ? this.place.windowOf?.(shape.leaf, dimension) : undefined;
    if (window) return this.rotate(index, split, length, window);
    return { selector: remainder, count: banks, caseOf: (bank) => [bank, this.unsigned(quotient)] };
  }

  /** Visits each bank that a piece may be in, and selects among the values that `access` gives. */
  overBanks(piece: Piece, guard: Op, access: (memory: Memory, address: Op[], guard: Op) => Op): Op {
    const { build } = this;
    const { shape } = piece;
    const dealings = shape.splits.map((_, dimension) => this.dealing(piece, dimension));
    const choose = (path: [bank: number, place: Linear][], when: Op): Op => {
      if (path.length === dealings.length) {
        const memory = shape.memory(path.map(([bank]) => bank));
        const weight = (level: number): bigint => BigInt(wordCount(memory.dimensions.slice(level + 1)));
        const address = path.reduce(
          (sum, [, place], level) => combine(sum, place, weight(level)),
          constantForm(0n),
        );
        return access(
          memory,
          memory.kind === 'ram' ? [buildForm(build, address, addressWidth(memory))] : [],
          when,
        );
      }
      const { selector, count, caseOf, isShared } = dealings[path.length];
      if (selector.opcode === 'constant')
        return choose([...path, caseOf(Math.min(Number(selector.value), count - 1))], when);
      const cases = Array.from({ length: Math.min(count, 2 ** selector.width) }, (_, number) => {
        const chosen = build.and(when, build.equals(selector, BigInt(number)));
        return isZero(chosen)
          ? undefined
          : choose([...path, caseOf(number)], isShared && this.place.isLoad ? when : chosen);
      });
      const width = cases.find((value) => value)?.width ?? 0;
      return width === 0
        ? build.undefined(0)
        : build.plain('mux', [
            selector,
            ...cases.map((value) => (value?.width ? value : build.undefined(width))),
          ]);
    };
    const { isLoad, fence } = this.place;
    return choose([], fence && !isLoad ? build.and(guard, fence) : guard);
  }
}
