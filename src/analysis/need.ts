// When a pure value matters. Pure operations carry no guard, but one that feeds only a guarded effect
// or one arm of a selection is needed only when that guard or condition holds.

import { conjuncts, type Literal } from '../ir/conditions.js';
import { type Func, isEffect, type Op, type Scope } from '../ir/ir.js';

function common(a: Literal[], b: Literal[]): Literal[] {
  return a.filter(({ op, holds }) => b.some((other) => other.op === op && other.holds === holds));
}

/** For each operation, literals that all hold whenever its value is used or its effect happens. */
export function conditionsOfNeed(func: Func): Map<Op, Literal[]> {
  const needs = new Map<Op, Literal[]>();
  const need = (op: Op, when: Literal[]): void => {
    const known = needs.get(op);
    if (known?.length !== 0) needs.set(op, known ? common(known, when) : when);
  };
  const visit = (scope: Scope): void => {
    for (const op of scope.body.toReversed()) {
      const isPure = !isEffect(op) || (op.opcode === 'call' && op.callee.operator);
      const when = isPure ? (needs.get(op) ?? []) : conjuncts(op.guard);
      needs.set(op, when);
      if (isEffect(op)) need(op.guard, []);
      if (op.opcode === 'result') need(op.source, when);
      else if (op.opcode === 'loop') {
        for (const value of [op.repeat, ...op.phis.flatMap(({ initial, next }) => [initial, next])])
          need(value, []);
        visit(op.inner);
      }
      op.args.forEach((arg, at) => {
        const arm =
          op.opcode === 'select' && at > 0
            ? at === 1
              ? conjuncts(op.args[0])
              : [{ op: op.args[0], holds: false }]
            : [];
        need(arg, arg.scope === scope ? [...arm, ...when].slice(0, 8) : []);
      });
    }
  };
  for (const value of [...func.results, ...func.statics.map(({ next }) => next)]) need(value, []);
  visit(func.scope);
  return needs;
}
