// Hand-written protocols. In a protocol region, and for volatile ports in a function that calls `ap_wait`,
// every access of a port happens where it is written and in that order, and each wait is one clock edge.

import { fixedTripCount } from '../analysis/induction.js';
import { MemoryUse } from '../analysis/memory-use.js';
import { type Func, isEffect, isMemoryAccess, isTrue, type Op, type Scope } from '../ir/ir.js';
import { isPort } from '../ir/storage.js';
import { forEachOp, someOp } from '../ir/walk.js';
import { directiveOf, directivesAt, type PassContext } from './context.js';
import { isMaster, requestOf } from './port-request.js';

/** A loop is entered on an edge of its own, so a short run of waits is exact only when it is unrolled. */
const MOST_UNROLLED_WAITS = 64;

function isWait(op: Op | undefined): boolean {
  return op?.opcode === 'push' && op.memory.pause !== undefined;
}

/** The edge that ends a loop or call, or that begins an iteration, serves as the wait that follows it. */
function absorbWaits(scope: Scope): void {
  const effects = scope.body.filter(isEffect);
  const followsEdge = (at: number): boolean =>
    at > 0
      ? effects[at - 1].opcode === 'loop' && isTrue(effects[at - 1].guard) && !onlyWaits(effects[at - 1])
      : scope.loop !== undefined && !isWait(effects.at(-1));
  const absorbed = new Set<Op>(effects.filter((op, at) => isWait(op) && followsEdge(at)));
  scope.body = scope.body.filter((op) => !absorbed.has(op));
  for (const op of effects) if (op.opcode === 'loop') absorbWaits(op.inner);
}

function onlyWaits(op: Op): boolean {
  return op.opcode === 'loop' && someOp(op.inner, isWait) && op.inner.body.filter(isEffect).every(isWait);
}

function orderAccesses({ program }: PassContext, func: Func, use: MemoryUse): void {
  const [waits, whole] = [someOp(func.scope, isWait), directiveOf(func, 'protocol')];
  let isFixed = whole !== undefined;
  forEachOp(
    func.scope,
    (op) =>
      (isFixed ||= directivesAt(program, op, 'protocol').some(({ options }) => options.mode === 'fixed')),
  );
  forEachOp(func.scope, (op) => {
    if (op.opcode === 'loop' && onlyWaits(op) && (fixedTripCount(op.info) ?? Infinity) <= MOST_UNROLLED_WAITS)
      op.info = { ...op.info, generated: true, directives: [{ kind: 'unroll', function: '', options: {} }] };
    if (!isMemoryAccess(op) || !isPort(op.memory) || op.memory.object.port?.role !== 'pointer') return;
    const { memory } = op;
    const isInRegion = isFixed || directivesAt(program, op, 'protocol').length > 0;
    // What is read after it has been written comes from inside the design, unless C says otherwise.
    const isInOut = memory.kind === 'register' && use.isRead(memory) && use.isWritten(memory);
    if (isMaster(requestOf(memory).mode) || !(memory.volatile ? waits || isInRegion : isInRegion && !isInOut))
      return;
    Object.assign(memory, { ordered: true, volatile: true });
  });
  if (waits) absorbWaits(func.scope);
}

/** Runs before ports are promoted, which would move their accesses to the ends of the function. */
export function orderProtocols(context: PassContext): boolean {
  const use = new MemoryUse(context.program);
  for (const func of use.functions) orderAccesses(context, func, use);
  return false;
}
