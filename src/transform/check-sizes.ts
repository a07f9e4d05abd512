// Refuses what is past a limit of `config_limits`, from sizes that are worked out before anything is expanded.

import type { Directive } from '../directives/directive.js';
import { limitOf } from '../directives/size-limits.js';
import { describeDirective } from '../frontend/place-pragmas.js';
import type { Func, LoopInfo, Op, Scope } from '../ir/ir.js';
import type { DataObject, Memory } from '../ir/storage.js';
import { calleesFirst } from '../ir/walk.js';
import { limitMessages } from '../messages/catalogue/limits.js';
import { HlsError } from '../messages/message.js';
import { describe, directivesWithin, numberOption, type PassContext } from './context.js';
import { requestOfObject } from './port-request.js';

/** The options that each cost a state or a register for every cycle. */
const cycleOptions: Partial<Record<Directive['kind'], string>> = {
  pipeline: 'II',
  latency: 'min',
  interface: 'latency',
  resource: 'latency',
};

/** Goes outermost first, with no recursion, since it is what makes recursion safe in the other passes. */
function checkNesting({ program, settings }: PassContext): void {
  const limit = limitOf(settings, 'nesting');
  const innerOf = (op: Op): [Scope, Func | LoopInfo][] =>
    op.opcode === 'loop' ? [[op.inner, op.info]] : op.opcode === 'call' ? [[op.callee.scope, op.callee]] : [];
  const heights = new Map<Scope, number>();
  const frameOf = (scope: Scope, holder: Func | LoopInfo) => {
    // A recursive call finds this, and so adds nothing.
    heights.set(scope, 0);
    return { scope, holder, inner: scope.body.flatMap(innerOf), next: 0 };
  };
  for (const root of [program.top, ...program.constructors]) {
    for (const path = [frameOf(root.scope, root)]; path.length > 0;) {
      const frame = path[path.length - 1];
      const child = frame.inner.at(frame.next++);
      if (!child) {
        const height = frame.inner.reduce(
          (most, [scope]) => Math.max(most, 1 + (heights.get(scope) ?? 0)),
          0,
        );
        heights.set(frame.scope, height);
        path.pop();
      } else if (path.length + (heights.get(child[0]) ?? 0) > limit) {
        throw new HlsError(limitMessages.tooDeep({ limit, place: describe(child[1]) }));
      } else if (!heights.has(child[0])) path.push(frameOf(...child));
    }
  }
}

function checkBytes({ settings }: PassContext, { name, position }: DataObject, size: number): void {
  const limit = limitOf(settings, 'memory_bytes');
  if (size > limit) throw new HlsError(limitMessages.tooLarge({ name, position, size, limit }));
}

/** Runs on the program as the front end gives it. */
export function checkDeclaredSizes(context: PassContext): boolean {
  checkNesting(context);
  for (const object of context.program.objects)
    if (!object.port) checkBytes(context, object, object.layout.size);
  return false;
}

/** Runs once every directive is on what it names. */
export function checkAskedSizes(context: PassContext): boolean {
  const { program, settings } = context;
  const limit = limitOf(settings, 'cycles');
  const directives = [
    ...calleesFirst(program.top).flatMap(directivesWithin),
    ...program.objects.flatMap((object) => object.directives.map(({ directive }) => directive)),
    ...[...program.sites.values()].flat(),
  ];
  for (const directive of directives) {
    const size = numberOption(directive, cycleOptions[directive.kind] ?? '') ?? 0;
    if (size > limit)
      throw new HlsError(limitMessages.tooManyCycles({ size, limit, where: describeDirective(directive) }));
  }
  for (const object of program.objects) {
    if (object.port && requestOfObject(object).lite && requestOfObject(object).mode !== 'm_axi')
      checkBytes(context, object, object.layout.size);
  }
  return false;
}

export function checkFifoSize(context: PassContext, { object, words, width }: Memory): void {
  checkBytes(context, object, Math.ceil((words * width) / 8));
}

/** Two copies are the usual ping-pong buffer, for which the array's own size answers. */
export function checkBufferSize(context: PassContext, { object }: Memory, copies: number): void {
  if (copies > 2) checkBytes(context, object, object.layout.size * copies);
}

/** `size` is what the function would have after the expansion that `action` names. */
export function checkOperations(
  { settings }: PassContext,
  size: number,
  action: () => string,
  remedy: string,
): void {
  const limit = limitOf(settings, 'operations');
  if (size > limit)
    throw new HlsError(limitMessages.tooManyOperations({ action: action(), size, limit, remedy }));
}
