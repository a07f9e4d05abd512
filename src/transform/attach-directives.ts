// Moves each directive on data from the pointer that names it to the object itself.

import { exactTarget, pathsOf } from '../analysis/pointers.js';
import { PointsTo } from '../analysis/points-to.js';
import { modulo } from '../ir/bits.js';
import type { Annotation, Scope } from '../ir/ir.js';
import type { DataObject } from '../ir/storage.js';
import { calleesFirst } from '../ir/walk.js';
import type { PassContext } from './context.js';

function attach(
  object: DataObject,
  at: bigint,
  { directive, elementSize }: Pick<Annotation, 'directive' | 'elementSize'>,
): void {
  const offset = Number(modulo(at, BigInt(Math.max(1, object.layout.size))));
  if (object.directives.some((known) => known.directive === directive && known.offset === offset)) return;
  object.directives.push({ directive, offset, elementSize });
}

function attachAll({ program }: PassContext, final: boolean): boolean {
  const pointsTo = new PointsTo(program);
  const settle = (op: Annotation): boolean => {
    const target = exactTarget(op.args[0]);
    if (target) attach(target.object, target.constant, op);
    else if (final) {
      for (const { root, constant } of pathsOf(op.args[0])) {
        for (const [object, { anchor = 0n }] of pointsTo.targetsOf(root))
          attach(object, anchor + constant, op);
      }
    }
    return final || target !== undefined;
  };
  let changed = false;
  const sweep = (scope: Scope): void => {
    const before = scope.body.length;
    scope.body = scope.body.filter((op) => op.opcode !== 'annotate' || !settle(op));
    changed ||= scope.body.length !== before;
    for (const op of scope.body) if (op.opcode === 'loop') sweep(op.inner);
  };
  for (const func of calleesFirst(program.top)) sweep(func.scope);
  return changed;
}

export function attachKnownDirectives(context: PassContext): boolean {
  return attachAll(context, false);
}

export function attachRemainingDirectives(context: PassContext): boolean {
  const { objects, top } = context.program;
  const result = objects.find(({ port }) => port?.role === 'result');
  for (const directive of top.directives) {
    if (result && directive.kind === 'data_pack' && directive.subject === 'return')
      attach(result, 0n, { directive, elementSize: result.layout.size });
  }
  return attachAll(context, true);
}
