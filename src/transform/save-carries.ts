// Where one adder takes all of a cycle, a sum of three is first made a sum of two by one level of logic,
// which keeps each bit's carry beside it rather than passing it on.

import type { Func, Op } from '../ir/ir.js';
import { Rewriter } from '../ir/rewriter.js';
import { calleesFirst, someOp, useCounts } from '../ir/walk.js';
import { directiveOf, type PassContext } from './context.js';

class CarrySaver extends Rewriter {
  private readonly uses: Map<Op, number>;

  constructor(
    { program }: PassContext,
    func: Func,
    private readonly isSlow: (op: Op) => boolean,
  ) {
    super(program);
    this.uses = useCounts(func);
  }

  protected override rewrite(old: Op): Op {
    const isInner = (arg: Op): boolean =>
      this.isSlow(arg) &&
      arg.scope === old.scope &&
      this.uses.get(arg) === 1 &&
      this.value(arg).opcode === 'add';
    const at = this.isSlow(old) ? old.args.findIndex(isInner) : -1;
    if (at < 0 || this.isSlow(old.args[1 - at])) return super.rewrite(old);
    const { build } = this;
    const [a, b] = this.value(old.args[at]).args;
    const c = this.value(old.args[1 - at]);
    const either = build.plain('xor', [a, b]);
    const carries = build.or(build.and(a, b), build.and(either, c));
    return build.add(build.plain('xor', [either, c]), build.shift('shl', carries, 1));
  }
}

export function saveCarries(context: PassContext): boolean {
  const { program, device, budget } = context;
  const { timing } = device;
  const isSlow = ({ opcode, width }: Op): boolean =>
    opcode === 'add' && timing.add(width) + timing.logic > budget && timing.add(width) > 2 * timing.logic;
  const functions = calleesFirst(program.top).filter(
    (func) => !directiveOf(func, 'expression_balance')?.options.off && someOp(func.scope, isSlow),
  );
  for (const func of functions) new CarrySaver(context, func, isSlow).run(func);
  return functions.length > 0;
}
