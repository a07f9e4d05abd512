// Where an opaque pointer can point, by an analysis of the whole program.

import { commonDivisor, modulo, powerOfTwo, readBytes } from '../ir/bits.js';
import { type Func, isPlain, type Offset, type Op, type Program } from '../ir/ir.js';
import type { Layout, RecordLayout } from '../ir/layout.js';
import { type DataObject, OFFSET_BITS, POINTER_WIDTH } from '../ir/storage.js';
import { calleesFirst, forEachOp } from '../ir/walk.js';
import { LinearAnalysis } from './linear.js';
import { pathsOf } from './pointers.js';

/** The offset in an object is `residue` plus a multiple of `modulus`. */
export interface Reach {
  residue: bigint;
  modulus: bigint;
  anchor?: bigint;
  /** It has been moved as a pointer to bytes, by however many at a time. */
  isBytewise?: boolean;
}

export type Targets = Map<DataObject, Reach>;

/** The anchor, unless arithmetic has taken the pointer out of that member, as a cast to a base class does. */
export function anchorAt(layout: Layout, anchor: bigint | undefined, offset: bigint): bigint | undefined {
  if (anchor === undefined) return undefined;
  for (let start = 0n; layout.kind === 'record';) {
    const { members } = layout;
    const memberAt = (byte: bigint): RecordLayout['members'][number] | undefined =>
      members.findLast((each) => start + BigInt(each.offset) <= byte);
    const member = memberAt(anchor);
    if (!member || member !== memberAt(offset)) return undefined;
    start += BigInt(member.offset);
    ({ layout } = member);
  }
  return anchor;
}

/** The low bits of an offset in which an opaque pointer's alignment is looked for. */
export const ALIGNMENT_BITS = 16;

const ANYWHERE: Reach = { residue: 0n, modulus: 1n };

function joined(a: Reach, b: Reach): Reach {
  const modulus = commonDivisor(commonDivisor(a.modulus, b.modulus), a.residue - b.residue);
  return {
    residue: modulus === 0n ? a.residue : modulo(a.residue, modulus),
    modulus,
    anchor: a.anchor === b.anchor ? a.anchor : undefined,
    isBytewise: a.isBytewise ?? b.isBytewise,
  };
}

/** Where the pointer that an object starts with, at this offset, points. */
function heldAt({ initial, pointees }: DataObject, at: number): Targets | undefined {
  const pointee = pointees?.get(at);
  const residue = BigInt.asUintN(OFFSET_BITS, readBytes(initial ?? new Uint8Array(), at, 8));
  return pointee && new Map([[pointee, { residue, modulus: 0n }]]);
}

/** The offsets of those pointers that a load can overlap. This tells apart the entries of a class's virtual table. */
function pointersRead({ pointees }: DataObject, { residue, modulus }: Reach, size: number): number[] {
  return [...(pointees?.keys() ?? [])].filter((at) => {
    const toLastByte = BigInt(at + 7) - residue;
    const nearest = modulus === 0n ? toLastByte : modulo(toLastByte, modulus);
    return nearest >= 0n && nearest < size + 7;
  });
}

/** Flow-insensitive, and run only when an opaque pointer is first asked about. */
export class PointsTo {
  private readonly targets = new Map<Op | DataObject, Targets>();
  private readonly linear = new LinearAnalysis();
  private solved = false;
  private changed = false;

  constructor(private readonly program: Program) {}

  targetsOf(pointer: Op): Targets {
    if (pointer.opcode === 'address')
      return new Map([[pointer.object, { residue: 0n, modulus: 0n, anchor: 0n }]]);
    if (!this.solved) this.solve();
    return this.targets.get(pointer) ?? new Map<DataObject, Reach>();
  }

  /** What the pointers that are kept in an object can point to. */
  pointeesOf(object: DataObject): DataObject[] {
    if (!this.solved) this.solve();
    return [...(this.targets.get(object)?.keys() ?? [])];
  }

  objectsOf(pointer: Op): DataObject[] {
    return [...new Set(pathsOf(pointer).flatMap(({ root }) => [...this.targetsOf(root).keys()]))];
  }

  private flow(
    to: Op | DataObject,
    from: Targets | undefined,
    change: (reach: Reach, object: DataObject) => Reach = (reach) => reach,
  ): void {
    for (const [object, given] of from ?? []) {
      let targets = this.targets.get(to);
      if (!targets) this.targets.set(to, (targets = new Map<DataObject, Reach>()));
      const old = targets.get(object);
      const reach = old ? joined(old, change(given, object)) : change(given, object);
      if (
        old?.modulus === reach.modulus &&
        old.anchor === reach.anchor &&
        old.isBytewise === reach.isBytewise
      )
        continue;
      targets.set(object, reach);
      this.changed = true;
    }
  }

  private solve(): void {
    this.solved = true;
    const roots = [this.program.top];
    for (const object of this.program.objects) {
      if (object.lifetime === 'code' && object.owner) roots.push(object.owner);
      for (const at of object.pointees?.keys() ?? []) this.flow(object, heldAt(object, at));
    }
    const functions = calleesFirst(...roots);
    do {
      this.changed = false;
      for (const func of functions) forEachOp(func.scope, (op) => this.visit(op));
    } while (this.changed);
  }

  private of(op: Op): Targets | undefined {
    return op.opcode === 'address' ? this.targetsOf(op) : this.targets.get(op);
  }

  /** An index of bytes may show in its low bits that it is a multiple of more. */
  private unitOf({ args, scale }: Offset): bigint {
    if (scale !== 1n) return scale;
    const { constant, terms } = this.linear.formOf(args[1], ALIGNMENT_BITS);
    return [constant, ...terms.values()].reduce(commonDivisor, powerOfTwo(ALIGNMENT_BITS));
  }

  private flowContents(to: Op, from: Op): void {
    for (const target of this.of(to)?.keys() ?? []) {
      for (const source of this.of(from)?.keys() ?? []) this.flow(target, this.targets.get(source));
    }
  }

  private calleesOf(op: Op): Func[] {
    if (op.opcode === 'call') return [op.callee];
    return [...(this.of(op.args[0])?.keys() ?? [])].flatMap(({ lifetime, owner }) =>
      lifetime === 'code' && owner ? [owner] : [],
    );
  }

  private visit(op: Op): void {
    const [a, b] = op.args;
    switch (op.opcode) {
      case 'offset': {
        const step = b.opcode === 'constant' ? BigInt.asIntN(POINTER_WIDTH, b.value * op.scale) : 0n;
        return this.flow(op, this.of(a), ({ residue, modulus, anchor, isBytewise }, { layout }) => {
          const named = op.member && anchor !== undefined ? anchor + step : anchor;
          return {
            residue: residue + step,
            modulus: b.opcode === 'constant' ? modulus : commonDivisor(modulus, this.unitOf(op)),
            anchor: modulus === 0n ? anchorAt(layout, named, residue + step) : named,
            isBytewise: (op.scale === 1n && !op.member) || isBytewise,
          };
        });
      }
      case 'loop':
        for (const phi of op.phis)
          [phi.initial, phi.next].forEach((source) => this.flow(phi, this.of(source)));
        return;
      case 'result':
        if (op.source.opcode === 'loop') return this.flow(op, this.of(op.source.phis[op.index]));
        for (const { results } of this.calleesOf(op.source))
          if (op.index < results.length) this.flow(op, this.of(results[op.index]));
        return;
      case 'call':
      case 'invoke': {
        const args = op.opcode === 'call' ? op.args : op.args.slice(1);
        for (const { parameters } of this.calleesOf(op))
          args.slice(0, parameters.length).forEach((arg, at) => this.flow(parameters[at], this.of(arg)));
        return;
      }
      case 'load':
        for (const [object, reach] of this.of(a) ?? []) {
          if (!object.constant) this.flow(op, this.targets.get(object));
          else for (const at of pointersRead(object, reach, op.width / 8)) this.flow(op, heldAt(object, at));
        }
        return;
      case 'store':
        for (const object of this.of(a)?.keys() ?? []) this.flow(object, this.of(b));
        return;
      case 'copy':
      case 'move':
      case 'send':
        return this.flowContents(a, b);
      case 'receive':
        return this.flowContents(b, a);
      default: {
        // A pointer may be copied in pieces, but a narrow sum or comparison is no longer one.
        const moves = ['select', 'mux', 'slice', 'concat'].includes(op.opcode);
        if (!isPlain(op) || op.width < (moves ? 8 : POINTER_WIDTH)) return;
        // A mask, such as one that aligns a pointer, is a concatenation with constants in its lower parts.
        const lower = op.opcode === 'concat' && op.width === POINTER_WIDTH ? op.args.slice(1) : [];
        const isMasked = lower.some(({ opcode }) => opcode === 'constant');
        for (const arg of op.args)
          this.flow(op, this.of(arg), moves && !isMasked ? undefined : () => ANYWHERE);
      }
    }
  }
}
