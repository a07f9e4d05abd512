// `config_compile -pipeline_loops N`: an innermost loop of more than N trips is pipelined. A shorter one is
// left to be unrolled in the pipeline of the loop around it, if there is one and its copies can work at once.

import { exactTarget } from '../analysis/pointers.js';
import { type Func, isObjectAccess, type Loop, type Scope } from '../ir/ir.js';
import { isUnsynchronized } from '../ir/storage.js';
import { calleesFirst, callsOf, loopsOf, someOp } from '../ir/walk.js';
import { engineMessages } from '../messages/catalogue/engine.js';
import { describe, directiveOf, numberSetting, type PassContext, targetInterval } from './context.js';
import { isMaster, isStreaming, requestOf } from './port-request.js';

function hasLoops({ scope }: Func): boolean {
  return someOp(
    scope,
    (op) => op.opcode === 'loop' || (op.opcode === 'call' && !op.callee.operator && hasLoops(op.callee)),
  );
}

/** Copies of such a body would only queue for one stream, bus or port. */
function movesWordByWord(scope: Scope): boolean {
  return someOp(scope, (op) => {
    if (op.opcode === 'call') return !op.callee.operator && movesWordByWord(op.callee.scope);
    if (!isObjectAccess(op)) return false;
    const target = exactTarget(op.args[0]);
    // A row of streams is used side by side once the loop is unrolled.
    if (op.opcode === 'send' || op.opcode === 'receive') return target?.terms.length === 0;
    const directives = target?.object.directives.map(({ directive }) => directive) ?? [];
    const { mode } = requestOf({ directives });
    return isMaster(mode) || isStreaming(mode) || isUnsynchronized({ directives });
  });
}

export function pipelineAutomatically({ program, settings, report }: PassContext): boolean {
  const threshold = numberSetting(settings, 'config_compile', 'pipeline_loops') ?? 0;
  const isFree = ({ info, inner }: Loop): boolean =>
    !directiveOf(info, 'pipeline') &&
    !directiveOf(info, 'dataflow') &&
    callsOf(inner).every(({ callee }) => callee.operator || !hasLoops(callee));
  const isShort = (loop: Loop): boolean => {
    const { min, max } = loop.info.tripCount;
    return (
      isFree(loop) &&
      min === max &&
      max <= threshold &&
      loopsOf(loop.inner).length === 0 &&
      !movesWordByWord(loop.inner)
    );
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
