// Outside dataflow, a stream's writer runs before its reader, so the FIFO has to hold all that is written.
// So it is in dataflow where the reader waits for an array from the writer. A stream that the user has not
// sized gets that depth, where it can be known.

import { awaitedBy } from '../analysis/channels.js';
import { MemoryUse } from '../analysis/memory-use.js';
import { fewestTransfers, mostPushes } from '../analysis/most-pushes.js';
import { blockStreamRank } from '../ir/block-streams.js';
import type { Func } from '../ir/ir.js';
import { leavesOf } from '../ir/layout.js';
import { isPort, type Memory } from '../ir/storage.js';
import { callsOf } from '../ir/walk.js';
import { dataflowMessages } from '../messages/catalogue/dataflow.js';
import { checkFifoSize } from './check-sizes.js';
import { directiveOf, numberOption, numberSetting, type PassContext } from './context.js';
import { isMaster, requestOf } from './port-request.js';

const DEEPEST = 1 << 20;

function isSized(fifo: Memory): boolean {
  const declared = leavesOf(fifo.object.layout).some(
    ({ layout }) => layout.kind === 'stream' && layout.depth,
  );
  return declared || numberOption(directiveOf(fifo, 'stream'), 'depth') !== undefined;
}

/** The most words that are written before the first reader of a region's stream can start. */
function backlogIn(region: Func, fifo: Memory, use: MemoryUse): number {
  const calls = callsOf(region.scope);
  const processes = calls.map(({ callee }) => callee);
  const reader = processes.find((process) => use.outside(process).drains.has(fifo));
  // A process that writes a mastered port runs beside one that streams the port's words to it.
  const counts = (array: Memory, isWrittenFirst: boolean): boolean =>
    isWrittenFirst || !isMaster(requestOf(array).mode);
  const awaited = reader ? awaitedBy(reader, processes, use, counts).slice(1) : [];
  return mostPushes(
    calls.filter(({ callee }) => awaited.includes(callee)),
    fifo,
    use,
  );
}

function backlogOf(fifo: Memory, use: MemoryUse): number {
  const home = use.homeOf(fifo);
  if (home.region) return backlogIn(home, fifo, use);
  const { body } = home.scope;
  const isMixed = body.some((op) => use.of(op).fills.has(fifo) && use.of(op).drains.has(fifo));
  return isMixed ? Infinity : mostPushes(body, fifo, use);
}

/** Whether a call can leave more in a static stream than it found, so that no depth is sure to be enough. */
function mayKeepWords(fifo: Memory, use: MemoryUse): boolean {
  const { region, scope } = use.homeOf(fifo);
  if (region || fifo.object.lifetime !== 'static') return false;
  return fewestTransfers(scope.body, 'pop', fifo, use) < mostPushes(scope.body, fifo, use);
}

function checkDepth(fifo: Memory, use: MemoryUse, { report }: PassContext): void {
  const { region, scope } = use.homeOf(fifo);
  const reader = scope.body.findIndex((op) => use.of(op).drains.has(fifo));
  const words = region || reader < 0 ? 0 : fewestTransfers(scope.body.slice(0, reader), 'push', fifo, use);
  const { name, object, words: depth } = fifo;
  if (words > depth)
    report(dataflowMessages.shallowStream({ name, position: object.position, words, depth }));
}

export function sizeStreams(context: PassContext): boolean {
  const { program, settings, report } = context;
  const use = new MemoryUse(program);
  const override = numberSetting(settings, 'config_dataflow', 'override_user_fifo_depth');
  for (const fifo of use.memories.filter((memory) => memory.kind === 'fifo' && !isPort(memory))) {
    const countsBlocks = blockStreamRank(fifo.object.layout, fifo.offset) !== undefined;
    if (override && fifo.elementSize !== undefined && !countsBlocks) fifo.words = override;
    checkFifoSize(context, fifo);
    const isFinal = Boolean(override) || fifo.elementSize === undefined || isSized(fifo);
    if (isFinal && !countsBlocks) checkDepth(fifo, use, context);
  }
  if (override) return false;
  for (const fifo of use.memories.filter(
    (memory) => memory.elementSize !== undefined && !isPort(memory) && !isSized(memory),
  )) {
    const depth = backlogOf(fifo, use);
    const why = use.homeOf(fifo).region ? 'is read only once its writer has finished' : 'is outside dataflow';
    const values = { name: fifo.name, position: fifo.object.position, why };
    if (depth > DEEPEST) report(dataflowMessages.unsizedStream({ ...values, depth: fifo.words }));
    else if (depth > fifo.words)
      report(dataflowMessages.sizedStream({ ...values, depth: (fifo.words = depth) }));
    if (depth <= DEEPEST && mayKeepWords(fifo, use))
      report(dataflowMessages.keepsWords({ ...values, depth: fifo.words }));
  }
  return false;
}
