// Which arrays `config_dataflow -default_channel fifo` turns into streams.

import { MemoryUse } from '../../analysis/memory-use.js';
import type { Scope } from '../../ir/ir.js';
import type { Memory } from '../../ir/storage.js';
import { forEachOp } from '../../ir/walk.js';
import { directiveOf, type PassContext } from '../context.js';
import { streamArrays, streamsByDefault } from '../stream-arrays.js';

/** The arrays that one loop or call of a region only writes, and one other only reads. */
function channelsOf({ program }: PassContext): Set<Memory> {
  const use = new MemoryUse(program);
  const channels = new Set<Memory>();
  const survey = ({ body }: Scope): void => {
    const footprints = body.map((op) => use.of(op));
    for (const memory of new Set(footprints.flatMap(({ written }) => [...written]))) {
      const users = footprints.filter(({ read, written }) => read.has(memory) || written.has(memory));
      if (users.length === 2 && !users[0].read.has(memory) && !users[1].written.has(memory))
        channels.add(memory);
    }
  };
  for (const func of use.functions) {
    if (directiveOf(func, 'dataflow')) survey(func.scope);
    forEachOp(
      func.scope,
      (op) => op.opcode === 'loop' && directiveOf(op.info, 'dataflow') && survey(op.inner),
    );
  }
  return channels;
}

export function streamArraysAndChannels(context: PassContext): boolean {
  const channels = streamsByDefault(context) ? channelsOf(context) : new Set();
  return streamArrays(context, (memory) => channels.has(memory));
}
