// What an access to one of the five streams of an hls::burst_maxi does to its port.

import type { Memory } from '../../ir/storage.js';
import type { Way } from './bursts.js';

export interface QueueKind {
  way: Way;
  role: 'requests' | 'data' | 'replies';
}

export function kindOf({ name }: Memory): QueueKind {
  const [, way = 'write', role = 'replies'] = /(read|write)_(requests|data)$/.exec(name) ?? [];
  return { way: way as Way, role: role as QueueKind['role'] };
}

export function isQueueOf(port: Memory, fifo: Memory, way: Way, role: QueueKind['role']): boolean {
  if (fifo.object.burstsOf !== port.object) return false;
  const kind = kindOf(fifo);
  return kind.way === way && kind.role === role;
}
