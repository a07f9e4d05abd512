// What config_compile allows at the price of the last bits of a result: adding zero does nothing, and
// chains of floating-point sums or products become trees.

import type { Call, Func, Op } from '../ir/ir.js';
import { Rewriter } from '../ir/rewriter.js';
import { calleesFirst, callsOf, useCounts } from '../ir/walk.js';
import { type PassContext, settingOf } from './context.js';

function kindOf({ callee }: Call): string | undefined {
  return /^__hlsh_f\d+_(add|mul)$/.exec(callee.sourceName)?.[1];
}

class Relaxer extends Rewriter {
  private readonly uses: Map<Op, number>;
  /** The terms of each sum or product, with those of the ones that only it uses. */
  private readonly terms = new Map<Op, Op[]>();
  private readonly absorbed = new Set<Op>();

  constructor({ program }: PassContext, func: Func, reorders: boolean) {
    super(program);
    this.uses = useCounts(func);
    for (const call of callsOf(func.scope).filter(kindOf)) {
      const inner = (arg: Op): Op[] => {
        const source =
          arg.opcode === 'result' && reorders && this.uses.get(arg) === 1 ? arg.source : undefined;
        if (source?.opcode !== 'call' || source.callee !== call.callee || source.scope !== call.scope)
          return [arg];
        this.absorbed.add(source);
        return this.terms.get(source) ?? [arg];
      };
      this.terms.set(call, call.args.flatMap(inner));
    }
  }

  protected override rewrite(old: Op): Op {
    const terms = this.terms.get(old);
    if (!terms || old.opcode !== 'call' || this.absorbed.has(old)) return super.rewrite(old);
    const { build } = this;
    const isZero = (value: Op): boolean =>
      value.opcode === 'constant' && BigInt.asUintN(value.width - 1, value.value) === 0n;
    const all = terms.map((term) => this.value(term));
    const kept =
      kindOf(old) === 'add'
        ? all.filter((value, at) => !isZero(value) || (at === 0 && all.every(isZero)))
        : all;
    const join = (a: Op, b: Op): Op =>
      build.result(build.call(old.callee, [a, b], build.bit(true)), 0, a.width);
    const tree = (values: Op[]): Op =>
      values.length === 1
        ? values[0]
        : join(tree(values.slice(0, values.length >> 1)), tree(values.slice(values.length >> 1)));
    // An accumulator goes last, so that one operation is all that each iteration waits for.
    const [carried, fresh] = [true, false].map((isPhi) =>
      kept.filter(({ opcode }) => (opcode === 'phi') === isPhi),
    );
    const value = [fresh, carried]
      .filter(({ length }) => length > 0)
      .map(tree)
      .reduce(join);
    this.outcomes.set(old, () => value);
    return this.nothing;
  }
}

/** The stronger of the options that let results differ from C's, if one is set. */
export function relaxingOption({ settings }: PassContext): string | undefined {
  return ['unsafe_math_optimizations', 'no_signed_zeros'].find(
    (name) => settingOf(settings, 'config_compile', name) === true,
  );
}

export function relaxFloats(context: PassContext): boolean {
  const option = relaxingOption(context);
  if (!option) return false;
  const reorders = option === 'unsafe_math_optimizations';
  const functions = calleesFirst(context.program.top).filter(
    ({ library, scope }) => !library && callsOf(scope).some(kindOf),
  );
  for (const func of functions) new Relaxer(context, func, reorders).run(func);
  return functions.length > 0;
}
