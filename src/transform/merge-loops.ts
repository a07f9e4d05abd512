// Makes one loop of loops that follow each other, where loop_merge asks for it. The merged loop runs as
// long as the longest, and each body is switched off once its own loop would have ended.

import { recordAddressPatterns } from '../analysis/dependence.js';
import { fixedTripCount, stepOf } from '../analysis/induction.js';
import { LinearAnalysis } from '../analysis/linear.js';
import { type Footprint, MemoryUse } from '../analysis/memory-use.js';
import type { Directive } from '../directives/directive.js';
import { describeDirective } from '../frontend/place-pragmas.js';
import {
  type Func,
  isEffect,
  isMemoryAccess,
  type Loop,
  type LoopInfo,
  type MemoryAccess,
  type Op,
  type Phi,
  type Program,
  type Scope,
} from '../ir/ir.js';
import { Rewriter } from '../ir/rewriter.js';
import { addressWidth, mayOverlap, type Memory } from '../ir/storage.js';
import { calleesFirst, forEachOp, inputsOf, loopsOf } from '../ir/walk.js';
import { engineMessages } from '../messages/catalogue/engine.js';
import {
  describe,
  directiveOf,
  directivesAt,
  directivesWithin,
  type PassContext,
  targetInterval,
} from './context.js';
import { simplifyFunction } from './simplify.js';

interface Pair {
  first: Loop;
  second: Loop;
  /** What lies between them and needs the first, and so moves behind both. */
  deferred: Set<Op>;
}

/** The fewest steps, at least one, that add up to `gap` modulo 2^bits. Each bit of the count settles one of the sum. */
function stepsToCover(gap: bigint, step: bigint, bits: number): bigint | undefined {
  let [steps, weight] = [1n, 1n];
  for (let bit = 1; bit <= bits; bit++) {
    const isShort = BigInt.asUintN(bit, gap - steps * step) !== 0n;
    if (BigInt.asUintN(bit, weight * step) !== 0n)
      [steps, weight] = [steps + (isShort ? weight : 0n), 2n * weight];
    else if (isShort) return undefined;
  }
  return steps;
}

/** Whether `later`, in iteration `n` of its loop, meets no word that `earlier` touches after iteration `n` of its own. */
function keepsOrder(earlier: MemoryAccess, later: MemoryAccess, { first, second }: Pair): boolean {
  const [a, b] = [earlier.pattern, later.pattern];
  if (
    !a ||
    !b ||
    earlier.memory !== later.memory ||
    a.symbols.size + b.symbols.size > 0 ||
    earlier.scope !== first.inner ||
    later.scope !== second.inner
  )
    return false;
  const [step, other] = [a.strides.get(first.info) ?? 0n, b.strides.get(second.info) ?? 0n];
  const outer = [...a.strides.keys(), ...b.strides.keys()].filter(
    (loop) => loop !== first.info && loop !== second.info,
  );
  const trips = first.info.tripCount.max;
  if (
    step !== other ||
    trips === undefined ||
    outer.some((loop) => a.strides.get(loop) !== b.strides.get(loop))
  )
    return false;
  return (stepsToCover(b.constant - a.constant, step, addressWidth(earlier.memory)) ?? trips) >= trips;
}

function meet(left: Set<Memory>, right: Set<Memory>): boolean {
  return [...left].some((memory) =>
    memory.alias ? [...right].some((other) => mayOverlap(memory, other)) : right.has(memory),
  );
}

/** What is at the far end of one stream may wait for another. */
function isInStreamOrder({ read, written }: Footprint): boolean {
  return [...read, ...written].some(
    ({ kind, unordered, ordered }) => ordered ?? (kind === 'fifo' && !unordered),
  );
}

function conflicts(a: Op, b: Op, use: MemoryUse): boolean {
  const [left, right] = [use.of(a), use.of(b)];
  return (
    meet(left.written, right.read) ||
    meet(left.written, right.written) ||
    meet(right.written, left.read) ||
    (isInStreamOrder(left) && isInStreamOrder(right))
  );
}

function obstacle({ first, second, deferred }: Pair, use: MemoryUse): string | undefined {
  if ([first, second].some(({ info }) => directiveOf(info, 'dataflow'))) return 'one is a dataflow region';
  const { body } = first.scope;
  for (const op of body.slice(body.indexOf(first) + 1, body.indexOf(second))) {
    const follows = (earlier: Op): boolean =>
      inputsOf(op).includes(earlier) || (isEffect(op) && conflicts(earlier, op, use));
    if ([first, ...deferred].some(follows)) deferred.add(op);
  }
  if (inputsOf(second).some((input) => deferred.has(input))) return 'the second needs a result of the first';
  if ([...deferred].some((op) => conflicts(op, second, use)))
    return 'the code between them has to stay there';
  return undefined;
}

/** Why merging might change a result. `-force` overrules it. */
function doubtAbout(pair: Pair, use: MemoryUse): string | undefined {
  const { first, second } = pair;
  if ([first, second].every((loop) => [...use.of(loop).written].some(({ kind }) => kind === 'fifo')))
    return 'both use streams, whose order would change';
  const [earlier, later] = [first, second].map(({ inner }) => inner.body.filter(isEffect));
  for (const a of earlier) {
    const b = later.find(
      (each) =>
        conflicts(a, each, use) && !(isMemoryAccess(a) && isMemoryAccess(each) && keepsOrder(a, each, pair)),
    );
    if (b)
      return `the second might use ${isMemoryAccess(b) ? `'${b.memory.name}'` : 'a memory'} before the first has finished with it`;
  }
  return undefined;
}

function mergedInfo(a: LoopInfo, b: LoopInfo, together: boolean): LoopInfo {
  const [first, second] = [a.tripCount, b.tripCount];
  const max =
    first.max === undefined || second.max === undefined ? undefined : Math.max(first.max, second.max);
  const min = together ? Math.max(first.min, second.min) : Math.min(first.min, second.min);
  const directives =
    targetInterval(a) === undefined ? [...a.directives, ...b.directives] : [...b.directives, ...a.directives];
  return { ...a, directives, tripCount: { min, max } };
}

class Merger extends Rewriter {
  private readonly linear = new LinearAnalysis();

  constructor(
    program: Program,
    private readonly pair: Pair,
  ) {
    super(program);
  }

  protected override copyBody(body: Op[]): void {
    const { first, second, deferred } = this.pair;
    const kept = body === first.scope.body ? body.filter((op) => op !== first && !deferred.has(op)) : body;
    super.copyBody(kept === body ? body : kept.flatMap((op) => (op === second ? [op, ...deferred] : op)));
  }

  protected override rewriteLoop(old: Loop): void {
    const { first, second } = this.pair;
    if (old !== second) return super.rewriteLoop(old);
    const { build } = this;
    const together = first.guard === second.guard;
    const loop = build.beginLoop(
      mergedInfo(first.info, second.info, together),
      build.or(this.guard(first), this.guard(second)),
    );
    const counters = new Map<string, Phi>();
    const repeats = [first, second].map((part) => {
      const trips = fixedTripCount(part.info);
      const lasts = together && trips !== undefined && trips === fixedTripCount(loop.info);
      const running = lasts
        ? undefined
        : build.phi(loop, together ? build.bit(true) : this.guard(part), 'running');
      const phis = part.phis.map((phi) => {
        const step = stepOf(phi, this.linear);
        const key = step === undefined ? `${phi.id}` : `${phi.initial.id} ${step}`;
        const copy = counters.get(key) ?? build.phi(loop, this.value(phi.initial), phi.name);
        counters.set(key, (phi.image = copy));
        return copy;
      });
      this.within(running ?? build.bit(true), () => this.copyBody(part.inner.body));
      // The values run on after their loop has ended, so what it leaves behind is kept apart.
      const finals = phis.map((phi, at) => {
        phi.next = this.value(part.phis[at].next);
        if (!running) return phi;
        const kept = build.phi(loop, phi.initial, phi.name);
        return Object.assign(kept, { next: build.select(running, phi.next, kept) });
      });
      this.outcomes.set(part, (at) => build.finalValue(loop, finals[at]));
      const repeat = build.and(running ?? build.bit(true), this.value(part.repeat));
      if (running) running.next = repeat;
      return repeat;
    });
    build.endLoop(loop, build.or(repeats[0], repeats[1]));
  }
}

function directiveOver(program: Program, func: Func, first: Loop, second: Loop): Directive | undefined {
  const around = ({ loop, parent }: Scope): Directive | undefined =>
    directiveOf(loop?.info ?? func, 'loop_merge') ?? (parent && around(parent));
  return (
    around(first.scope) ??
    directivesAt(program, first, 'loop_merge').find((each) =>
      directivesAt(program, second, 'loop_merge').includes(each),
    )
  );
}

export function mergeLoops({ program, report }: PassContext): boolean {
  const functions = calleesFirst(program.top);
  const unused = new Set(
    [...functions.flatMap(directivesWithin), ...[...program.sites.values()].flat()].filter(
      ({ kind }) => kind === 'loop_merge',
    ),
  );
  const mergeOnce = (func: Func): boolean => {
    simplifyFunction(program, func);
    recordAddressPatterns(func);
    const use = new MemoryUse(program);
    const scopes = [func.scope];
    forEachOp(func.scope, (op) => op.opcode === 'loop' && scopes.push(op.inner));
    for (const loops of scopes.map(loopsOf)) {
      for (const [at, second] of loops.slice(1).entries()) {
        const pair = { first: loops[at], second, deferred: new Set<Op>() };
        const directive = directiveOver(program, func, pair.first, second);
        if (!directive) continue;
        unused.delete(directive);
        const hindrance = obstacle(pair, use);
        const doubt = hindrance ? undefined : doubtAbout(pair, use);
        const why = hindrance ?? (directive.options.force === true ? undefined : doubt);
        const values = { first: describe(pair.first.info), second: describe(second.info) };
        if (why) {
          report(engineMessages.notMerged({ ...values, why }));
          continue;
        }
        report(
          doubt ? engineMessages.mergedByForce({ ...values, why: doubt }) : engineMessages.merged(values),
        );
        new Merger(program, pair).run(func);
        return true;
      }
    }
    return false;
  };
  let changed = false;
  for (const func of unused.size > 0 ? functions : []) while (mergeOnce(func)) changed = true;
  for (const directive of unused)
    report(
      engineMessages.noEffect({
        reason: 'no two loops follow each other there',
        where: describeDirective(directive),
      }),
    );
  return changed;
}
