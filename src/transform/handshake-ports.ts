// Gives single-word ports their timing. Where a protocol can make the design wait, the word goes through
// a FIFO of its own, for the engine to pop or push; where a register is asked for, it takes its cycle.

import { MemoryUse } from '../analysis/memory-use.js';
import type { Settings } from '../directives/directive.js';
import { type Func, isMemoryAccess, isTrue, type MemoryAccess, type Op, type Program } from '../ir/ir.js';
import type { Memory } from '../ir/storage.js';
import { calleesFirst, forEachOpOfProgram, someOp } from '../ir/walk.js';
import { interfaceMessages } from '../messages/catalogue/interface.js';
import { HlsError } from '../messages/message.js';
import { directiveOf, type PassContext, settingOf, targetInterval } from './context.js';
import { gatherWords } from './gather-words.js';
import { joinMembers } from './join-members.js';
import { pause, registered, wait } from './pause.js';
import { blockRequestOf, isMaster, requestOf } from './port-request.js';
import { Simplifier } from './simplify.js';

type Side = 'input' | 'output';

const waitingModes: Record<Side, string[]> = {
  input: ['ap_vld', 'ap_ack', 'ap_hs', 'ap_fifo', 'axis'],
  output: ['ap_ack', 'ap_hs', 'ap_fifo', 'axis'],
};

function waits(memory: Memory, side: Side): boolean {
  return memory.kind === 'register' && waitingModes[side].includes(requestOf(memory).mode ?? '');
}

function registersAll(settings: Settings, side: Side): boolean {
  const setting = settingOf(settings, 'config_interface', 'register_io');
  return setting === 'scalar_all' || setting === (side === 'input' ? 'scalar_in' : 'scalar_out');
}

/** AXI ports have registers of their own. */
function isRegistered(memory: Memory, side: Side, settings: Settings): boolean {
  const { mode, options, lite } = requestOf(memory);
  if (memory.kind !== 'register' || lite || mode === 'axis' || isMaster(mode)) return false;
  return options.register === true || (registersAll(settings, side) && mode !== 'ap_stable');
}

/** Whether the top may take a call while another is under way. */
export function mayOverlapCalls(top: Func): boolean {
  const rewinds = someOp(
    top.scope,
    (op) => op.opcode === 'loop' && !!directiveOf(op.info, 'pipeline')?.options.rewind,
  );
  return rewinds || targetInterval(top) !== undefined || directiveOf(top, 'dataflow') !== undefined;
}

/** Whether a word reaches the pins only in the cycle after it is written. */
export function isSentLate(memory: Memory): boolean {
  const { mode, options } = requestOf(memory);
  return mode === 'axis' && ['both', 'forward'].includes(String(options.register_mode ?? 'both'));
}

class PortTimer extends Simplifier {
  /** Writes that wait for their registers, so that all of them take the same cycle. */
  private pending: (() => void)[] = [];

  constructor(
    private readonly pass: PassContext,
    private readonly func: Func,
    private readonly endsLate: boolean,
  ) {
    super(pass.program);
  }

  private read({ memory }: MemoryAccess, guard: Op): Op {
    const { build } = this;
    const queue = memory.queues?.input;
    const value = build.access(queue ? 'pop' : 'read', queue ?? memory, [], guard);
    if (!isRegistered(memory, 'input', this.pass.settings)) return value;
    return registered(build, this.func, memory.name, value, guard);
  }

  private write({ memory }: MemoryAccess, given: Op, guard: Op): void {
    const { build } = this;
    const queue = memory.queues?.output;
    const isHeld = isRegistered(memory, 'output', this.pass.settings);
    const value = isHeld ? registered(build, this.func, memory.name, given, guard) : given;
    const send = (): unknown => build.access(queue ? 'push' : 'write', queue ?? memory, [value], guard);
    if (memory.volatile) send();
    else this.pending.push(send);
  }

  protected override rewrite(old: Op): Op {
    if (!isMemoryAccess(old) || old.memory.kind !== 'register' || !old.memory.object.port)
      return super.rewrite(old);
    if (old.opcode === 'read') return this.read(old, this.guard(old));
    this.write(old, this.guardedArguments(old)[0], this.guard(old));
    return this.nothing;
  }

  protected override rewriteResults(func: Func): Op[] {
    const { build, pass } = this;
    let results = super.rewriteResults(func);
    if (func !== pass.program.top) return results;
    if (registersResult(pass))
      results = results.map((value) => registered(build, func, 'ap_return', value, build.bit(true)));
    this.pending.forEach((send) => send());
    const last = func.scope.body.findLast(
      (op) => op.opcode === 'loop' || op.opcode === 'call' || isTransfer(op),
    );
    // A step that follows a loop or call is a cycle later as it is.
    if (this.endsLate && (this.pending.length > 0 || (last && isTransfer(last)))) wait(build, func, 1);
    else if (this.endsLate) pause(build, func, 0);
    return results;
  }
}

function isTransfer(op: Op): boolean {
  return op.opcode === 'push' || op.opcode === 'pop' || (op.opcode === 'write' && !!op.memory.queues);
}

function registersResult({ program, settings }: PassContext): boolean {
  const { options, lite } = blockRequestOf(program.top);
  return !lite && (options.register === true || registersAll(settings, 'output'));
}

/**
 * Runs before ports are promoted. A pointer with a handshake that is read in one place, on a condition,
 * must take no word when the condition fails, and so is read there and not at the start. An ap_vld
 * word is gone after `ap_ready`, so where that can come early it is read at the start all the same.
 */
export function keepConditionalReads({ program }: PassContext): boolean {
  const overlaps = mayOverlapCalls(program.top);
  const mayBeLate = (memory: Memory): boolean =>
    waits(memory, 'input') && !(overlaps && requestOf(memory).mode === 'ap_vld');
  const uses = new Map<Memory, [MemoryAccess, Func][]>(
    program.ports.filter(mayBeLate).map((memory) => [memory, []]),
  );
  if (uses.size > 0)
    forEachOpOfProgram(program, (op, func) => isMemoryAccess(op) && uses.get(op.memory)?.push([op, func]));
  for (const [memory, accesses] of uses) {
    const [[access, func] = []] = accesses;
    const isAlone = accesses.length === 1 && access?.opcode === 'read' && func === program.top;
    const isWhole = program.ports.every((other) => other === memory || other.object !== memory.object);
    if (isAlone && isWhole && !access.scope.loop && !isTrue(access.guard)) memory.volatile = true;
  }
  return false;
}

function addQueues(program: Program, use: MemoryUse): void {
  for (const memory of program.ports.filter((each) => waits(each, 'input'))) {
    const { mode = '' } = requestOf(memory);
    const [reads, writes] = [use.isRead(memory), use.isWritten(memory)];
    if (reads && writes && (mode === 'ap_fifo' || mode === 'axis'))
      throw new HlsError(interfaceMessages.bothWays({ name: memory.name, mode, instead: 'ap_hs' }));
    const queue = (suffix: string): Memory => ({
      ...memory,
      name: reads && writes ? `${memory.name}_${suffix}` : memory.name,
      kind: 'fifo',
      isWires: mode !== 'ap_fifo' && mode !== 'axis',
    });
    memory.queues = {
      input: reads || !writes ? queue('i') : undefined,
      output: writes && waits(memory, 'output') ? queue('o') : undefined,
    };
  }
}

export function handshakePorts(context: PassContext): boolean {
  const { program, settings } = context;
  const streamed = program.ports.filter(
    (memory) => memory.kind === 'register' && requestOf(memory).mode === 'axis',
  );
  if (streamed.length > 0) gatherWords(context, joinMembers(streamed, program));
  const use = new MemoryUse(program);
  addQueues(program, use);

  const { top } = program;
  const sent = new Set<Memory>();
  forEachOpOfProgram(program, (op) => (op.opcode === 'push' || op.opcode === 'write') && sent.add(op.memory));
  // The call is not done until its last word has left.
  const endsLate =
    program.ports.some((memory) => sent.has(memory) && isSentLate(memory)) &&
    !mayOverlapCalls(top) &&
    blockRequestOf(top).mode !== 'ap_ctrl_none';
  const isTimed = (op: Op): boolean =>
    isMemoryAccess(op) &&
    op.memory.object.port !== undefined &&
    (op.memory.queues !== undefined ||
      isRegistered(op.memory, op.opcode === 'read' ? 'input' : 'output', settings));
  const changed = calleesFirst(top).filter(
    (func) => someOp(func.scope, isTimed) || (func === top && (endsLate || registersResult(context))),
  );
  for (const func of changed) new PortTimer(context, func, endsLate).run(func);
  return changed.length > 0;
}
