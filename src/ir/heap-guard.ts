// The last resort behind the limits on size. Node.js ends a process that fills its heap with a dump that
// nothing can catch, so the builder of operations looks now and then, and refuses a little before.

import { createRequire } from 'node:module';
import type * as V8 from 'node:v8';
import { limitMessages } from '../messages/catalogue/limits.js';
import { HlsError, type SourcePosition } from '../messages/message.js';

/** One less than the number of operations between two looks. */
const PERIOD_MASK = 0xfff;
const FIRST_LOOK = 0x8000;
/** The limit includes this much for new objects, which the old ones cannot use. */
const YOUNG_BYTES = 48 << 20;
const FULLEST = 0.85;

let v8: typeof V8 | undefined;

export function guardHeap(id: number, position: SourcePosition | undefined): void {
  if ((id & PERIOD_MASK) !== 0 || id < FIRST_LOOK) return;
  // Loading this takes longer than a small design's passes do.
  v8 ??= createRequire(import.meta.url)('node:v8') as typeof V8;
  const { used_heap_size: used, heap_size_limit: limit } = v8.getHeapStatistics();
  if (used < FULLEST * (limit - YOUNG_BYTES)) return;
  const megabytes = Math.round((limit - YOUNG_BYTES) / 2 ** 20);
  throw new HlsError(limitMessages.outOfMemory({ megabytes, more: 2 * megabytes, position }));
}
