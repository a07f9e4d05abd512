// Finds the directives that stand where they can do nothing or that contradict each other, says so, and
// leaves each loop and function with a set that agrees.

import type { Directive, DirectiveKind } from '../directives/directive.js';
import { describeDirective } from '../frontend/place-pragmas.js';
import type { Func, LoopInfo } from '../ir/ir.js';
import { calleesFirst, forEachOp } from '../ir/walk.js';
import { engineMessages } from '../messages/catalogue/engine.js';
import type { Reporter } from '../messages/message.js';
import { suggestion } from '../messages/nearest.js';
import {
  directiveOf,
  holdsDataflow,
  namesIn,
  numberOption,
  type PassContext,
  targetInterval,
} from './context.js';

/** Of these, a loop or function has one; the last that is given wins. */
const single: DirectiveKind[] = [
  'pipeline',
  'unroll',
  'latency',
  'loop_tripcount',
  'loop_flatten',
  'dataflow',
];

function uselessIn(func: Func, directive: Directive): string | undefined {
  const { kind, options } = directive;
  if (kind === 'loop_tripcount' || kind === 'loop_flatten' || (kind === 'unroll' && !options.region))
    return 'it is not on a loop';
  if (kind === 'occurrence') return 'it is not on a conditional block inside a pipeline';
  if (kind === 'pipeline' && options.rewind)
    return 'only a loop can rewind, and the function is simply pipelined';
  if (kind === 'inline' && !options.off && !options.region && holdsDataflow(func))
    return 'a function with dataflow stays a module';
  const parameters = func.parameters.map(({ name = '' }) => name);
  const unknown =
    kind === 'function_instantiate'
      ? namesIn(directive).find((name) => !parameters.includes(name))
      : undefined;
  return (
    unknown && `'${unknown}' is not an argument. ${suggestion(unknown, parameters)}`.replace(/\.? *$/, '')
  );
}

function settleConflicts(holder: Func | LoopInfo, report: Reporter): void {
  const overrule = (loser: Directive, winner: Directive, why: string): void => {
    holder.directives = holder.directives.filter((each) => each !== loser);
    report(
      engineMessages.conflict({ loser: describeDirective(loser), winner: describeDirective(winner), why }),
    );
  };
  for (const kind of single) {
    const [winner, ...others] = holder.directives.filter((each) => each.kind === kind).reverse();
    for (const loser of others.filter(
      ({ options }) => JSON.stringify(options) !== JSON.stringify(winner.options),
    ))
      overrule(loser, winner, 'the later of two wins, and commands come after pragmas');
  }
  const [dataflow, unroll] = [directiveOf(holder, 'dataflow'), directiveOf(holder, 'unroll')];
  const pipeline = targetInterval(holder) === undefined ? undefined : directiveOf(holder, 'pipeline');
  if (dataflow && pipeline) overrule(pipeline, dataflow, 'a dataflow region overlaps its runs by itself');
  if ('sourceName' in holder || !unroll || unroll.options.region) return;
  if (dataflow) overrule(unroll, dataflow, 'the iterations of a dataflow loop share one set of processes');
  else if (pipeline && !numberOption(unroll, 'factor'))
    overrule(pipeline, unroll, 'no loop is left to pipeline');
}

export function checkDirectives({ program, report }: PassContext): boolean {
  for (const func of calleesFirst(program.top)) {
    for (const directive of func.directives) {
      const reason = uselessIn(func, directive);
      if (reason) report(engineMessages.noEffect({ reason, where: describeDirective(directive) }));
    }
    settleConflicts(func, report);
    forEachOp(func.scope, (op) => {
      if (op.opcode !== 'loop') return;
      settleConflicts(op.info, report);
      const misplaced = directiveOf(op.info, 'occurrence');
      if (misplaced)
        report(
          engineMessages.noEffect({
            reason: uselessIn(func, misplaced),
            where: describeDirective(misplaced),
          }),
        );
    });
  }
  return false;
}
