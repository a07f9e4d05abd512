// Tells the scheduler what lies behind each port, once cores have been chosen.

import { bytesOfWord } from '../design/channel-shape.js';
import { coreOf, type Memory } from '../ir/storage.js';
import { forEachOpOfProgram } from '../ir/walk.js';
import type { PassContext } from './context.js';
import { isMaster, type PortRequest, requestOf } from './port-request.js';

/** The bus has the other port of an array in an AXI4-Lite bundle. */
function timeRam(memory: Memory, { options, lite }: PortRequest): void {
  const latency = Number(options.latency ?? 0);
  if (lite)
    memory.core = { ports: 'single', style: 'block', latency: 1, wordsInRow: 4 / bytesOfWord(memory.width) };
  else if (latency > 0) memory.core = { ...coreOf(memory), latency };
}

/** A word passes one multiplexer where it may have been held, and otherwise none. */
function levelsOf({ mode, options, lite }: PortRequest, isOutput: boolean): number | undefined {
  const slice = options.register_mode ?? 'both';
  if (mode === 'axis') return Number(isOutput ? slice !== 'forward' : slice === 'reverse');
  if (mode === undefined || mode === 'ap_fifo') return undefined;
  return Number(!lite && (isOutput || mode === 'ap_vld'));
}

export function timePorts({ program }: PassContext): boolean {
  const pushed = new Set<Memory>();
  forEachOpOfProgram(program, (op) => op.opcode === 'push' && pushed.add(op.memory));
  for (const memory of program.ports) {
    const request = requestOf(memory);
    const words = memory.bus?.read;
    // Bursts are buffered in block RAM.
    if (words && words.lengthWidth > 0 && request.mode === 'm_axi')
      words.data.core = { ...coreOf(words.data), style: 'block' };
    if (isMaster(request.mode)) continue;
    if (memory.kind === 'ram') timeRam(memory, request);
    for (const queue of memory.kind === 'fifo' ? [memory] : [memory.queues?.input, memory.queues?.output])
      if (queue) queue.levels = levelsOf(request, pushed.has(queue));
  }
  return false;
}
