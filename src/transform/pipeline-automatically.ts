// `config_compile -pipeline_loops N`: an innermost loop of more than N trips is pipelined. A shorter one is
// left to be unrolled in the pipeline of the loop around it, if there is one.

import type { Func, Loop, Scope } from '../ir/ir.js';
import { calleesFirst, callsOf, loopsOf, someOp } from '../ir/walk.js';
import { engineMessages } from '../messages/catalogue/engine.js';
import { describe, directiveOf, numberSetting, type PassContext, targetInterval } from './context.js';

function hasLoops({ scope }: Func): boolean {
  return someOp(
    scope,
    (op) => op.opcode === 'loop' || (op.opcode === 'call' && !op.callee.operator && hasLoops(op.callee)),
  );
}

export function pipelineAutomatically({ program, settings, report }: PassContext): boolean {
  const threshold = numberSetting(settings, 'config_compile', 'pipeline_loops') ?? 0;
  const isFree = ({ info, inner }: Loop): boolean =>
    !directiveOf(info, 'pipeline') &&
    !directiveOf(info, 'dataflow') &&
    callsOf(inner).every(({ callee }) => callee.operator || !hasLoops(callee));
  const isShort = (loop: Loop): boolean => {
    const { min, max } = loop.info.tripCount;
    return isFree(loop) && min === max && max <= threshold && loopsOf(loop.inner).length === 0;
  };
  let changed = false;
  const visit = (func: Func, scope: Scope): void => {
    for (const loop of loopsOf(scope).filter(({ info }) => targetInterval(info) === undefined)) {
      if (!isFree(loop) || !loopsOf(loop.inner).every(isShort)) visit(func, loop.inner);
      else {
        loop.info.directives = [
          ...loop.info.directives,
          { kind: 'pipeline', function: func.sourceName, options: {} },
        ];
        report(engineMessages.pipelinedAutomatically({ loop: describe(loop.info) }));
        changed = true;
      }
    }
  };
  for (const func of threshold > 0 ? calleesFirst(program.top) : [])
    if (!func.library && targetInterval(func) === undefined) visit(func, func.scope);
  return changed;
}
