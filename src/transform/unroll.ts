// Unrolls the loops that a directive names, those inside a pipeline, and those that run only once.
// A loop whose trip count depends on an outer counter is known, and unrolled, in a later round.

import { fixedTripCount } from '../analysis/induction.js';
import { type Func, isZero, type Loop, type LoopInfo, type Op, type Scope } from '../ir/ir.js';
import { calleesFirst, callsOf, forEachOp, someOp } from '../ir/walk.js';
import { engineMessages } from '../messages/catalogue/engine.js';
import { checkOperations } from './check-sizes.js';
import {
  describe,
  directiveOf,
  enclosingPipeline,
  holdsDataflow,
  numberOption,
  numberSetting,
  type PassContext,
} from './context.js';
import { Duplicator } from './inline.js';
import { simplifyFunction } from './simplify.js';

/** A loop that may stop early is unrolled to its bound only up to this, since a mere type can be the bound. */
const MOST_UNCERTAIN_TRIPS = 1024;

function regionDirective(func: Func, scope: Scope | undefined): ReturnType<typeof directiveOf> {
  const directive = directiveOf(scope?.loop?.info ?? func, 'unroll');
  return directive?.options.region ? directive : scope?.loop && regionDirective(func, scope.parent);
}

/** How many copies of its body the loop is to have; Infinity for all. */
function wantedFactor(func: Func, loop: Loop, threshold: number): number {
  const { info } = loop;
  if (info.tripCount.max === 1 || enclosingPipeline(func, loop.scope)) return Infinity;
  const own = directiveOf(info, 'unroll');
  const directive =
    own && !own.options.region ? own : info.unrolled ? undefined : regionDirective(func, loop.scope);
  if (!directive)
    return (fixedTripCount(info) ?? Infinity) < threshold && !directiveOf(info, 'pipeline') ? Infinity : 1;
  const factor = numberOption(directive, 'factor') || Infinity;
  return factor >= (fixedTripCount(info) ?? Infinity) ? Infinity : factor;
}

function canUnrollFully({ tripCount: { min, max } }: LoopInfo): boolean {
  return max !== undefined && (min === max || max <= MOST_UNCERTAIN_TRIPS);
}

class Unroller extends Duplicator {
  constructor(
    private readonly pass: PassContext,
    func: Func,
    private readonly factorOf: (loop: Loop) => number,
  ) {
    super(pass.program, func);
  }

  protected override rewriteLoop(old: Loop): void {
    const factor = this.factorOf(old);
    if (factor === 1) return super.rewriteLoop(old);
    const copies = Math.min(factor, old.info.tripCount.max ?? factor);
    if (old.info.position && !old.info.generated && copies > 1) {
      this.pass.report(
        engineMessages.unrolled({
          loop: describe(old.info),
          how: factor === Infinity ? 'completely' : `by ${factor}`,
        }),
      );
    }
    const initials = old.phis.map((phi) => this.value(phi.initial));
    if (factor !== Infinity) return this.unrollPartly(old, factor, initials);
    const { results } = this.iterate(
      old,
      copies,
      initials,
      this.guard(old),
      (copy) => copy + 1 < old.info.tripCount.min,
    );
    this.outcomes.set(old, (index) => results[index]);
  }

  /** Each copy runs only if the one before asked to repeat. Counters advance regardless, and so stay constants. */
  private iterate(
    old: Loop,
    copies: number,
    initials: Op[],
    entered: Op,
    surelyRepeats: (copy: number) => boolean,
  ): { carried: Op[]; results: Op[]; active: Op } {
    const { build } = this;
    let [carried, results, active] = [initials, initials, entered];
    // A run of copies that all happen or all do not needs one selection, at its end.
    const settle = (): Op[] => carried.map((value, at) => build.select(active, value, results[at]));
    for (let copy = 0; copy < copies && !isZero(active); copy++) {
      old.phis.forEach((phi, at) => (phi.image = carried[at]));
      this.within(active, () => this.copyBody(old.inner.body));
      carried = old.phis.map((phi) => this.value(phi.next));
      if (surelyRepeats(copy) && copy + 1 < copies) continue;
      results = settle();
      active = build.and(active, this.value(old.repeat));
    }
    return { carried, results, active };
  }

  private unrollPartly(old: Loop, factor: number, initials: Op[]): void {
    const { build } = this;
    const { min, max } = old.info.tripCount;
    const divide = (trips: number): number => Math.ceil(trips / factor);
    const info: LoopInfo = {
      ...old.info,
      directives: old.info.directives.filter(({ kind }) => kind !== 'unroll'),
      tripCount: { min: divide(min), max: max && divide(max) },
      unrolled: factor,
    };
    const even =
      (min === max && min % factor === 0) ||
      directiveOf(old.info, 'unroll')?.options.skip_exit_check === true;
    const loop = build.beginLoop(info, this.guard(old));
    const phis = old.phis.map((phi) => this.copyPhi(loop, phi));
    const { carried, results, active } = this.iterate(old, factor, phis, build.bit(true), () => even);
    // What the loop leaves behind can differ from what it would carry on with.
    const finals = phis.map((phi, at) =>
      results[at] === carried[at] ? phi : build.phi(loop, initials[at], phi.name),
    );
    phis.forEach((phi, at) => (phi.next = carried[at]));
    finals.forEach((phi, at) => (phi.next = results[at]));
    build.endLoop(loop, active);
    this.outcomes.set(old, (index) => build.finalValue(loop, finals[index]));
  }
}

/** Blames the loop that would grow most. */
function checkUnrolledSize(context: PassContext, func: Func, factorOf: (loop: Loop) => number): void {
  let largest: { size: number; holder: Func | LoopInfo } = { size: 0, holder: func };
  const sizeOf = (op: Op): number => {
    if (op.opcode !== 'loop') return 1;
    const copies = Math.min(factorOf(op), op.info.tripCount.max ?? Infinity);
    const size = copies * totalOf(op.inner);
    if (copies > 1 && size > largest.size) largest = { size, holder: op.info };
    return size;
  };
  const totalOf = ({ body }: Scope): number => body.reduce((total, op) => total + sizeOf(op), 0);
  const remedy = 'Unroll it by a factor, or pipeline an inner loop instead of an outer one.';
  checkOperations(context, totalOf(func.scope), () => `Unrolling ${describe(largest.holder)}`, remedy);
}

function unrollFunction(context: PassContext, func: Func): boolean {
  const threshold = numberSetting(context.settings, 'config_unroll', 'tripcount_threshold') ?? 0;
  const factorOf = (loop: Loop): number => {
    const factor = wantedFactor(func, loop, threshold);
    return factor === Infinity && !canUnrollFully(loop.info) ? 1 : factor;
  };
  let changed = false;
  for (; ; changed = true) {
    simplifyFunction(context.program, func);
    if (!someOp(func.scope, (op) => op.opcode === 'loop' && factorOf(op) > 1)) return changed;
    checkUnrolledSize(context, func, factorOf);
    new Unroller(context, func, factorOf).run(func);
  }
}

export function unroll(context: PassContext): boolean {
  return calleesFirst(context.program.top).filter((func) => unrollFunction(context, func)).length > 0;
}

/** Calls that unrolling repeats in a region, or with constants to instantiate, must be told apart before their arguments are bound. */
export function unrollRegions(context: PassContext): boolean {
  const regions = calleesFirst(context.program.top).filter(
    (func) =>
      holdsDataflow(func) ||
      callsOf(func.scope).some(({ callee }) => directiveOf(callee, 'function_instantiate')),
  );
  return regions.filter((func) => unrollFunction(context, func)).length > 0;
}

/** Tells of the loops that could not be unrolled, and gives up the pipelines around them. */
export function abandonUnrolling({ program, report }: PassContext): boolean {
  let changed = false;
  for (const func of calleesFirst(program.top)) {
    forEachOp(func.scope, (op) => {
      if (op.opcode !== 'loop') return;
      for (let pipeline; (pipeline = enclosingPipeline(func, op.scope)); changed = true) {
        if ('operator' in pipeline && pipeline.operator)
          throw new Error(`the operator ${func.name} has a loop that cannot be unrolled`);
        report(engineMessages.cannotPipeline({ pipeline: describe(pipeline), loop: describe(op.info) }));
        pipeline.directives = pipeline.directives.filter(({ kind }) => kind !== 'pipeline');
      }
      if (wantedFactor(func, op, 0) === Infinity)
        report(engineMessages.cannotUnroll({ loop: describe(op.info) }));
    });
  }
  return changed;
}
