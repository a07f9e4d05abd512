// An access with a variable index into an array of registers becomes an access to each register that the
// index can reach. Many of them, into a large array, multiply to more than any loop unrolls to.

import { type Linear, LinearAnalysis, rangeOfForm } from '../analysis/linear.js';
import { exactTarget } from '../analysis/pointers.js';
import { commonDivisor } from '../ir/bits.js';
import type { DataObject } from '../ir/storage.js';
import { calleesFirst, forEachOp } from '../ir/walk.js';
import { formatPosition } from '../messages/message.js';
import { placeOf } from './access-windows.js';
import { checkOperations } from './check-sizes.js';
import type { PassContext } from './context.js';
import type { ObjectShape } from './memory-shape.js';

/** The registers that an offset can reach, of those that an object is split into. */
function reachOf(offset: Linear, { leaves, object }: ObjectShape): number {
  const { low, high } = rangeOfForm(offset);
  const step = [...offset.terms.values()].reduce(commonDivisor, 0n) || 1n;
  const places = Math.min(Number(high - low), object.layout.size) / Math.abs(Number(step));
  const registers = [...leaves.values()].reduce(
    (most, leaf) => Math.max(most, leaf.isRegisters ? leaf.bankCount : 0),
    0,
  );
  return Math.min(Math.floor(places) + 1, registers);
}

export function checkSelections(context: PassContext, shapeOf: (object: DataObject) => ObjectShape): void {
  const linear = new LinearAnalysis();
  const remedy = 'Leave the array a RAM, or split it by a factor.';
  for (const { scope } of calleesFirst(context.program.top)) {
    const sizes = new Map<DataObject, number>();
    forEachOp(scope, (op) => {
      if (op.opcode !== 'load' && op.opcode !== 'store') return;
      const target = exactTarget(op.args[0]);
      if (!target || target.terms.length === 0) return;
      const place = placeOf(op, linear);
      if (!place || place.object.lifetime === 'code') return;
      sizes.set(place.object, (sizes.get(place.object) ?? 0) + reachOf(place.offset, shapeOf(place.object)));
    });
    for (const [{ name, position }, size] of sizes) {
      const action = (): string => `Indexing the registers of '${name}' (${formatPosition(position)})`;
      checkOperations(context, size, action, remedy);
    }
  }
}
