// The `performance` directive: a loop is given a number of cycles, and gets the pipeline and unrolling that
// fit its iterations into them. Arrays are then partitioned for the ports that those pipelines need.

import type { Directive } from '../directives/directive.js';
import type { Func, Loop, LoopInfo, Scope } from '../ir/ir.js';
import { calleesFirst, forEachOp, loopsOf } from '../ir/walk.js';
import { engineMessages } from '../messages/catalogue/engine.js';
import { describe, directiveOf, directivesWithin, numberOption, type PassContext } from './context.js';
import { simplifyFunction } from './simplify.js';

/** The cycles that are allowed for filling a pipeline, under a target for latency. */
const USUAL_DEPTH = 4;

const nanoseconds: Record<string, number | undefined> = { sec: 1e9, ms: 1e6, us: 1e3, ns: 1 };

/** A target of the directive, in cycles. */
export function targetOf(directive: Directive, name: string, period: number): number | undefined {
  const [amount, unit] = [numberOption(directive, name), nanoseconds[String(directive.options.unit)]];
  return amount === undefined || unit === undefined
    ? amount
    : Math.max(1, Math.floor((amount * unit) / period));
}

function tripsOf(info: LoopInfo): number {
  const { min, max } = info.tripCount;
  return min === max ? min : (numberOption(directiveOf(info, 'loop_tripcount'), 'max') ?? Infinity);
}

/** The cycles of a scope's loops, with each innermost one starting an iteration in every cycle. */
function workOf(scope: Scope): number {
  return loopsOf(scope).reduce((sum, { info, inner }) => sum + tripsOf(info) * Math.max(1, workOf(inner)), 0);
}

function shareOut(func: Func, scope: Scope, cycles: number): void {
  const work = workOf(scope);
  for (const loop of loopsOf(scope))
    fit(func, loop, (cycles * tripsOf(loop.info) * Math.max(1, workOf(loop.inner))) / work);
}

function fit(func: Func, { info, inner }: Loop, cycles: number): void {
  if (directiveOf(info, 'pipeline') ?? directiveOf(info, 'unroll') ?? directiveOf(info, 'dataflow')) return;
  const [trips, work] = [tripsOf(info), workOf(inner)];
  const each = cycles / trips;
  if (work > 0 && work <= each) return shareOut(func, inner, each);
  let factor = Math.ceil(1 / each);
  while (factor < trips && trips % factor !== 0 && factor < 2 / each) factor++;
  const add = (kind: Directive['kind'], options: Directive['options']): void => {
    info.directives = [...info.directives, { kind, function: func.sourceName, options }];
  };
  // A loop is left even where one iteration would do, so that there is something to pipeline and to report.
  factor = Math.min(factor, Math.ceil(trips / 2));
  if (factor > 1) add('unroll', { factor });
  add('pipeline', { II: Math.max(1, Math.min(Math.floor(each), work || 1)) });
}

export function meetTargets({ program, period, settings, report }: PassContext): boolean {
  let changed = false;
  const handle = (func: Func, holder: Func | LoopInfo, loop?: Loop): void => {
    const directive = directiveOf(holder, 'performance');
    if (!directive) return;
    const isKnown = Number.isFinite(
      loop ? tripsOf(loop.info) * Math.max(1, workOf(loop.inner)) : workOf(func.scope),
    );
    if (!isKnown) {
      const reason = 'a trip count is not known; give it with loop_tripcount';
      return report(engineMessages.noEffect({ reason, where: `performance on ${describe(holder)}` }));
    }
    const [interval, latency] = ['target_ti', 'target_tl'].map(
      (name) => targetOf(directive, name, period) ?? Infinity,
    );
    const cycles = Math.max(1, Math.min(interval, latency - USUAL_DEPTH));
    if (loop) fit(func, loop, cycles);
    else shareOut(func, func.scope, cycles);
    changed = true;
  };
  for (const func of calleesFirst(program.top)) {
    if (!directivesWithin(func).some(({ kind }) => kind === 'performance')) continue;
    // This finds the trip counts.
    simplifyFunction(program, func);
    handle(func, func);
    forEachOp(func.scope, (op) => op.opcode === 'loop' && handle(func, op.info, op));
  }
  if (changed)
    settings.config_array_partition = { throughput_driven: true, ...settings.config_array_partition };
  return changed;
}
