// Makes every operation and register only as wide as it must be: no wider than its range needs, and no
// wider than its users look. Bits that nothing looks at are left as zeros.

import { allOnes, bitLength, trailingZeros } from '../ir/bits.js';
import type { Builder } from '../ir/builder.js';
import {
  type Func,
  isEffect,
  isPlain,
  isZero,
  type Loop,
  type Op,
  type Phi,
  type Plain,
  type Program,
} from '../ir/ir.js';
import { signedBits, tighten, unionOf, unsignedBits, unsignedRange } from '../ir/range.js';
import { Rewriter } from '../ir/rewriter.js';
import type { Memory } from '../ir/storage.js';
import { calleesFirst, forEachOp } from '../ir/walk.js';
import type { PassContext } from './context.js';

/** The bits from `low` up to `high` are computed; those above are an extension of them. */
export interface Extent {
  low: number;
  high: number;
  signed: boolean;
  /** Extension gives the true value, and not merely the bits that are looked at. */
  exact: boolean;
}

const bitwise = new Set(['and', 'or', 'xor', 'not', 'select', 'mux', 'phi']);

export function extentOf(op: Pick<Op, 'opcode' | 'width' | 'low' | 'high'>, demand: bigint): Extent {
  const [unsigned, signed, looked] = [unsignedBits(op), signedBits(op), Math.max(1, bitLength(demand))];
  const high = Math.min(unsigned, signed, looked);
  const exact = high === Math.min(unsigned, signed);
  const low = demand !== 0n && bitwise.has(op.opcode) ? Math.min(trailingZeros(demand), high - 1) : 0;
  return { low, high, signed: exact && signed < unsigned, exact: exact && low === 0 };
}

export function maskOf({ low, high }: Extent): bigint {
  return allOnes(high) ^ allOnes(low);
}

/** The width in which a right shift must be done. */
function shiftWidth(op: Op, high: number): number {
  const reach = BigInt(high) + unsignedRange(op.args[1]).high;
  const whole = op.opcode === 'ashr' ? signedBits(op.args[0]) : unsignedBits(op.args[0]);
  return Math.max(high, reach < whole ? Number(reach) : whole);
}

/** Sweeps the function backwards for as long as any operation is pending, so that a chain is walked once. */
function* usersFirst(func: Func, pending: Set<Op>): Generator<Op> {
  const order: Op[] = [...func.statics];
  forEachOp(func.scope, (op) => (op.opcode === 'loop' ? order.push(...op.phis) : order.push(op)));
  order.reverse();
  for (let found = true; found;) {
    found = false;
    for (const op of order) {
      if (!pending.delete(op)) continue;
      found = true;
      yield op;
    }
  }
}

export interface Demands {
  bits: Map<Op, bigint>;
  registers: Map<Phi, Extent>;
}

/** The bits of a word that a memory keeps, where that is not all of them. */
type StoredBits = (memory: Memory) => bigint | undefined;

export function demandedBits(func: Func, stored?: StoredBits): Demands {
  const demands = new Map<Op, bigint>();
  const registers = new Map<Phi, Extent>();
  // A register must also hold what its loop leaves in it, which may be beyond what the phi ever is.
  const held = new Map<Op, Op>();
  const pending = new Set<Op>();
  const demand = (op: Op, bits: bigint = allOnes(op.width)): void => {
    if (op.opcode === 'constant') return;
    const known = demands.get(op) ?? 0n;
    if ((known | bits) === known) return;
    demands.set(op, known | bits);
    pending.add(op);
  };
  forEachOp(func.scope, (op) => {
    if (op.opcode === 'result' && op.source.opcode === 'loop') {
      const phi = op.source.phis[op.index];
      held.set(phi, { ...phi, ...unionOf([phi, phi.next], phi.width) });
    }
    if (!isEffect(op)) return;
    const kept = op.opcode === 'write' || op.opcode === 'push' ? stored?.(op.memory) : undefined;
    op.args.forEach((arg, at) => demand(arg, at === op.args.length - 1 ? kept : undefined));
    for (const condition of op.opcode === 'loop' ? [op.guard, op.repeat] : [op.guard]) demand(condition);
  });
  for (const result of func.results) demand(result);
  for (const op of usersFirst(func, pending)) {
    const bits = demands.get(op) ?? 0n;
    const [a, b] = op.args;
    if (op.opcode === 'result' && op.source.opcode === 'loop') demand(op.source.phis[op.index], bits);
    else if (op.opcode === 'slice') demand(a, bits << BigInt(op.from));
    else if (op.opcode === 'sext')
      demand(a, (bits & allOnes(a.width)) | (bits > allOnes(a.width) ? 1n << BigInt(a.width - 1) : 0n));
    else if (op.opcode === 'concat') {
      let top = op.width;
      for (const part of op.args) demand(part, (bits >> BigInt((top -= part.width))) & allOnes(part.width));
    } else if (op.opcode === 'phi') {
      const extent = extentOf(held.get(op) ?? op, bits);
      registers.set(op, extent);
      for (const source of [op.initial, op.next]) demand(source, maskOf(extent));
    } else if (isPlain(op)) {
      const extent = extentOf(op, bits);
      const mask = maskOf(extent);
      if (op.opcode === 'eq' || op.opcode === 'ult' || op.opcode === 'slt')
        op.args.forEach((arg) => demand(arg));
      else if (op.opcode === 'select' || op.opcode === 'mux')
        op.args.forEach((arg, at) => demand(arg, at === 0 ? undefined : mask));
      else if (op.opcode === 'shl' || op.opcode === 'lshr' || op.opcode === 'ashr') {
        demand(a, op.opcode === 'shl' ? mask : allOnes(shiftWidth(op, extent.high)));
        demand(b);
      } else op.args.forEach((arg) => demand(arg, mask));
    }
  }
  return { bits: demands, registers };
}

function trailingZeroBits(op: Op): number {
  const last = op.opcode === 'concat' ? op.args[op.args.length - 1] : op;
  return last.opcode !== 'constant' ? 0 : last.value === 0n ? last.width : trailingZeros(last.value);
}

/** Low zeros of an operand pass through a sum or product, so the operator need not cover them. */
function arithmetic(build: Builder, opcode: 'add' | 'sub' | 'mul', a: Op, b: Op): Op {
  const { width } = a;
  const [left, right] = [trailingZeroBits(a), trailingZeroBits(b)];
  const skipped = opcode === 'mul' ? left + right : opcode === 'add' ? Math.max(left, right) : right;
  if (skipped === 0 || isZero(a) || isZero(b)) return build.plain(opcode, [a, b]);
  if (skipped >= width) return build.constant(width, 0n);
  const rest = width - skipped;
  if (opcode === 'mul')
    return build.concat([
      build.plain('mul', [build.slice(a, left, rest), build.slice(b, right, rest)]),
      build.constant(skipped, 0n),
    ]);
  const upper = build.plain(opcode, [build.slice(a, skipped, rest), build.slice(b, skipped, rest)]);
  return build.concat([upper, build.slice(right === skipped ? a : b, 0, skipped)]);
}

export class Narrower extends Rewriter {
  constructor(
    program: Program,
    private readonly demands: Demands,
  ) {
    super(program);
  }

  protected cut(old: Op, { low, high }: Extent): Op {
    return this.build.slice(this.value(old), low, high - low);
  }

  protected restore(value: Op, { low, signed }: Extent, width: number): Op {
    const { build } = this;
    return build.resize(low > 0 ? build.concat([value, build.constant(low, 0n)]) : value, width, signed);
  }

  protected override rewrite(old: Op): Op {
    if (!isPlain(old)) return super.rewrite(old);
    const bits = this.demands.bits.get(old);
    return bits === undefined ? this.build.constant(old.width, 0n) : this.narrowed(old, extentOf(old, bits));
  }

  private narrowed(old: Plain, extent: Extent): Op {
    const { build } = this;
    const { opcode, args, width } = old;
    const cut = (arg: Op): Op => this.cut(arg, extent);
    switch (opcode) {
      case 'add':
      case 'sub':
      case 'mul':
        return this.restore(arithmetic(build, opcode, cut(args[0]), cut(args[1])), extent, width);
      case 'and':
      case 'or':
      case 'xor':
      case 'not':
        return this.restore(build.plain(opcode, args.map(cut)), extent, width);
      case 'select':
      case 'mux':
        return this.restore(
          build.plain(opcode, [this.value(args[0]), ...args.slice(1).map(cut)]),
          extent,
          width,
        );
      case 'shl':
      case 'lshr':
      case 'ashr': {
        const value = build.slice(
          this.value(args[0]),
          0,
          opcode === 'shl' ? extent.high : shiftWidth(old, extent.high),
        );
        return this.restore(
          build.slice(build.plain(opcode, [value, this.value(args[1])]), 0, extent.high),
          extent,
          width,
        );
      }
      default:
        return super.rewrite(old);
    }
  }

  private narrowPhi(loop: Loop | undefined, old: Phi): [Phi, Extent] {
    const extent = this.demands.registers.get(old) ?? { low: 0, high: 1, signed: false, exact: false };
    const phi = this.build.phi(loop, this.cut(old.initial, extent), old.name);
    Object.assign(phi, { position: old.position, memory: old.memory });
    if (extent.exact) tighten(phi, old);
    old.image = this.restore(phi, extent, old.width);
    return [phi, extent];
  }

  protected override copyStatics(func: Func): () => Phi[] {
    const phis = func.statics.map((old) => this.narrowPhi(undefined, old));
    return () =>
      phis.map(([phi, extent], at) => Object.assign(phi, { next: this.cut(func.statics[at].next, extent) }));
  }

  protected override rewriteLoop(old: Loop): void {
    const { build } = this;
    if (isZero(this.guard(old))) return super.rewriteLoop(old);
    const loop = build.beginLoop(old.info, this.guard(old));
    const phis = old.phis.map((phi) => this.narrowPhi(loop, phi));
    this.copyBody(old.inner.body);
    phis.forEach(([phi, extent], at) => (phi.next = this.cut(old.phis[at].next, extent)));
    build.endLoop(loop, this.value(old.repeat));
    this.outcomes.set(old, (at) =>
      this.restore(build.finalValue(loop, phis[at][0]), phis[at][1], old.phis[at].width),
    );
  }
}

/** The bodies that narrowing has made. Any other pass that changes a function gives it a new one. */
const narrowedBodies = new WeakSet<Op[]>();

export function markNarrowed({ scope }: Func): void {
  narrowedBodies.add(scope.body);
}

export function narrow({ program }: PassContext): boolean {
  const functions = calleesFirst(program.top).filter(({ scope }) => !narrowedBodies.has(scope.body));
  for (const func of functions) {
    new Narrower(program, demandedBits(func)).run(func);
    markNarrowed(func);
  }
  return functions.length > 0;
}
