// Every operation is an object of one of three shapes, with the fields of other opcodes left undefined. V8 keeps
// property loads fast only up to four shapes, and throws optimised code away when it meets a new one.

import type { SourcePosition } from '../messages/message.js';
import type { Op, Scope } from './ir.js';

type Blank = Pick<
  Op,
  'opcode' | 'id' | 'width' | 'args' | 'scope' | 'low' | 'high' | 'name' | 'position' | 'image' | 'mark'
>;

type Maker = (
  opcode: Op['opcode'],
  id: number,
  width: number,
  args: Op[],
  scope: Scope,
  position: SourcePosition | undefined,
) => Blank & Record<string, unknown>;

/** Plain operations, constants, parameters and undefined values. */
// prettier-ignore
export const blankValue: Maker = (opcode, id, width, args, scope, position) => ({
  opcode, id, width, args, scope, low: 0n, high: 0n, name: undefined, position, image: undefined, mark: 0,
  from: undefined, value: undefined,
});

/** Accesses and offsets, which unrolling makes by the thousand. */
// prettier-ignore
const blankAccess: Maker = (opcode, id, width, args, scope, position) => ({
  opcode, id, width, args, scope, low: 0n, high: 0n, name: undefined, position, image: undefined, mark: 0,
  guard: undefined, volatile: undefined, memory: undefined, pattern: undefined,
  scale: undefined, limit: undefined, member: undefined,
});

// prettier-ignore
const blankOther: Maker = (opcode, id, width, args, scope, position) => ({
  opcode, id, width, args, scope, low: 0n, high: 0n, name: undefined, position, image: undefined, mark: 0,
  guard: undefined, memory: undefined, object: undefined, initial: undefined, next: undefined,
  source: undefined, index: undefined, info: undefined, inner: undefined, phis: undefined, repeat: undefined,
  callee: undefined, directive: undefined, elementSize: undefined, message: undefined,
});

const values = new Set<Op['opcode']>(['constant', 'undefined', 'parameter']);
const others = new Set<Op['opcode']>([
  'address',
  'phi',
  'result',
  'loop',
  'call',
  'invoke',
  'annotate',
  'refuse',
]);

/** For any opcode but a plain one. */
export function blankFor(opcode: Op['opcode']): Maker {
  return values.has(opcode) ? blankValue : others.has(opcode) ? blankOther : blankAccess;
}
