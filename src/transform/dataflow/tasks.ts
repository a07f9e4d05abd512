// An hls::task is a process that starts again as soon as it ends. The function that declares it is a dataflow
// region, and one with nothing but tasks needs no handshake.

import { exactTarget } from '../../analysis/pointers.js';
import type { Directive } from '../../directives/directive.js';
import { type Annotation, type Call, type Func, isEffect, isTrue, type Op, type Scope } from '../../ir/ir.js';
import { calleesFirst, callsOf, forEachOp, someOp } from '../../ir/walk.js';
import { dataflowMessages } from '../../messages/catalogue/dataflow.js';
import { HlsError, type SourcePosition } from '../../messages/message.js';
import { directiveOf, type PassContext, settingOf } from '../context.js';
import { blockRequestOf } from '../port-request.js';

export function refuseTask(
  name: string,
  position: SourcePosition | undefined,
  why: string,
  remedy: string,
): never {
  throw new HlsError(dataflowMessages.badTask({ name, position, why, remedy }));
}

function isMarker(op: Op): op is Annotation {
  return op.opcode === 'annotate' && op.directive.kind === 'dataflow';
}

function add(func: Func, kind: Directive['kind'], options: Directive['options'] = {}): void {
  func.directives = [...func.directives, { kind, function: func.sourceName, options }];
}

/** Takes the markers out, and gives the calls that they marked. */
function takeMarked(scope: Scope): Call[] {
  const calls = scope.body.flatMap((op, at): Call[] => {
    if (op.opcode === 'loop') return takeMarked(op.inner);
    if (!isMarker(op)) return [];
    const callee = exactTarget(op.args[0])?.object.owner;
    const call = scope.body.find(
      (each, index) => index > at && each.opcode === 'call' && each.callee === callee,
    );
    if (call?.opcode === 'call') return [call];
    return refuseTask('task', op.position, 'its function is not known', 'Name the function itself.');
  });
  scope.body = scope.body.filter((op) => !isMarker(op));
  return calls;
}

/** What a task that is itself a region calls runs freely too, as far as streams alone join it. */
function markTask(func: Func, flushes: boolean): void {
  func.isTask = true;
  add(func, 'inline', { off: true });
  if (directiveOf(func, 'dataflow'))
    for (const { callee } of callsOf(func.scope)) if (!callee.library) markTask(callee, flushes);
  const flushed = (directives: Directive[]): Directive[] =>
    directives.map((each) =>
      each.kind === 'pipeline' && flushes ? { ...each, options: { style: 'flp', ...each.options } } : each,
    );
  func.directives = flushed(func.directives);
  forEachOp(func.scope, (op) => op.opcode === 'loop' && (op.info.directives = flushed(op.info.directives)));
}

export function markTasks({ program, settings }: PassContext): boolean {
  const functions = calleesFirst(program.top);
  const marked = functions.flatMap(({ scope }) => (someOp(scope, isMarker) ? takeMarked(scope) : []));
  if (marked.length === 0) return false;
  const flushes = settingOf(settings, 'config_compile', 'pipeline_flush_in_task') !== 'never';
  const hosts = new Set<Func>();
  for (const func of functions) {
    const calls = callsOf(func.scope);
    if (!calls.some((call) => marked.includes(call) || hosts.has(call.callee))) continue;
    hosts.add(func);
    if (!directiveOf(func, 'dataflow')) add(func, 'dataflow');
  }
  for (const { callee } of marked) if (!callee.isTask) markTask(callee, flushes);
  for (const func of functions.filter((each) => !each.isTask)) {
    const plain = callsOf(func.scope).find((call) => call.callee.isTask && !marked.includes(call));
    if (plain)
      refuseTask(
        plain.callee.sourceName,
        plain.position,
        'its function is also called in the usual way',
        'Give the task a function of its own, which calls this one.',
      );
  }
  return true;
}

/** Once calls are unrolled and inlined, each task must be one of a region's own. */
export function placeTasks({ program }: PassContext): boolean {
  const holdsTasks = (func: Func): boolean =>
    func.isTask === true || callsOf(func.scope).some(({ callee }) => holdsTasks(callee));
  const functions = calleesFirst(program.top);
  if (!functions.some(({ isTask }) => isTask)) return false;
  for (const func of functions) {
    for (const { callee, scope, guard, position } of callsOf(func.scope).filter((call) =>
      holdsTasks(call.callee),
    )) {
      if (scope.loop || !isTrue(guard))
        refuseTask(
          callee.sourceName,
          position,
          'it is started in a loop or on a condition',
          'Unroll the loop, and declare it as hls_thread_local hls::task.',
        );
    }
  }
  const onlyStartsTasks = ({ isTask, scope }: Func): boolean =>
    isTask === true ||
    scope.body.every(
      (op) => !isEffect(op) || op.opcode === 'load' || (op.opcode === 'call' && onlyStartsTasks(op.callee)),
    );
  const { top } = program;
  if (onlyStartsTasks(top) && !blockRequestOf(top).directive) add(top, 'interface', { mode: 'ap_ctrl_none' });
  return false;
}
