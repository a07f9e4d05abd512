// Replaces a call through a pointer by a guarded call of each function that the pointer can hold.

import { PointsTo } from '../analysis/points-to.js';
import type { Func, Invoke, Op, Program } from '../ir/ir.js';
import { Rewriter } from '../ir/rewriter.js';
import type { DataObject } from '../ir/storage.js';
import { calleesFirst, forEachOp } from '../ir/walk.js';
import { engineMessages } from '../messages/catalogue/engine.js';
import type { PassContext } from './context.js';

interface Choice {
  object: DataObject;
  callee: Func;
}

class CallResolver extends Rewriter {
  constructor(
    program: Program,
    private readonly choices: Map<Op, Choice[] | undefined>,
  ) {
    super(program);
  }

  protected override rewrite(old: Op): Op {
    const choices = old.opcode === 'invoke' ? this.choices.get(old) : undefined;
    return old.opcode === 'invoke' && choices ? this.dispatch(old, choices) : super.rewrite(old);
  }

  private dispatch(old: Invoke, choices: Choice[]): Op {
    const { build } = this;
    const [pointer, ...args] = this.arguments(old);
    if (choices.length === 0)
      return build.refuse(engineMessages.unknownCallee({ position: old.position }), 0, this.guard(old));
    const calls = choices.map(({ object, callee }) => {
      const chosen =
        choices.length === 1 ? build.bit(true) : build.plain('eq', [pointer, build.address(object)]);
      return { chosen, callee, call: build.call(callee, args, build.and(this.guard(old), chosen)) };
    });
    this.outcomes.set(
      old,
      (index) =>
        calls
          .map(({ chosen, callee, call }) => ({
            chosen,
            value: build.result(call, index, callee.results[index].width),
          }))
          .reduce((others, { chosen, value }) => ({
            chosen,
            value: build.select(chosen, value, others.value),
          })).value,
    );
    return this.nothing;
  }
}

/** A pointer kept in a struct seems to hold whatever its neighbours do, but C lets it call only its own type. */
function fits({ parameters, results }: Func, { args }: Invoke, resultWidth: number | undefined): boolean {
  return (
    parameters.every(({ width }, at) => args.at(at + 1)?.width === width) &&
    (resultWidth === undefined || results.at(0)?.width === resultWidth)
  );
}

/** Unless `final`, only pointers that are plain to see are resolved, since more become so as code is inlined. */
function resolve({ program }: PassContext, final: boolean): boolean {
  const pointsTo = new PointsTo(program);
  const work = calleesFirst(program.top).map((func) => {
    const resultWidths = new Map<Invoke, number | undefined>();
    forEachOp(func.scope, (op) => {
      if (op.opcode === 'invoke' && (final || op.args[0].opcode === 'address'))
        resultWidths.set(op, undefined);
      if (op.opcode === 'result' && op.source.opcode === 'invoke' && resultWidths.has(op.source))
        resultWidths.set(op.source, op.width);
    });
    const choices = new Map<Op, Choice[]>();
    for (const [call, width] of resultWidths) {
      const found = pointsTo.objectsOf(call.args[0]).flatMap((object) => {
        const callee = object.lifetime === 'code' ? object.owner : undefined;
        return callee && fits(callee, call, width) ? [{ object, callee }] : [];
      });
      choices.set(call, found);
    }
    return { func, choices };
  });
  const needed = work.filter(({ choices }) => choices.size > 0);
  for (const { func, choices } of needed) new CallResolver(program, choices).run(func);
  return needed.length > 0;
}

export function resolveKnownCalls(context: PassContext): boolean {
  return resolve(context, false);
}

export function resolveRemainingCalls(context: PassContext): boolean {
  return resolve(context, true);
}
