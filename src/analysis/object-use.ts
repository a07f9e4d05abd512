// Which objects each operation, loop and call touches, and the one place to which an object's use is confined.

import {
  type Func,
  isEffect,
  isObjectAccess,
  type Op,
  pointersOf,
  type Program,
  type Scope,
} from '../ir/ir.js';
import type { DataObject } from '../ir/storage.js';
import { calleesFirst, callsOf, forEachOp, forEachUse, isWithin, someOp } from '../ir/walk.js';
import { PointsTo } from './points-to.js';

/** What an operation does, with all that it contains or calls. */
interface Summary {
  read: Set<DataObject>;
  written: Set<DataObject>;
  /** It touches the outside world, or something that cannot be run. */
  open: boolean;
}

export class Summaries {
  readonly pointsTo: PointsTo;
  private readonly known = new Map<Op | Func, Summary>();

  constructor(program: Program) {
    this.pointsTo = new PointsTo(program);
  }

  /** A local is copied with its function, so first contents cannot point to one. */
  pointsToLocal(object: DataObject): boolean {
    return this.pointsTo.pointeesOf(object).some(({ lifetime }) => lifetime === 'local');
  }

  of(op: Op): Summary {
    const key = op.opcode === 'call' ? op.callee : op;
    let summary = this.known.get(key);
    if (summary) return summary;
    summary = { read: new Set(), written: new Set(), open: op.opcode !== 'annotate' && isEffect(op) };
    this.known.set(key, summary);
    if (op.opcode === 'loop' || op.opcode === 'call') {
      const parts = (op.opcode === 'loop' ? op.inner : op.callee.scope).body
        .filter(isEffect)
        .map((each) => this.of(each));
      const isOwn = (object: DataObject): boolean =>
        op.opcode === 'call' && object.lifetime === 'local' && object.owner === op.callee;
      for (const kind of ['read', 'written'] as const)
        for (const part of parts)
          for (const object of part[kind]) if (!isOwn(object)) summary[kind].add(object);
      summary.open = parts.some(({ open }) => open) || (op.opcode === 'call' && op.callee.statics.length > 0);
    } else if (isObjectAccess(op)) {
      const [first, second] = pointersOf(op).map((pointer) => this.pointsTo.objectsOf(pointer));
      for (const object of first) summary[op.opcode === 'load' ? 'read' : 'written'].add(object);
      for (const object of (second as DataObject[] | undefined) ?? [])
        summary[op.opcode === 'receive' ? 'written' : 'read'].add(object);
      summary.open = op.volatile || first.length === 0 || /receive|send/i.test(op.opcode);
    }
    return summary;
  }
}

/** The objects whose addresses the function's own code holds. */
function namedBy(func: Func): Set<DataObject> {
  const named = new Set<DataObject>();
  forEachUse(func, (used) => used.opcode === 'address' && named.add(used.object));
  return named;
}

/** What a function and its callees name, and all that the first contents of those point to. */
export function reachedBy(root: Func): Set<DataObject> {
  const reached = new Set(calleesFirst(root).flatMap((func) => [...namedBy(func)]));
  for (const { pointees } of reached) for (const pointee of pointees?.values() ?? []) reached.add(pointee);
  return reached;
}

/** The objects whose addresses are stored or returned, and so can outlive the call that took them. */
function leakedObjects(functions: Func[], pointsTo: PointsTo): Set<DataObject> {
  const values = functions.flatMap(({ results }) => results);
  for (const { scope } of functions)
    forEachOp(scope, (op) => op.opcode === 'store' && values.push(op.args[1]));
  return new Set(values.flatMap((value) => pointsTo.objectsOf(value)));
}

/** Whether code that runs outside every call of `home` may touch the object. */
function isUsedBeside(home: Func, object: DataObject, top: Func, summaries: Summaries): boolean {
  const touches = (op: Op): boolean =>
    isObjectAccess(op) && (summaries.of(op).read.has(object) || summaries.of(op).written.has(object));
  const outside = new Set([top]);
  for (const func of outside) {
    if (func === home) continue;
    if (someOp(func.scope, touches)) return true;
    for (const { callee } of callsOf(func.scope)) outside.add(callee);
  }
  return false;
}

/** For each object, the innermost scope that holds all its accesses, if one function does. `functions` ends with the top. */
export function confinement(functions: Func[], summaries: Summaries): Map<DataObject, Scope> {
  const homes = new Map<DataObject, Func | undefined>();
  for (const func of functions)
    for (const object of namedBy(func)) homes.set(object, homes.has(object) ? undefined : func);
  for (const object of leakedObjects(functions, summaries.pointsTo)) {
    const home = homes.get(object);
    if (home && isUsedBeside(home, object, functions[functions.length - 1], summaries)) homes.delete(object);
  }
  const scopes = new Map<DataObject, Scope>();
  for (const func of functions) {
    forEachOp(func.scope, (op) => {
      if (!isEffect(op) || op.opcode === 'loop') return;
      const { read, written } = summaries.of(op);
      for (const object of [...read, ...written].filter((each) => homes.get(each) === func)) {
        let common = scopes.get(object) ?? op.scope;
        while (common.parent && !isWithin(op.scope, common)) common = common.parent;
        scopes.set(object, common);
      }
    });
  }
  return scopes;
}
