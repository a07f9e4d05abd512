// The last resort behind the limits on size. Node.js ends a process that fills its heap with a dump that
// nothing can catch, so each stage looks now and then as it makes things, and refuses a little before.

import { createRequire } from 'node:module';
import type * as V8 from 'node:v8';
import type * as Vm from 'node:vm';
import { limitMessages } from '../messages/catalogue/limits.js';
import { formatPosition, HlsError, type SourcePosition } from '../messages/message.js';

type Activity =
  | 'scheduling'
  | 'binding'
  | 'building the netlist'
  | 'estimating area and timing'
  | 'printing the RTL'
  | 'writing the reports';

/** The steps between two looks. */
const PERIOD = 0x400;
const FIRST_LOOK = 0x8000;
/** The limit includes this much for new objects, which the old ones cannot use. */
const YOUNG_BYTES = 48 << 20;
/** Shares of the heap: with its garbage, and without. V8 gives up once collections leave 0.8 or more. */
const SUSPECT = 0.85;
const FULLEST = 0.8;

let stepsLeft = FIRST_LOOK;
let v8: typeof V8 | undefined;
let collect: (() => void) | undefined;

function collector({ setFlagsFromString }: typeof V8): () => void {
  const vm = createRequire(import.meta.url)('node:vm') as typeof Vm;
  setFlagsFromString('--expose-gc');
  const found = vm.runInNewContext('gc') as () => void;
  // Cached code is valid only under the flags that it was made with.
  setFlagsFromString('--no-expose-gc');
  return found;
}

function look(where: SourcePosition | Activity | undefined, wanted: number): void {
  stepsLeft = PERIOD;
  // Loading this takes longer than a small design's passes do.
  v8 ??= createRequire(import.meta.url)('node:v8') as typeof V8;
  const { used_heap_size: used, heap_size_limit: limit } = v8.getHeapStatistics();
  const room = limit - YOUNG_BYTES;
  if (used + wanted < SUSPECT * room) return;
  (collect ??= collector(v8))();
  if (v8.getHeapStatistics().used_heap_size + wanted < FULLEST * room) return;
  const megabytes = Math.round(room / 2 ** 20);
  const place = typeof where === 'string' ? `while ${where}` : `at ${formatPosition(where)}`;
  throw new HlsError(limitMessages.outOfMemory({ megabytes, more: 2 * megabytes, place }));
}

/** Called for each small thing that is made. */
export function guardHeap(where: SourcePosition | Activity | undefined): void {
  if (--stepsLeft === 0) look(where, 0);
}

/** Called before one large thing is made. */
export function reserveHeap(where: Activity, bytes: number): void {
  if (bytes > 2 ** 20) look(where, bytes);
}
