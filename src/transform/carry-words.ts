// In a pipeline whose every iteration reads the word that the one before has written, as in
// `a[i] = a[i - 1] + x`, a register carries that word. Only the first is read, before the loop,
// and the code after the loop takes the last two from registers as well.

import { fixedTripCount, progressionOf } from '../analysis/induction.js';
import {
  buildForm,
  combine,
  constantForm,
  type Linear,
  LinearAnalysis,
  reduced,
  shifted,
  termForm,
} from '../analysis/linear.js';
import { MemoryUse } from '../analysis/memory-use.js';
import { isAlwaysReadable } from '../analysis/safe-reads.js';
import type { Directive } from '../directives/directive.js';
import {
  isMemoryAccess,
  isTrue,
  type Loop,
  type MemoryAccess,
  type Op,
  type Phi,
  type Program,
} from '../ir/ir.js';
import { implies } from '../ir/conditions.js';
import { Rewriter } from '../ir/rewriter.js';
import { isPort, type Memory } from '../ir/storage.js';
import { calleesFirst, forEachOp, loopsOf } from '../ir/walk.js';
import { isSpokenFor } from './bypass-writes.js';
import { directiveOf, directivesWithin, type PassContext, targetInterval } from './context.js';

interface Carry {
  write: MemoryAccess;
  reads: MemoryAccess[];
  /** The address of all those reads. */
  address: Linear;
}

function substitute(form: Linear, replace: (term: Op) => Linear): Linear {
  return [...form.terms].reduce(
    (sum, [term, scale]) => combine(sum, replace(term), scale),
    constantForm(form.constant),
  );
}

const phiOf = (term: Op, { phis }: Loop): Phi | undefined => phis.find((phi) => phi === term);

/** How far apart two addresses lie, if that is a constant. */
function gapBetween(a: Linear, b: Linear, width: number): bigint | undefined {
  const gap = reduced(combine(a, b, -1n), width);
  return gap.terms.size === 0 ? gap.constant : undefined;
}

function mayWrite(op: Op, memory: Memory): boolean {
  if (op.opcode === 'call') return !op.callee.operator;
  return op.opcode === 'loop' || (op.opcode === 'write' && op.memory === memory);
}

function carryOf(loop: Loop, accesses: MemoryAccess[], linear: LinearAnalysis): Carry | undefined {
  const [write, ...others] = accesses.filter(({ opcode }) => opcode === 'write');
  if (!write || others.length > 0 || !isTrue(write.guard)) return undefined;
  const { width } = write.args[0];
  const gapTo = (form: Linear): bigint | undefined => gapBetween(linear.formOf(write.args[0]), form, width);
  const isCarried = (read: MemoryAccess, at: number): boolean => {
    const form = linear.formOf(read.args[0]);
    const isPlain = (term: Op): boolean =>
      term.width >= width && (term.scope !== loop.inner || phiOf(term, loop) !== undefined);
    if (read === write || ![...form.terms.keys()].every(isPlain)) return false;
    const next = substitute(form, (term) => linear.formOf(phiOf(term, loop)?.next ?? term, width));
    const isUntouched = at < accesses.indexOf(write) || (gapTo(form) ?? 0n) !== 0n;
    // The first word is read on no condition, so it must exist.
    const exists = isTrue(read.guard) || isAlwaysReadable(read);
    return gapTo(next) === 0n && isUntouched && exists;
  };
  const carried = accesses.filter(isCarried);
  if (carried.length === 0) return undefined;
  // Addresses that agree from the second iteration on may still differ in the first.
  const address = linear.formOf(carried[0].args[0]);
  const reads = carried.filter(({ args }) => gapBetween(linear.formOf(args[0]), address, width) === 0n);
  return { write, reads, address };
}

/** The reads that follow the loop of the word that its last iteration has written (0) or read (1). */
function readsAfter(loop: Loop, { reads: [read] }: Carry): Map<Op, number> {
  const [linear, found] = [new LinearAnalysis(), new Map<Op, number>()];
  const [trips, address] = [fixedTripCount(loop.info), progressionOf(read.args[0], loop, linear)];
  if (!trips || !address || !isTrue(loop.guard)) return found;
  const words = [trips, trips - 1].map((steps) => shifted(address.start, address.step * BigInt(steps)));
  const { body } = loop.scope;
  for (const op of body.slice(body.indexOf(loop) + 1)) {
    if (mayWrite(op, read.memory)) break;
    if (op.opcode !== 'read' || op.memory !== read.memory) continue;
    const age = words.findIndex(
      (word) => gapBetween(linear.formOf(op.args[0]), word, op.args[0].width) === 0n,
    );
    if (age >= 0) found.set(op, age);
  }
  return found;
}

function carriesIn(loop: Loop, directives: Directive[]): Carry[] {
  const { info, inner } = loop;
  if (targetInterval(info) === undefined || directiveOf(info, 'pipeline')?.options.rewind) return [];
  const accesses = inner.body.filter(isMemoryAccess);
  const linear = new LinearAnalysis();
  const written = new Set(accesses.flatMap(({ opcode, memory }) => (opcode === 'write' ? memory : [])));
  return [...written].flatMap((memory) => {
    if (memory.kind !== 'ram' || memory.volatile || memory.lane || isSpokenFor(memory, directives)) return [];
    if (inner.body.some((op) => op.opcode !== 'write' && mayWrite(op, memory))) return [];
    return (
      carryOf(
        loop,
        accesses.filter((access) => access.memory === memory),
        linear,
      ) ?? []
    );
  });
}

class Carrier extends Rewriter {
  private readonly firstWords = new Map<Carry, Op>();
  private readonly words = new Map<Op, Op>();
  /** The carried word, and the one before it. */
  private readonly registers = new Map<Carry, Phi[]>();

  constructor(
    program: Program,
    private readonly carries: Map<Loop, Carry[]>,
  ) {
    super(program);
  }

  /** What the code since the last loop or call has put in a word, whenever `guard` holds. */
  private justWritten(memory: Memory, address: Op, guard: Op): Op | undefined {
    const linear = new LinearAnalysis();
    for (const op of this.build.scope.body.toReversed()) {
      if (!mayWrite(op, memory)) continue;
      if (op.opcode !== 'write') break;
      const gap = gapBetween(linear.formOf(op.args[0]), linear.formOf(address), address.width);
      if (gap === 0n && implies(guard, op.guard)) return op.args[1];
      if (!gap) break;
    }
    return undefined;
  }

  protected override rewriteLoop(old: Loop): void {
    const { build } = this;
    for (const carry of this.carries.get(old) ?? []) {
      const { memory, args } = carry.write;
      const start = substitute(carry.address, (term) =>
        termForm(this.value(phiOf(term, old)?.initial ?? term)),
      );
      const address = buildForm(build, start, args[0].width);
      const guard = this.guard(old);
      const word = this.justWritten(memory, address, guard) ?? build.access('read', memory, [address], guard);
      this.firstWords.set(carry, word);
    }
    super.rewriteLoop(old);
    for (const carry of this.carries.get(old) ?? []) {
      for (const [read, age] of readsAfter(old, carry)) {
        const phi = this.registers.get(carry)![age];
        this.words.set(read, build.finalValue(phi.scope.loop!, phi));
      }
    }
  }

  protected override rewriteLoopBody(old: Loop): void {
    const { build } = this;
    const carried = (this.carries.get(old) ?? []).map((carry) => {
      const phi = build.phi(build.scope.loop, this.firstWords.get(carry)!, `${carry.write.memory.name}_last`);
      const before = build.phi(
        build.scope.loop,
        build.undefined(phi.width),
        `${carry.write.memory.name}_before`,
      );
      before.next = phi;
      this.registers.set(carry, [phi, before]);
      for (const read of carry.reads) this.words.set(read, phi);
      return { phi, data: carry.write.args[1] };
    });
    super.rewriteLoopBody(old);
    for (const { phi, data } of carried) phi.next = this.value(data);
  }

  protected override rewrite(old: Op): Op {
    return this.words.get(old) ?? super.rewrite(old);
  }
}

class WriteDropper extends Rewriter {
  constructor(
    program: Program,
    private readonly unread: Memory[],
  ) {
    super(program);
  }

  protected override rewrite(old: Op): Op {
    return old.opcode === 'write' && this.unread.includes(old.memory) ? this.nothing : super.rewrite(old);
  }
}

export function carryWords({ program }: PassContext): boolean {
  const carried: Memory[] = [];
  for (const func of calleesFirst(program.top).filter(({ scope }) => loopsOf(scope).length > 0)) {
    const [carries, directives] = [new Map<Loop, Carry[]>(), directivesWithin(func)];
    forEachOp(func.scope, (op) => {
      const found = op.opcode === 'loop' ? carriesIn(op, directives) : [];
      if (op.opcode === 'loop' && found.length > 0) carries.set(op, found);
      carried.push(...found.map(({ write }) => write.memory));
    });
    if (carries.size > 0) new Carrier(program, carries).run(func);
  }
  if (carried.length === 0) return false;
  const use = new MemoryUse(program);
  const unread = carried.filter((memory) => !isPort(memory) && !use.isRead(memory));
  if (unread.length > 0) for (const func of use.functions) new WriteDropper(program, unread).run(func);
  return true;
}
