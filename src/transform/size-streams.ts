// Outside dataflow, a stream's writer runs before its reader, so the FIFO has to hold all that is written.
// One that the user has not sized gets that depth, where it can be known.

import { MemoryUse } from '../analysis/memory-use.js';
import { mostPushes } from '../analysis/most-pushes.js';
import { leavesOf } from '../ir/layout.js';
import { isPort, type Memory } from '../ir/storage.js';
import { dataflowMessages } from '../messages/catalogue/dataflow.js';
import { checkFifoSize } from './check-sizes.js';
import { directiveOf, numberOption, numberSetting, type PassContext } from './context.js';

const DEEPEST = 1 << 20;

function isSized(fifo: Memory): boolean {
  const declared = leavesOf(fifo.object.layout).some(
    ({ layout }) => layout.kind === 'stream' && layout.depth,
  );
  return declared || numberOption(directiveOf(fifo, 'stream'), 'depth') !== undefined;
}

export function sizeStreams(context: PassContext): boolean {
  const { program, settings, report } = context;
  const use = new MemoryUse(program);
  const override = numberSetting(settings, 'config_dataflow', 'override_user_fifo_depth');
  for (const fifo of use.memories.filter((memory) => memory.kind === 'fifo' && !isPort(memory))) {
    if (override && fifo.elementSize !== undefined) fifo.words = override;
    checkFifoSize(context, fifo);
  }
  if (override) return false;
  for (const fifo of use.memories.filter(
    (memory) => memory.elementSize !== undefined && !isPort(memory) && !isSized(memory),
  )) {
    const home = use.homeOf(fifo);
    if (home.region) continue;
    const { body } = home.scope;
    const isMixed = body.some((op) => use.of(op).fills.has(fifo) && use.of(op).drains.has(fifo));
    const depth = isMixed ? Infinity : mostPushes(body, fifo, use);
    const values = { name: fifo.name, position: fifo.object.position };
    if (depth > DEEPEST) report(dataflowMessages.unsizedStream({ ...values, depth: fifo.words }));
    else if (depth > fifo.words)
      report(dataflowMessages.sizedStream({ ...values, depth: (fifo.words = depth) }));
  }
  return false;
}
