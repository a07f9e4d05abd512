// Makes one loop of a nest whose inner loop is pipelined, so that the pipeline fills once rather than
// once for each row. Code before and after the inner loop runs, guarded, in a row's first and last iteration.

import { carriedDistance, nestOf, recordAddressPatterns } from '../analysis/dependence.js';
import { fixedTripCount } from '../analysis/induction.js';
import {
  type Func,
  isEffect,
  isLaunch,
  isMemoryAccess,
  isTrue,
  isZero,
  type Loop,
  type LoopInfo,
  type MemoryAccess,
  type Op,
  type Program,
} from '../ir/ir.js';
import { Rewriter } from '../ir/rewriter.js';
import type { Memory } from '../ir/storage.js';
import { calleesFirst, forEachOp, loopsOf, markNeeded } from '../ir/walk.js';
import { engineMessages } from '../messages/catalogue/engine.js';
import { describe, directiveOf, type PassContext, targetInterval } from './context.js';

/** Accesses closer than this may hold up a pipeline of ordinary depth. */
const NEAR = 8;

/** The pattern that an access around the inner loop has once it is inside. */
function pinned(access: MemoryAccess, inner: Loop, end: 'first' | 'last'): MemoryAccess['pattern'] {
  const { pattern } = access;
  return (
    pattern && {
      ...pattern,
      only: new Map([...(pattern.only ?? []), ...nestOf(inner.info).map((loop) => [loop, end] as const)]),
    }
  );
}

function memoryObstacle(outer: Loop, inner: Loop): string | undefined {
  const split = outer.inner.body.indexOf(inner);
  const around = outer.inner.body.flatMap((op, at) =>
    isMemoryAccess(op) ? [{ ...op, pattern: pinned(op, inner, at < split ? 'first' : 'last') }] : [],
  );
  const inside = inner.inner.body.filter(isMemoryAccess);
  const byMemory = new Map<Memory, MemoryAccess[]>();
  for (const access of [...around, ...inside])
    byMemory.set(access.memory, (byMemory.get(access.memory) ?? []).concat(access));
  const nest = [outer.info, ...nestOf(inner.info)];
  for (const [memory, accesses] of byMemory) {
    const within = accesses.filter(({ scope }) => scope === inner.inner).length;
    const ports = (memory.kind === 'ram' ? 2 : 1) * (targetInterval(inner.info) ?? 1);
    if (accesses.length > Math.max(ports, within))
      return `the accesses to '${memory.name}' around the inner loop would need more ports`;
    for (const write of accesses.filter(({ opcode }) => opcode === 'write' && memory.kind === 'ram')) {
      for (const other of accesses.filter(({ opcode }) => opcode === 'read')) {
        const before =
          write.scope === inner.inner && other.scope === inner.inner
            ? carriedDistance(write, other, nestOf(inner.info))
            : undefined;
        if ((carriedDistance(write, other, nest) ?? NEAR) < Math.min(before ?? NEAR, NEAR))
          return `one row would wait for the one before it through '${memory.name}'`;
      }
    }
  }
  return undefined;
}

function obstacle(outer: Loop, inner: Loop, counter: Program['counter']): string | undefined {
  if (inner.inner.body.some(isLaunch))
    return 'the inner loop is a dataflow region, which must drain after each row';
  const around = outer.inner.body.filter((op) => op !== inner);
  if (around.some(({ opcode }) => opcode === 'call' || /^[su](div|rem)$/.test(opcode)))
    return 'there is a call, division or floating-point operation around the inner loop';
  if (inner.guard.scope === outer.inner) return 'the inner loop runs only on a condition';
  const hasResults = outer.scope.body.some((op) => op.opcode === 'result' && op.source === outer);
  if (!isTrue(inner.guard) && (hasResults || around.some(isEffect)))
    return 'the inner loop may not run at all, and there is code around it';
  const stamp = markNeeded([outer.repeat, inner.repeat], counter);
  const steers = around.filter((op) => op.mark === stamp);
  if (steers.some((op) => isEffect(op) || op.opcode === 'result')) return "a loop's bound depends on data";
  if (nestOf(inner.info).some((loop) => fixedTripCount(loop) === undefined)) {
    const mentionsOuter = inner.inner.body.some(
      (op) => op.mark === stamp && op.args.some(({ scope }) => scope === outer.inner),
    );
    if (mentionsOuter || inner.phis.some((phi) => phi.mark === stamp && phi.initial.scope === outer.inner))
      return "the inner loop's bound changes from row to row";
  }
  const carried = markNeeded(
    outer.phis.map(({ next }) => next),
    counter,
  );
  if (
    around.some(
      (op) =>
        op.mark === carried &&
        (op.opcode === 'mul' || op.opcode === 'read') &&
        op.args.some((arg) => arg.opcode === 'result'),
    )
  ) {
    return 'the outer loop carries a slow computation';
  }
  return memoryObstacle(outer, inner);
}

function flattenedInfo(outer: LoopInfo, inner: LoopInfo): LoopInfo {
  const [a, b] = [outer.tripCount, inner.tripCount];
  const max = a.max === undefined || b.max === undefined ? undefined : a.max * b.max;
  return {
    name: outer.name || inner.name ? `${outer.name || 'L'}_${inner.name || 'L'}` : '',
    position: inner.position,
    directives: inner.directives.filter(({ kind }) => kind !== 'loop_tripcount'),
    generated: outer.generated && inner.generated,
    tripCount: { min: a.min * b.min, max: Number.isSafeInteger(max) ? max : undefined },
    nest: [outer, ...nestOf(inner)],
  };
}

export class Flattener extends Rewriter {
  constructor(
    program: Program,
    private readonly inners: Map<Loop, Loop>,
    /** Values from outside the nest may differ from row to row, as a function's arguments do from call to call. */
    private readonly resamples = false,
  ) {
    super(program);
  }

  private copyAround(ops: Op[], inner: Loop, end: 'first' | 'last', when: Op): void {
    for (const op of ops) if (isMemoryAccess(op)) op.pattern = pinned(op, inner, end);
    this.within(when, () => this.copyBody(ops));
  }

  protected override rewriteLoop(outer: Loop): void {
    const inner = this.inners.get(outer);
    const { build } = this;
    const guard = inner && build.and(this.guard(outer), this.value(inner.guard));
    if (!inner || !guard || isZero(guard)) return super.rewriteLoop(outer);
    const split = outer.inner.body.indexOf(inner);
    const loop = build.beginLoop(flattenedInfo(outer.info, inner.info), guard);
    const rows = outer.phis.map((phi) => this.copyPhi(loop, phi));
    const first = build.phi(loop, build.bit(true), 'row_start');
    const held: [Op & { opcode: 'phi' }, Op][] = [];
    for (const op of outer.inner.body.slice(0, split)) {
      this.copyAround([op], inner, 'first', first);
      if (!isEffect(op) || op.width === 0) continue;
      // What is read at the start of a row is kept for the rest of it.
      const phi = build.phi(loop, build.undefined(op.width), op.name);
      op.image = build.select(first, this.value(op), phi);
      held.push([phi, op.image]);
    }
    for (const [phi, value] of held) phi.next = value;

    const columns = inner.phis.map((old) => {
      const start = this.value(old.initial);
      const isLiteral = start.opcode === 'constant' || start.opcode === 'undefined';
      if (this.resamples ? isLiteral : start.scope !== loop.inner)
        return { old, start, phi: this.copyPhi(loop, old) };
      const phi = build.phi(loop, build.undefined(old.width), old.name);
      old.image = build.select(first, start, phi);
      return { old, start: undefined, phi };
    });
    this.within(build.bit(true), () => this.copyBody(inner.inner.body));
    const more = this.value(inner.repeat);
    const nexts = inner.phis.map(({ next }) => this.value(next));
    columns.forEach(
      ({ phi, start }, at) => (phi.next = start ? build.select(more, nexts[at], start) : nexts[at]),
    );
    this.outcomes.set(inner, (index) => nexts[index]);
    first.next = build.not(more);
    this.copyAround(outer.inner.body.slice(split + 1), inner, 'last', first.next);
    outer.phis.forEach((phi, at) => (rows[at].next = build.select(more, rows[at], this.value(phi.next))));
    build.endLoop(loop, build.or(more, this.value(outer.repeat)));
    this.outcomes.set(outer, (index) => build.finalValue(loop, rows[index]));
  }
}

function flattenOnce({ program, report }: PassContext, func: Func): boolean {
  const inners = new Map<Loop, Loop>();
  forEachOp(func.scope, (outer) => {
    const [inner, ...others] = outer.opcode === 'loop' ? loopsOf(outer.inner) : [];
    if (outer.opcode !== 'loop' || !inner || others.length > 0 || loopsOf(inner.inner).length > 0) return;
    const directives = [outer.info, ...nestOf(inner.info)].map((info) => directiveOf(info, 'loop_flatten'));
    if (directives.some((directive) => directive?.options.off)) return;
    if (targetInterval(inner.info) === undefined && !directives.some(Boolean)) return;
    const why = obstacle(outer, inner, program.counter);
    if (!why) inners.set(outer, inner);
    if (inner.info.generated) return;
    const values = { outer: describe(outer.info), inner: describe(inner.info) };
    report(why ? engineMessages.notFlattened({ ...values, why }) : engineMessages.flattened(values));
  });
  if (inners.size > 0) new Flattener(program, inners).run(func);
  return inners.size > 0;
}

export function flatten(context: PassContext): boolean {
  for (const func of calleesFirst(context.program.top)) {
    recordAddressPatterns(func);
    while (flattenOnce(context, func));
  }
  return true;
}
