// Turns an array that is taken in order into a FIFO: a port with a streaming protocol, or an array inside
// the design that is to be a stream. Reads become pops and writes become pushes, and the index is dropped.

import { type Order, orderOfAccesses, readBeforeWrites, sampledCount } from '../analysis/access-order.js';
import { MemoryUse } from '../analysis/memory-use.js';
import { describeDirective } from '../frontend/place-pragmas.js';
import { isMemoryAccess, type MemoryAccess, type Op, type Program } from '../ir/ir.js';
import { type DataObject, isPort, type Memory } from '../ir/storage.js';
import { calleesFirst, forEachOpOfProgram, someOp } from '../ir/walk.js';
import { interfaceMessages } from '../messages/catalogue/interface.js';
import { HlsError } from '../messages/message.js';
import {
  directiveOf,
  holdsDataflow,
  numberOption,
  numberSetting,
  type PassContext,
  settingOf,
} from './context.js';
import { gatherWords } from './gather-words.js';
import { joinMembers } from './join-members.js';
import { isStreaming, requestOf } from './port-request.js';
import { Simplifier } from './simplify.js';

const sides = ['write', 'read'] as const;

class Streamer extends Simplifier {
  constructor(
    program: Program,
    private readonly isStreamed: (op: Op) => op is MemoryAccess,
  ) {
    super(program);
  }

  protected override rewrite(old: Op): Op {
    if (!this.isStreamed(old)) return super.rewrite(old);
    const opcode = old.opcode === 'read' ? 'pop' : 'push';
    return this.build.access(opcode, old.memory, this.guardedArguments(old).slice(1), this.guard(old));
  }
}

function remedyFor(memory: Memory): string {
  return isPort(memory) ? 'give it the mode ap_memory' : 'keep it a RAM with the directive stream -off';
}

function checkOrder({ program, report }: PassContext, memory: Memory, opcode: 'read' | 'write'): Order {
  const order = orderOfAccesses(program, memory, opcode);
  const [name, verb] = [memory.name, opcode === 'read' ? 'read' : 'written'];
  if (order.kind === 'broken') {
    const { access, found, expected } = order;
    const values = { name, verb, found, expected, position: access.position, instead: remedyFor(memory) };
    throw new HlsError(interfaceMessages.outOfOrder(values));
  }
  if (order.kind === 'unknown') {
    let { position } = memory.object;
    forEachOpOfProgram(program, (op) => {
      if (isMemoryAccess(op) && op.opcode === opcode && op.memory === memory) position = op.position;
    });
    report(interfaceMessages.doubtfulOrder({ name, verb, position }));
  }
  return order;
}

/** A word that is left in the FIFO would be taken for the first of the next call. */
function checkCounts({ program, report }: PassContext, memory: Memory, counts: (bigint | undefined)[]): void {
  const [written, read] = counts;
  const values = { name: memory.name, position: memory.object.position, instead: remedyFor(memory) };
  if (written !== undefined && read !== undefined) {
    if (written !== read) throw new HlsError(interfaceMessages.unevenStream({ ...values, written, read }));
    return;
  }
  // Where both depend on the data, they are nearly always one argument. A trial shows most of the exceptions.
  const tried = written === read ? sides.map((opcode) => sampledCount(program, memory, opcode)) : undefined;
  if (!tried || (!tried.includes(undefined) && tried[0] !== tried[1]))
    report(interfaceMessages.doubtfulCount(values));
}

function check(context: PassContext, memory: Memory, use: MemoryUse): void {
  const { name } = memory;
  if (isPort(memory) && use.isRead(memory) && use.isWritten(memory)) {
    const mode = requestOf(memory).mode ?? 'a stream';
    throw new HlsError(interfaceMessages.bothWays({ name, mode, instead: 'ap_memory' }));
  }
  const orders = sides.map((opcode) => checkOrder(context, memory, opcode));
  if (isPort(memory)) return;
  const early = readBeforeWrites(context.program.top.scope, memory);
  if (early) {
    const values = { name, position: early.position, instead: remedyFor(memory) };
    throw new HlsError(interfaceMessages.readTooEarly(values));
  }
  const counts = orders.flatMap((order) => (order.kind === 'sequential' ? [order.count] : []));
  if (counts.length === sides.length) checkCounts(context, memory, counts);
}

function asksForStream(holder: Pick<Memory, 'directives'>, isOutside: boolean): boolean | undefined {
  const directive = directiveOf(holder, 'stream');
  const { mode, lite } = requestOf(holder);
  if (isOutside && (mode !== undefined || lite)) return isStreaming(mode);
  return directive && !directive.options.off;
}

export function streamsByDefault({ settings }: PassContext): boolean {
  return settingOf(settings, 'config_dataflow', 'default_channel') === 'fifo';
}

/** Runs before unrolling can show that the values of some reads are not used. */
export function keepStreamedReads(context: PassContext): boolean {
  const { program } = context;
  const mayBeChannel = ({ lifetime, owner, constant }: DataObject): boolean =>
    streamsByDefault(context) &&
    (lifetime === 'static' ? !constant : owner !== undefined && holdsDataflow(owner));
  for (const object of program.objects) {
    const directives = object.directives.map(({ directive }) => directive);
    const isOutside = object.port !== undefined;
    if (asksForStream({ directives }, isOutside) ?? (!isOutside && mayBeChannel(object)))
      object.keepsReads = true;
  }
  return false;
}

export function releaseStreamedReads({ program }: PassContext): boolean {
  for (const object of program.objects) if (object.keepsReads) object.keepsReads = false;
  return false;
}

/** An array inside the design needs both ends, and an argument that is passed by value is no array there. */
function canStream({ report }: PassContext, memory: Memory, use: MemoryUse): boolean {
  if (isPort(memory) || (use.isRead(memory) && use.isWritten(memory))) return true;
  const directive = directiveOf(memory, 'stream');
  const reason = use.isRead(memory) ? 'nothing writes it' : 'no word has to be kept for later';
  if (directive)
    report(interfaceMessages.notStreamed({ name: memory.name, reason, where: describeDirective(directive) }));
  return false;
}

/** `byDefault` names the arrays inside the design that stream with no directive of their own. */
export function streamArrays(
  context: PassContext,
  byDefault: (memory: Memory) => boolean = () => false,
): boolean {
  const { program, settings, report } = context;
  const chosen = [...new Set([...program.ports, ...new MemoryUse(program).memories])].filter(
    (memory) =>
      memory.kind === 'ram' &&
      (asksForStream(memory, isPort(memory)) ?? (!isPort(memory) && byDefault(memory))),
  );
  if (chosen.length === 0) return false;
  const joints = joinMembers(chosen, program);
  gatherWords(context, joints);
  const use = new MemoryUse(program);
  const streams = new Set(joints.map(({ whole }) => whole).filter((each) => canStream(context, each, use)));
  for (const memory of streams) check(context, memory, use);

  const isStreamed = (op: Op): op is MemoryAccess => isMemoryAccess(op) && streams.has(op.memory);
  for (const func of calleesFirst(program.top))
    if (someOp(func.scope, isStreamed)) new Streamer(program, isStreamed).run(func);
  for (const memory of streams) {
    memory.kind = 'fifo';
    memory.unordered = isPort(memory) && !memory.volatile;
    if (isPort(memory)) continue;
    memory.words =
      numberOption(directiveOf(memory, 'stream'), 'depth') ||
      numberSetting(settings, 'config_dataflow', 'fifo_depth') ||
      memory.words;
    memory.initial = [];
    report(interfaceMessages.streamed({ name: memory.name, depth: memory.words }));
  }
  return true;
}
