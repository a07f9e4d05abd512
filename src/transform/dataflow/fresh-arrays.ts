// Whether an array starts each run of a region with nothing in it that matters. Only then can successive
// runs use different copies of it.

import { recordAddressPatterns } from '../../analysis/dependence.js';
import { fixedTripCount } from '../../analysis/induction.js';
import type { MemoryUse } from '../../analysis/memory-use.js';
import { baseName } from '../../frontend/place-commands.js';
import { type Func, isTrue, type LoopInfo, type Scope } from '../../ir/ir.js';
import { addressWidth, type Memory } from '../../ir/storage.js';
import { directiveOf } from '../context.js';

const MOST_WRITES = 1 << 22;

/** Whether `process` only writes the memory, and surely writes every word. */
export function overwrites(process: Func, memory: Memory, use: MemoryUse): boolean {
  if (use.ofScope(process.scope).read.has(memory)) return false;
  recordAddressPatterns(process);
  const modulus = 2 ** addressWidth(memory);
  const written = new Set<number>();
  const visit = ({ body }: Scope, loops: LoopInfo[]): void => {
    for (const op of body) {
      if (op.opcode === 'loop' && isTrue(op.guard)) visit(op.inner, [...loops, op.info]);
      if (op.opcode !== 'write' || op.memory !== memory || !isTrue(op.guard) || op.args.length > 2) continue;
      if (!op.pattern || op.pattern.symbols.size > 0) continue;
      let words = [Number(op.pattern.constant)];
      for (const loop of loops) {
        const [stride, trips] = [Number(op.pattern.strides.get(loop) ?? 0n), fixedTripCount(loop) ?? 1];
        const length = stride === 0 || trips * words.length > MOST_WRITES ? 1 : trips;
        words = words.flatMap((word) => Array.from({ length }, (_, trip) => word + trip * stride));
      }
      for (const word of words.map((each) => ((each % modulus) + modulus) % modulus))
        if (word < memory.words) written.add(word);
    }
  };
  visit(process.scope, []);
  return written.size === memory.words;
}

/** `region` is the body of a loop. A local that it can see is its own if the same function declares it further down. */
export function isDeclaredInside({ object }: Memory, region: Func): boolean {
  const { lifetime, position, declaredIn = '' } = object;
  const start = region.position;
  return (
    lifetime === 'local' &&
    baseName(declaredIn) === baseName(directiveOf(region, 'dataflow')?.function ?? '') &&
    start !== undefined &&
    position?.file === start.file &&
    position.line > start.line
  );
}
