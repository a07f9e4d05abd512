// The FIFOs through which a design uses one direction of a bus.

import { localRegister } from '../../ir/local-memories.js';
import type { Bus, BusLane, Memory } from '../../ir/storage.js';
import type { Way } from './bursts.js';
import { expectedLatency, isAxi } from './buses.js';

const ROUND_TRIPS = { axi: { read: 4, write: 5 }, plain: { read: 2, write: 2 } };

/** Of the length of a request. */
export const LONGEST_BITS = 32;

/** The fewest cycles from a request to its first word, or from a write's last word to its answer. */
export function roundTripOf(memories: Memory[], way: Way): number {
  return ROUND_TRIPS[isAxi(memories[0]) ? 'axi' : 'plain'][way] + expectedLatency(memories);
}

/** `memory` is any port on the bus. */
export function addLane(bus: Bus, way: Way, memory: Memory, lengthWidth: number): void {
  const queue = (name: string, width: number): Memory => ({
    ...localRegister(memory.object.owner, `${bus.name}_${name}`, width),
    kind: 'fifo',
    object: memory.object,
  });
  const strobes = way === 'write' && isAxi(memory) ? bus.dataWidth / 8 : 0;
  bus[way] = {
    requests: queue(`${way}_request`, bus.addressWidth + lengthWidth + (way === 'write' ? 2 : 0)),
    data: queue(`${way}_data`, bus.dataWidth + strobes),
    lengthWidth,
    replies: way === 'write' ? queue('reply', 1) : undefined,
  };
}

export function laneOf(bus: Bus, way: Way): BusLane {
  const lane = bus[way];
  if (!lane) throw new Error(`the bus ${bus.name} cannot ${way}`);
  return lane;
}
