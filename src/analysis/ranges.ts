// Finds what the builder cannot see from operands alone: trip counts, and the ranges of phis and of
// loop and call results. It only ever tightens facts that are already true, in place.

import { greatest, least } from '../ir/bits.js';
import { type Func, isPlain, isTrue, type Loop, type Op, type Phi, type Scope } from '../ir/ir.js';
import { hull, type Range, rangeOfPlain, tighten, unionOf } from '../ir/range.js';
import { stepOf, tripCountOf } from './induction.js';
import { combine, LinearAnalysis, rangeOfForm, termForm } from './linear.js';

/** The sum of up to `times` changes. */
function repeated({ low, high }: Range, times: number): Range {
  return { low: least(0n, low * BigInt(times)), high: greatest(0n, high * BigInt(times)) };
}

function sum(a: Range, b: Range): Range {
  return { low: a.low + b.low, high: a.high + b.high };
}

/** The range of `value - phi`, where the value is the phi with things added, perhaps on a condition. */
function changeOf(value: Op, phi: Phi, linear: LinearAnalysis, depth = 6): Range | undefined {
  if (value.width < phi.width || depth === 0) return undefined;
  const form = linear.formOf(value, phi.width);
  const own = (term: Op): Range | undefined => {
    if (term === phi) return { low: 0n, high: 0n };
    if (term.opcode === 'select') {
      const first = changeOf(term.args[1], phi, linear, depth - 1);
      const second = first && changeOf(term.args[2], phi, linear, depth - 1);
      return first && second && hull(first, second);
    }
    if (term.opcode !== 'result' || term.source.opcode !== 'loop' || term.width !== phi.width)
      return undefined;
    const inner = term.source.phis[term.index];
    const { max } = term.source.info.tripCount;
    const [before, each] = [
      changeOf(inner.initial, phi, linear, depth - 1),
      changeOf(inner.next, inner, linear, depth - 1),
    ];
    return before && each && max !== undefined ? sum(before, repeated(each, max)) : undefined;
  };
  for (const [term, scale] of form.terms) {
    const change = scale === 1n && term.scope === phi.scope ? own(term) : undefined;
    if (change) return sum(change, rangeOfForm(combine(form, termForm(term), -1n)));
  }
  return undefined;
}

class RangeInference {
  changed = false;

  /** `forms` is an analysis that will be asked again. */
  private tighten(op: Op, range: Range, forms?: LinearAnalysis): void {
    if (forms ? forms.tighten(op, range) : tighten(op, range)) this.changed = true;
  }

  scope({ body }: Scope): void {
    for (const op of body) {
      if (isPlain(op)) {
        if (this.changed) tighten(op, rangeOfPlain(op.opcode, op.args, op.width, op.from));
      } else if (op.opcode === 'loop') this.loop(op);
      else if (op.opcode === 'result' && op.source.opcode === 'loop') {
        const { initial, next } = op.source.phis[op.index];
        if (isTrue(op.source.guard)) this.tighten(op, next);
        else if (initial.opcode !== 'undefined') this.tighten(op, unionOf([initial, next], op.width));
      } else if (op.opcode === 'result' && op.source.opcode === 'call') {
        const returned = op.source.callee.results.at(op.index);
        if (returned?.width === op.width) this.tighten(op, returned);
      }
    }
  }

  private loop(loop: Loop): void {
    const before = loop.phis.map((phi) => phi.high - phi.low);
    const linear = new LinearAnalysis();
    const trips = tripCountOf(loop, linear);
    const { min, max } = loop.info.tripCount;
    this.changed ||=
      trips.min !== min ||
      trips.max !== max ||
      loop.phis.some((phi, at) => phi.high - phi.low !== before[at]);
    loop.info.tripCount = trips;
    const bound = (phi: Phi, change: Range | undefined, forms: LinearAnalysis): void => {
      if (change && trips.max !== undefined)
        this.tighten(phi, sum(phi.initial, repeated(change, trips.max - 1)), forms);
    };
    for (const phi of loop.phis) {
      const step = stepOf(phi, linear);
      if (step !== undefined) bound(phi, { low: step, high: step }, linear);
    }
    this.scope(loop.inner);
    const after = new LinearAnalysis();
    for (const phi of loop.phis) {
      if (phi.initial.opcode === 'undefined') {
        // Nothing looks at the first value, but the register may still be made as narrow as the rest.
        this.tighten(phi, phi.next, after);
        continue;
      }
      bound(phi, changeOf(phi.next, phi, after), after);
      this.tighten(phi, unionOf([phi.initial, phi.next], phi.width), after);
    }
  }
}

/** Gives whether it learnt anything; copying the function then turns that into simpler operations. */
export function inferRanges(func: Func): boolean {
  const inference = new RangeInference();
  inference.scope(func.scope);
  for (const phi of func.statics) {
    inference.changed = tighten(phi, unionOf([phi.initial, phi.next], phi.width)) || inference.changed;
  }
  if (inference.changed) inference.scope(func.scope);
  return inference.changed;
}
