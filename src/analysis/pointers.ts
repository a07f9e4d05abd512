// How a pointer is formed. Chains of offsets and a few selections are followed exactly, back to an address or to
// an opaque pointer: one from memory, a phi or a call.

import type { Literal } from '../ir/conditions.js';
import { type Offset, type Op, rootOf } from '../ir/ir.js';
import { signedRange } from '../ir/range.js';
import { type DataObject, POINTER_WIDTH } from '../ir/storage.js';

export interface PointerTerm {
  index: Op;
  scale: bigint;
  /** The length of the C array that the index selects in, or 0. */
  limit: number;
}

/** One way in which a pointer can be formed: `root + constant + Σ scale * index`, when the conditions hold. */
export interface PointerPath {
  conditions: Literal[];
  root: Op;
  constant: bigint;
  terms: PointerTerm[];
  /** The offset from the root of the member or array that C says the pointer stays within. */
  anchor: bigint;
  /** Arithmetic may take it back from a subscript, which C then allows to be one past the end. */
  stepsBack: boolean;
}

/** Each `if (c) p++` in a row doubles the paths, and each path is an access of its own. */
const MOST_PATHS = 16;

function hasFewPaths(choice: Op): boolean {
  const pending = [choice];
  for (let paths = 1, op = pending.pop(); op; op = pending.pop()) {
    if (op.opcode !== 'select') continue;
    if (++paths > MOST_PATHS) return false;
    pending.push(rootOf(op.args[1]), rootOf(op.args[2]));
  }
  return true;
}

export function pathsOf(pointer: Op): PointerPath[] {
  const steps: Offset[] = [];
  let root = pointer;
  for (; root.opcode === 'offset'; root = root.args[0]) steps.push(root);
  const [condition] = root.args;
  const paths: PointerPath[] =
    root.opcode === 'select' && hasFewPaths(root)
      ? [true, false].flatMap((holds) =>
          pathsOf(root.args[holds ? 1 : 2]).map((path) => ({
            ...path,
            conditions: [...path.conditions, { op: condition, holds }],
          })),
        )
      : [{ conditions: [], root, constant: 0n, terms: [], anchor: 0n, stepsBack: false }];
  for (const path of paths) {
    for (const { args, scale, limit, member } of steps.toReversed()) {
      const index = args[1];
      if (limit > 0) path.anchor = path.constant;
      path.stepsBack ||= limit === 0 && path.terms.length > 0 && (scale < 0n || signedRange(index).low < 0n);
      if (index.opcode !== 'constant') path.terms.push({ index, scale, limit });
      else path.constant += BigInt.asIntN(POINTER_WIDTH, index.value * scale);
      if (member && index.opcode === 'constant') path.anchor += index.value * scale;
    }
  }
  return paths.filter(({ root: { opcode } }) => opcode !== 'undefined' && opcode !== 'constant');
}

/** The one place that the pointer is, if that is plain to see. */
export function exactTarget(pointer: Op): (PointerPath & { object: DataObject }) | undefined {
  const paths = pathsOf(pointer);
  if (paths.length !== 1) return undefined;
  const [{ conditions, root, constant, terms, anchor, stepsBack }] = paths;
  return root.opcode === 'address'
    ? { conditions, root, constant, terms, anchor, stepsBack, object: root.object }
    : undefined;
}

/** The object of `exactTarget`, which for most pointers is found without working out the place. */
export function exactObject(pointer: Op): DataObject | undefined {
  const root = rootOf(pointer);
  return root.opcode === 'address' ? root.object : exactTarget(pointer)?.object;
}
