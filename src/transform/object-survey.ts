// How the program uses each object, which decides what hardware the object becomes.

import { exactTarget } from '../analysis/pointers.js';
import { type PointsTo } from '../analysis/points-to.js';
import { isObjectAccess, type Op, pointersOf, type Program, rootOf } from '../ir/ir.js';
import type { DataObject } from '../ir/storage.js';
import { calleesFirst, forEachOp, forEachUse } from '../ir/walk.js';

export interface Survey {
  /** Loaded or stored at an offset that is not a constant. */
  indexed: Set<DataObject>;
  written: Set<DataObject>;
  volatile: Set<DataObject>;
  /** Reached by anything but plain loads and stores: a call, a copy, a stream, or a pointer kept. */
  escaping: Set<DataObject>;
  accessed: Set<DataObject>;
}

/** Without `pointsTo`, accesses through opaque pointers are left out; their objects are all escaping. */
export function surveyObjects(program: Program, pointsTo?: PointsTo): Survey {
  const survey: Survey = {
    indexed: new Set(),
    written: new Set(),
    volatile: new Set(),
    escaping: new Set(),
    accessed: new Set(),
  };
  for (const object of program.objects)
    for (const pointee of object.pointees?.values() ?? []) survey.escaping.add(pointee);
  const note = (op: Op, pointer: Op, writes: boolean): void => {
    const exact = exactTarget(pointer);
    const isCopy = op.args.length === 3;
    const isFixed = exact?.terms.length === 0 && (!isCopy || op.args[2].opcode === 'constant');
    for (const object of exact ? [exact.object] : (pointsTo?.objectsOf(pointer) ?? [])) {
      survey.accessed.add(object);
      if (!isFixed) survey.indexed.add(object);
      if (writes) survey.written.add(object);
      if (isObjectAccess(op) && op.volatile) survey.volatile.add(object);
    }
  };
  for (const func of calleesFirst(program.top)) {
    forEachOp(func.scope, (op) => {
      if (!isObjectAccess(op)) return;
      pointersOf(op).forEach((pointer, at) =>
        note(op, pointer, at === 0 ? op.opcode !== 'load' : op.opcode === 'receive'),
      );
    });
    forEachUse(func, (used, user) => {
      if (used.opcode !== 'address' && used.opcode !== 'offset') return;
      const isBase = user?.opcode === 'offset' || user?.opcode === 'load' || user?.opcode === 'store';
      if (isBase && user.args[0] === used && user.args[1] !== used) return;
      const root = rootOf(used);
      if (root.opcode === 'address') survey.escaping.add(root.object);
    });
  }
  return survey;
}
