// How the harness must drive a design, given its protocols, and which designs it cannot drive.

import type { Channel, TopInterface } from '../design/top-interface.js';
import { cosimMessages } from '../messages/catalogue/sim.js';
import { HlsError } from '../messages/message.js';
import type { SynthesisRecord } from '../report/synthesis-record.js';

type Flow = Extract<Channel['protocol'], { direction: string }>;

function flowOf({ protocol }: Channel): Flow | undefined {
  return protocol.kind === 'fifo' || protocol.kind === 'handshake' ? protocol : undefined;
}

/** The ports that are tied to the simulator's clock. A bundle's own clock may be as fast as the design's. */
export function clocksOf({ clock, slaves }: TopInterface): string[] {
  return [...new Set([clock, ...slaves.map((bundle) => bundle.clock?.name)])].filter(
    (name) => name !== undefined,
  );
}

function isSetting({ protocol }: Channel): boolean {
  if (protocol.kind === 'wire') return protocol.output === undefined && protocol.inputValid === undefined;
  if (protocol.kind === 'window') return !protocol.isWritten;
  return protocol.kind === 'slave' && !protocol.output && !protocol.input?.valid;
}

/** With no handshake and nothing to wait for, a design keeps to its schedule. */
function isTimed(top: TopInterface): boolean {
  return top.control === 'ap_ctrl_none' && !top.channels.some(flowOf);
}

/** A call starts only once the last one is over, where the harness could not tell their data apart. */
export function takesTurns({ channels, slaves }: TopInterface): boolean {
  const isShared = (channel: Channel): boolean => {
    const [{ protocol }, flow] = [channel, flowOf(channel)];
    if (protocol.kind === 'wire')
      return protocol.output !== undefined && protocol.output !== 'ap_return' && !protocol.outputValid;
    return flow
      ? flow.polled === true && flow.buffered === true && flow.direction === 'in'
      : protocol.kind !== 'memory' || protocol.interleaved === true;
  };
  return slaves.length > 0 || channels.some(isShared);
}

/** Whether the calls are first simulated one at a time. */
export function needsLearning(top: TopInterface): boolean {
  const isLate = top.channels.some(
    (channel) => flowOf(channel)?.buffered && flowOf(channel)?.direction === 'out',
  );
  return (top.overlapsCalls || isLate) && !takesTurns(top) && top.control !== 'ap_ctrl_none';
}

/** Whether C must say how many words of an array or pointer each call moves. */
function isCounted(channel: Channel, top: TopInterface): boolean {
  const flow = channel.streamElementSize === undefined ? flowOf(channel) : undefined;
  return (
    flow !== undefined &&
    (top.control === 'ap_ctrl_none' || (flow.direction === 'in' && flow.buffered === true))
  );
}

/** A single word that is read, unless it is volatile, moves once in each call whatever C does. */
export function isTraced(channel: Channel, top: TopInterface): boolean {
  const isOnce = channel.dimensions.length === 0 && !channel.volatile && flowOf(channel)?.direction === 'in';
  return isCounted(channel, top) && !isOnce && top.arguments[channel.argument].passing.kind !== 'value';
}

/** An output with nothing to say that it is written. It counts in the calls in which C writes it. */
export function isUnflagged({ protocol, argument }: Channel, top: TopInterface): boolean {
  const { kind } = top.arguments[argument].passing;
  if (kind === 'value' || kind === 'return') return false;
  if (protocol.kind === 'wire') return protocol.output !== undefined && !protocol.outputValid;
  return protocol.kind === 'slave' && protocol.output?.valid === false && !protocol.output.acknowledge;
}

/** What the harness is told of a channel, beside its protocol. */
export function channelFacts(channel: Channel, top: TopInterface): Record<string, boolean | undefined> {
  const { endless, name } = top.arguments[channel.argument];
  const facts = {
    counted: isCounted(channel, top),
    traced: isTraced(channel, top),
    steady: top.control === 'ap_ctrl_none' && isSetting(channel),
    unflagged: isUnflagged(channel, top),
    returned: name === 'return',
    volatile: channel.volatile,
    endless,
  };
  return Object.fromEntries(Object.entries(facts).filter(([, holds]) => holds));
}

export function topFacts({ interface: top, functions }: SynthesisRecord): object {
  const { latency, interval } = functions[functions.length - 1];
  const { reset, control, overlapsCalls, clockEnable, masters, slaves, ports, channels } = top;
  const takesEarly = channels.some((channel) => flowOf(channel)?.buffered) || control === 'ap_ctrl_none';
  // Only their cycles tell whose these accesses are, and stalls move those.
  const needsExactCycles = ({ protocol }: Channel): boolean =>
    protocol.kind === 'memory' && ((protocol.latency ?? 1) > 1 || protocol.mixed === true);
  return {
    reset,
    control,
    overlapsCalls,
    clockEnable,
    masters,
    slaves: slaves.map(({ name, addressWidth, clock }) => ({ name, addressWidth, clock })),
    controlBundle: slaves.find(({ hasControl }) => hasControl)?.name,
    result: ports.find(({ name }) => name === 'ap_return')?.name,
    takesTurns: takesTurns(top),
    takesTurnsWithStalls: channels.some(needsExactCycles),
    isTimed: isTimed(top),
    latency: latency.min,
    interval: interval.min,
    wakeCycles: reset?.asynchronous ? 1 : 0,
    lookahead: takesEarly ? 4 : 1,
  };
}

/** Why a design with no handshake cannot be followed from outside. */
function obstacleOf({ interface: top, functions }: SynthesisRecord): string | undefined {
  const { latency } = functions[functions.length - 1];
  if (!isTimed(top)) {
    const other = top.channels.find((channel) => !flowOf(channel) && !isSetting(channel));
    return other && `'${other.name}' is neither a stream nor an input that stays the same`;
  }
  const isFollowed = ({ protocol, volatile }: Channel): boolean =>
    protocol.kind === 'wire'
      ? !protocol.inputValid && !protocol.outputAck && !(volatile && top.overlapsCalls)
      : protocol.kind === 'memory' && !top.overlapsCalls;
  const other = top.channels.find((channel) => !isFollowed(channel));
  if (other) return `it cannot be told which call uses '${other.name}' when`;
  return latency.min === latency.max ? undefined : 'its latency depends on its data';
}

export function checkDrivable(record: SynthesisRecord): void {
  const top = record.interface;
  const shallow = top.arguments.find(({ endless, size }) => endless && size === 0);
  if (shallow) throw new HlsError(cosimMessages.noDepth({ name: shallow.name }));
  const why = top.control === 'ap_ctrl_none' ? obstacleOf(record) : undefined;
  if (why) throw new HlsError(cosimMessages.noControl({ why }));
}
