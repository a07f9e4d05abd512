// The only way to make operations. It folds constants, simplifies, shares equal operations, records
// each value's range, and puts a pure operation in the outermost scope that has its operands.

import type { Directive } from '../directives/directive.js';
import type { Message, SourcePosition } from '../messages/message.js';
import { allOnes } from './bits.js';
import { blankFor, blankValue } from './blank-op.js';
import { evaluate } from './evaluate.js';
import {
  foldAdd,
  foldDivide,
  foldMultiply,
  foldPointers,
  foldShift,
  foldSubtract,
} from './fold-arithmetic.js';
import { foldBitwise, foldComparison, foldMux, foldNot, foldSelect } from './fold-logic.js';
import { flattenParts, foldSignExtend, foldSlice } from './fold-wiring.js';
import { guardHeap } from './heap-guard.js';
import type * as Ir from './ir.js';
import { isZero, type Op, type PlainOpcode, type Scope } from './ir.js';
import { PlainTable } from './plain-table.js';
import { rangeOfPlain, tighten, unionOf } from './range.js';
import { type DataObject, type Memory, POINTER_WIDTH } from './storage.js';

const commutative = new Set<PlainOpcode>(['add', 'mul', 'and', 'or', 'xor', 'eq']);
const NO_ARGS: Op[] = [];

type Fields<T extends Op> = Omit<T, keyof Ir.Undefined> & { opcode: T['opcode'] };

export class Builder {
  readonly root: Scope = { depth: 0, body: [] };
  scope: Scope = this.root;
  /** Given to each new operation. */
  position: SourcePosition | undefined;
  private readonly constants = new Map<number, Map<bigint, Ir.Constant>>();
  private readonly bits: Op[] = [];
  private readonly unknowns: Op[] = [];
  private readonly plains = new PlainTable();
  private readonly others = new Map<string | DataObject, Op>();

  constructor(private readonly counter: { next: number }) {}

  private create<T extends Op>(width: number, args: Op[], scope: Scope, fields: Fields<T>): T {
    guardHeap(this.position);
    const op = blankFor(fields.opcode)(fields.opcode, this.counter.next++, width, args, scope, this.position);
    op.high = allOnes(width);
    return Object.assign(op, fields) as unknown as T;
  }

  private append<T extends Op>(width: number, args: Op[], scope: Scope, fields: Fields<T>): T {
    const op = this.create(width, args, scope, fields);
    scope.body.push(op);
    return op;
  }

  private innermost(args: Op[]): Scope {
    let scope = this.root;
    for (let at = 0; at < args.length; at++) if (args[at].scope.depth > scope.depth) ({ scope } = args[at]);
    return scope;
  }

  private shared(key: string | DataObject, make: () => Op): Op {
    let op = this.others.get(key);
    if (!op) this.others.set(key, (op = make()));
    return op;
  }

  constant(width: number, given: bigint): Ir.Constant {
    const value = BigInt.asUintN(width, given);
    let known = this.constants.get(width);
    if (!known) this.constants.set(width, (known = new Map<bigint, Ir.Constant>()));
    let op = known.get(value);
    if (!op) {
      op = this.create<Ir.Constant>(width, NO_ARGS, this.root, { opcode: 'constant', value });
      op.low = op.high = BigInt.asIntN(width, value);
      known.set(value, op);
    }
    return op;
  }

  bit(value: boolean): Op {
    return (this.bits[Number(value)] ??= this.constant(1, value ? 1n : 0n));
  }

  undefined(width: number): Op {
    return (this.unknowns[width] ??= this.create<Ir.Undefined>(width, NO_ARGS, this.root, {
      opcode: 'undefined',
    }));
  }

  parameter(width: number, name: string | undefined): Op {
    return Object.assign(this.create<Ir.Parameter>(width, NO_ARGS, this.root, { opcode: 'parameter' }), {
      name,
    });
  }

  address(object: DataObject): Op {
    return this.shared(object, () =>
      this.create<Ir.Address>(POINTER_WIDTH, NO_ARGS, this.root, { opcode: 'address', object }),
    );
  }

  offset(pointer: Op, index: Op, { scale, limit, member }: Ir.OffsetShape): Op {
    if (index.opcode === 'constant' && limit === 0) {
      if (index.value === 0n) return pointer;
      const [base, previous] = pointer.args;
      if (
        pointer.opcode === 'offset' &&
        previous.opcode === 'constant' &&
        !pointer.limit &&
        pointer.member === member
      ) {
        const bytes = this.constant(POINTER_WIDTH, previous.value * pointer.scale + index.value * scale);
        return this.offset(base, bytes, { scale: 1n, limit, member });
      }
    }
    const args = [pointer, this.resize(index, POINTER_WIDTH, true)];
    return this.shared(`${pointer.id}+${args[1].id}*${scale}<${limit}${member}`, () =>
      this.append<Ir.Offset>(POINTER_WIDTH, args, this.innermost(args), {
        opcode: 'offset',
        scale,
        limit,
        member,
      }),
    );
  }

  /** Plain pointer arithmetic. */
  advance(pointer: Op, index: Op | number, scale: number | bigint = 1): Op {
    const steps = typeof index === 'number' ? this.constant(POINTER_WIDTH, BigInt(index)) : index;
    return this.offset(pointer, steps, { scale: BigInt(scale), limit: 0, member: false });
  }

  /** For every operation whose width follows from its operands. */
  plain(opcode: Exclude<PlainOpcode, 'slice' | 'sext' | 'concat'>, given: Op[]): Op {
    const chooses = opcode === 'select' || opcode === 'mux';
    let args = given;
    if (!chooses && args.some((arg) => arg.opcode === 'undefined')) {
      args = args.map((arg) => (arg.opcode === 'undefined' ? this.constant(arg.width, 0n) : arg));
    }
    if (commutative.has(opcode) && args[1].opcode !== 'constant') {
      if (args[0].opcode === 'constant' || args[0].id > args[1].id) args = [args[1], args[0]];
    }
    const width = opcode === 'eq' || opcode === 'ult' || opcode === 'slt' ? 1 : args[chooses ? 1 : 0].width;
    return (
      this.evaluated(opcode, args, width, 0) ?? this.fold(opcode, args) ?? this.intern(opcode, args, width, 0)
    );
  }

  private fold(opcode: Exclude<PlainOpcode, 'slice' | 'sext' | 'concat'>, args: Op[]): Op | undefined {
    const [a, b] = args;
    if (a.width === POINTER_WIDTH && (opcode === 'eq' || opcode === 'ult' || opcode === 'sub')) {
      const folded = foldPointers(this, opcode, a, b);
      if (folded) return folded;
    }
    switch (opcode) {
      case 'add':
        return foldAdd(this, a, b);
      case 'sub':
        return foldSubtract(this, a, b);
      case 'mul':
        return foldMultiply(this, a, b);
      case 'muladd':
        return undefined;
      case 'udiv':
      case 'urem':
      case 'sdiv':
      case 'srem':
        return foldDivide(this, opcode, a, b);
      case 'and':
      case 'or':
      case 'xor':
        return foldBitwise(this, opcode, a, b);
      case 'not':
        return foldNot(this, a);
      case 'shl':
      case 'lshr':
      case 'ashr':
        return foldShift(this, opcode, a, b);
      case 'eq':
      case 'ult':
      case 'slt':
        return foldComparison(this, opcode, a, b);
      case 'select':
        return foldSelect(this, a, b, args[2]);
      case 'mux':
        return foldMux(this, a, args.slice(1));
    }
  }

  private evaluated(opcode: PlainOpcode, args: Op[], width: number, from: number): Op | undefined {
    if (args[0].opcode !== 'constant' || !args.every((arg): arg is Ir.Constant => arg.opcode === 'constant'))
      return undefined;
    const values = args.map((arg) => arg.value);
    return this.constant(width, evaluate(opcode, args, values, width, from));
  }

  private intern(opcode: PlainOpcode, args: Op[], width: number, from: number): Op {
    const known = this.plains.find(opcode, args, width, from);
    if (known) return known;
    const { low, high } = rangeOfPlain(opcode, args, width, from);
    if (low === high) return this.constant(width, low);
    const scope = this.innermost(args);
    guardHeap(this.position);
    const op = blankValue(
      opcode,
      this.counter.next++,
      width,
      args,
      scope,
      this.position,
    ) as unknown as Ir.Plain;
    op.low = low;
    op.high = high;
    op.from = from;
    scope.body.push(op);
    this.plains.add(op);
    return op;
  }

  slice(value: Op, from: number, width: number): Op {
    if (from === 0 && width === value.width) return value;
    if (value.opcode === 'constant') return this.constant(width, value.value >> BigInt(from));
    return foldSlice(this, value, from, width) ?? this.intern('slice', [value], width, from);
  }

  /** The first part is the most significant. */
  concat(given: Op[]): Op {
    if (given.length === 1) return given[0];
    const parts = flattenParts(this, given);
    const width = parts.reduce((sum, part) => sum + part.width, 0);
    return parts.length === 1 ? parts[0] : this.intern('concat', parts, width, 0);
  }

  reverseBits(value: Op): Op {
    return this.concat(Array.from({ length: value.width }, (_, bit) => this.slice(value, bit, 1)));
  }

  /** Truncates or extends. */
  resize(value: Op, width: number, signed = false): Op {
    if (width <= value.width) return this.slice(value, 0, width);
    if (!signed) return this.concat([this.constant(width - value.width, 0n), value]);
    return (
      this.evaluated('sext', [value], width, 0) ??
      foldSignExtend(this, value, width) ??
      this.intern('sext', [value], width, 0)
    );
  }

  add(a: Op, b: Op): Op {
    return this.plain('add', [a, b]);
  }

  sub(a: Op, b: Op): Op {
    return this.plain('sub', [a, b]);
  }

  scale(value: Op, factor: bigint): Op {
    return this.plain('mul', [value, this.constant(value.width, factor)]);
  }

  shift(opcode: 'shl' | 'lshr' | 'ashr', value: Op, amount: number): Op {
    return this.plain(opcode, [value, this.constant(32, BigInt(amount))]);
  }

  and(a: Op, b: Op): Op {
    return this.plain('and', [a, b]);
  }

  or(a: Op, b: Op): Op {
    return this.plain('or', [a, b]);
  }

  not(value: Op): Op {
    return this.plain('not', [value]);
  }

  equals(value: Op, constant: bigint): Op {
    return this.plain('eq', [value, this.constant(value.width, constant)]);
  }

  select(condition: Op, whenTrue: Op, whenFalse: Op): Op {
    return this.plain('select', [condition, whenTrue, whenFalse]);
  }

  /** An effect that can never happen is left out, and its value is undefined. */
  private effect<T extends Ir.Effect>(width: number, args: Op[], fields: Fields<T> & { guard: Op }): T | Op {
    const { guard } = fields;
    if (isZero(guard) || guard.opcode === 'undefined') return this.undefined(width);
    return this.append<T>(width, args, this.scope, fields);
  }

  accessObject(
    opcode: Ir.ObjectAccess['opcode'],
    width: number,
    args: Op[],
    guard: Op,
    volatile = false,
  ): Op {
    return this.effect<Ir.ObjectAccess>(width, args, { opcode, guard, volatile });
  }

  access(
    opcode: Ir.MemoryAccess['opcode'],
    memory: Memory,
    args: Op[],
    guard: Op,
    pattern?: Ir.AddressPattern,
  ): Op {
    const width =
      opcode === 'read' || opcode === 'pop' ? memory.width : opcode === 'write' || opcode === 'push' ? 0 : 1;
    return this.effect<Ir.MemoryAccess>(width, args, { opcode, guard, memory, pattern });
  }

  annotate(directive: Directive, pointer: Op, elementSize: number, guard: Op): void {
    this.effect<Ir.Annotation>(0, [pointer], { opcode: 'annotate', guard, directive, elementSize });
  }

  refuse(message: Message, width: number, guard: Op): Op {
    return this.effect<Ir.Refusal>(width, NO_ARGS, { opcode: 'refuse', guard, message });
  }

  call(callee: Ir.Func, args: Op[], guard: Op): Op {
    if (!callee.operator) return this.effect<Ir.Call>(0, args, { opcode: 'call', guard, callee });
    return this.shared(`${callee.name}(${args.map((arg) => arg.id).join()})`, () =>
      this.append<Ir.Call>(0, args, this.innermost(args), { opcode: 'call', guard: this.bit(true), callee }),
    );
  }

  invoke(args: Op[], guard: Op): Op {
    return this.effect<Ir.Invoke>(0, args, { opcode: 'invoke', guard });
  }

  result(source: Op, index: number, width: number): Op {
    if (source.opcode !== 'loop' && source.opcode !== 'call' && source.opcode !== 'invoke')
      return this.undefined(width);
    return this.shared(`${source.id}#${index}`, () =>
      this.append<Ir.Result>(width, NO_ARGS, source.scope, { opcode: 'result', source, index }),
    );
  }

  /** What follows goes into the loop's body, until `endLoop`. */
  beginLoop(info: Ir.LoopInfo, guard: Op): Ir.Loop {
    const inner: Scope = { depth: this.scope.depth + 1, body: [], parent: this.scope };
    const fields = { opcode: 'loop' as const, guard, info, inner, phis: [], repeat: this.bit(false) };
    inner.loop = this.create<Ir.Loop>(0, NO_ARGS, this.scope, fields);
    this.scope = inner;
    return inner.loop;
  }

  /** A value carried by `loop`, or with none, by the function. Its `next` is for the caller to set. */
  phi(loop: Ir.Loop | undefined, initial: Op, name: string | undefined): Ir.Phi {
    const fields = { opcode: 'phi' as const, initial, next: initial };
    const phi = this.create<Ir.Phi>(initial.width, NO_ARGS, loop?.inner ?? this.root, fields);
    phi.name = name;
    loop?.phis.push(phi);
    return phi;
  }

  endLoop(loop: Ir.Loop, repeat: Op): void {
    loop.repeat = repeat.opcode === 'undefined' ? this.bit(false) : repeat;
    this.scope = loop.scope;
    this.scope.body.push(loop);
  }

  /** The value that a finished loop leaves in one of its phis. */
  finalValue(loop: Ir.Loop, phi: Ir.Phi): Op {
    const { initial, next } = phi;
    if (next === phi) return initial;
    if (next.scope.depth < loop.inner.depth) return this.select(loop.guard, next, initial);
    const result = this.result(loop, loop.phis.indexOf(phi), phi.width);
    result.name = phi.name;
    // A register that starts with no value must not be assumed to hold one in range.
    if (initial.opcode !== 'undefined' || loop.guard.opcode === 'constant') {
      tighten(result, unionOf(loop.guard.opcode === 'constant' ? [next] : [initial, next], phi.width));
    }
    return result;
  }
}
