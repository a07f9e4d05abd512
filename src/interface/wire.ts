// Single words and the handshakes on them: ap_none, ap_stable, ap_vld, ap_ovld, ap_ack and ap_hs. The last
// also carries streams and arrays that are taken in order.

import type { Lane, Protocol } from '../design/top-interface.js';
import type { Memory } from '../ir/storage.js';
import { all, any, concat, HIGH, LOW, not, select, slice } from '../rtl/expression.js';
import type { Expression } from '../rtl/netlist.js';
import { type Member, type Port, type PortProtocol, sideName } from './port.js';
import { registerSlice } from './register-slice.js';
import type { Shell } from './shell.js';

type WireSignals = Omit<Extract<Protocol, { kind: 'wire' }>, 'kind'>;

/** The FIFO that the design pops or pushes, where it has to wait for the port. */
export function queueOf({ memory }: Port, side: 'input' | 'output'): Memory | undefined {
  return memory.kind === 'fifo' ? memory : memory.queues?.[side];
}

function lanesOf(port: string, { width }: Member): Lane[] {
  return [{ port, width, low: 0, bits: width, signed: false }];
}

/** The word is kept from the cycle of its valid signal until the design gets to it. */
function takeValid(port: Port, queue: Memory, shell: Shell): WireSignals {
  const { builder, facts } = shell;
  const [name, pins] = [sideName(port, 'i'), shell.pinsOf(port)];
  const [data, valid] = [pins.input(name, queue.width, 'data'), pins.input(`${name}_ap_vld`, 1)];
  const [isHeld, held] = [
    builder.register(`${name}_is_held`, 1, { reset: true }),
    builder.register(`${name}_held`, queue.width),
  ];
  const isSpent = facts.overlapsCalls || queue.volatile ? shell.outgoing(queue, 'read') : LOW;
  isHeld.write(HIGH, all(any([valid, isHeld.value]), not(any([isSpent, shell.ready]))));
  held.write(valid, data);
  shell.supply(queue, 'dout', select(valid, data, held.value));
  shell.supply(queue, 'empty_n', any([valid, isHeld.value]));
  return { input: name, inputValid: valid.name };
}

function takeAcknowledged(port: Port, queue: Memory, shell: Shell): void {
  const read = shell.named(queue, 'read');
  const offers = port.members.map((member) => {
    const [name, pins] = [sideName(port, 'i', member), shell.pinsOf(port, member.stem)];
    const data = pins.input(name, member.width, 'data');
    const valid = port.mode === 'ap_hs' ? pins.input(`${name}_ap_vld`, 1) : undefined;
    const signals = {
      lanes: lanesOf(name, member),
      valid: valid?.name,
      ready: pins.output(`${name}_ap_ack`, read),
    };
    const polled = shell.facts.polled.has(queue);
    shell.addChannel(
      port.memory,
      name,
      { kind: 'handshake', isAxis: false, direction: 'in', polled, ...signals },
      member.fields,
    );
    return { data, valid: valid ?? HIGH };
  });
  shell.supply(queue, 'dout', concat(offers.map(({ data }) => data).reverse()));
  shell.supply(queue, 'empty_n', all(...offers.map(({ valid }) => valid)));
}

/** With nothing to say when it is written, a port keeps its last word. */
function kept(shell: Shell, name: string, data: Expression, written: Expression): Expression {
  if (data.kind === 'constant') return data;
  const last = shell.builder.register(`${name}_last`, data.width);
  last.write(written, data);
  return select(written, data, last.value);
}

/** The valid signal must not wait for the acknowledgement, so a word that is not taken at once is buffered. */
function giveAcknowledged(port: Port, queue: Memory, shell: Shell): WireSignals {
  const [word, write] = [shell.named(queue, 'din'), shell.named(queue, 'write')];
  const signals: WireSignals = {};
  const rooms = port.members.map((member) => {
    const [name, pins] = [sideName(port, 'o', member), shell.pinsOf(port, member.stem)];
    const taken = shell.builder.fresh(`${name}_taken`, 1);
    const inputs = { data_in: slice(word, member.low, member.width), valid_in: write, ready_out: taken };
    const buffer = shell.place(registerSlice(shell.library, 'reverse', member.width), name, inputs);
    const isFlagged = port.mode === 'ap_hs';
    pins.output(
      name,
      isFlagged ? buffer.data_out : kept(shell, name, buffer.data_out, buffer.valid_out),
      'data',
    );
    const valid = isFlagged ? pins.output(`${name}_ap_vld`, buffer.valid_out) : undefined;
    const ready = pins.input(`${name}_ap_ack`, 1);
    shell.builder.drive(taken, ready);
    shell.unsent.push(buffer.keeps);
    const flow = {
      direction: 'out',
      polled: shell.facts.polled.has(queue),
      buffered: !shell.facts.awaitsSending,
    } as const;
    if (!isFlagged) Object.assign(signals, { output: name, outputAck: ready.name });
    else {
      const protocol = { isAxis: false, lanes: lanesOf(name, member), valid, ready: ready.name, ...flow };
      shell.addChannel(port.memory, name, { kind: 'handshake', ...protocol }, member.fields);
    }
    return buffer.ready_in;
  });
  shell.supply(queue, 'full_n', all(...rooms));
  return signals;
}

function take(port: Port, shell: Shell): WireSignals {
  const queue = queueOf(port, 'input');
  if (queue && port.mode === 'ap_vld') return takeValid(port, queue, shell);
  if (queue) takeAcknowledged(port, queue, shell);
  if (queue) return {};
  return { input: shell.pinsOf(port).input(sideName(port, 'i'), port.memory.width, 'data').name };
}

function give(port: Port, shell: Shell): WireSignals {
  const { memory, mode } = port;
  const queue = queueOf(port, 'output');
  if (queue) return giveAcknowledged(port, queue, shell);
  const [name, pins] = [sideName(port, 'o'), shell.pinsOf(port)];
  const outputCycle = shell.facts.writeCycles.get(memory);
  if (mode !== 'ap_none') {
    pins.output(name, shell.outgoing(memory, 'o'), 'data');
    return {
      output: name,
      outputValid: pins.output(`${name}_ap_vld`, shell.outgoing(memory, 'o_ap_vld')),
      outputCycle,
    };
  }
  const data = shell.named(memory, 'o');
  const isAlways =
    shell.facts.isSingleCycle && outputCycle !== undefined && shell.facts.alwaysWritten.has(memory);
  pins.output(name, isAlways ? data : kept(shell, name, data, shell.named(memory, 'o_ap_vld')), 'data');
  return { output: name, outputCycle };
}

export const wireProtocol: PortProtocol = {
  suffixes: ['', '_i', '_o'].flatMap((side) => [side, `${side}_ap_vld`, `${side}_ap_ack`]),
  pinOf: (port, role) => (role === 'i' ? sideName(port, 'i') : undefined),
  build(port, shell) {
    const signals = { ...(port.reads && take(port, shell)), ...(port.writes && give(port, shell)) };
    if (signals.input ?? signals.output)
      shell.addChannel(port.memory, port.members[0].stem, { kind: 'wire', ...signals });
  },
};
