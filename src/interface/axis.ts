// AXI4-Stream. A struct whose members are named for the side channels has a port for each; any other
// word is TDATA, filled up to whole bytes.

import type { Lane } from '../design/top-interface.js';
import type { Memory } from '../ir/storage.js';
import { interfaceMessages } from '../messages/catalogue/interface.js';
import { HlsError } from '../messages/message.js';
import { concat, resize, slice } from '../rtl/expression.js';
import type { Expression } from '../rtl/netlist.js';
import { hasSideChannels, type Port, type PortProtocol, sideChannelOf } from './port.js';
import { registerSlice, type SliceStyle } from './register-slice.js';
import type { Shell } from './shell.js';
import { queueOf } from './wire.js';

function lanesOf({ memory, members: [{ stem }] }: Port): Lane[] {
  const isSplit = hasSideChannels(memory);
  const lanes: Lane[] = [];
  let low = 0;
  for (const field of memory.fields) {
    const port = `${stem}_T${((isSplit && sideChannelOf(field)) || 'data').toUpperCase()}`;
    const open = lanes.at(-1);
    if (open?.port === port) Object.assign(open, { bits: open.bits + field.width, signed: false });
    else if (lanes.some((lane) => lane.port === port)) {
      const why = `the members that make up ${port} do not follow one another`;
      const remedy = `Move '${field.name}' up to the others in the struct.`;
      throw new HlsError(interfaceMessages.unfitWord({ name: memory.object.name, why, remedy }));
    } else lanes.push({ port, width: 0, low, bits: field.width, signed: field.signed });
    low += field.width;
  }
  return lanes.map((lane) => ({
    ...lane,
    width: lane.port.endsWith('_TDATA') ? 8 * Math.ceil(lane.bits / 8) : lane.bits,
  }));
}

function styleOf({ request }: Port): SliceStyle | 'off' {
  return (request.options.register_mode ?? 'both') as SliceStyle | 'off';
}

function receive(port: Port, queue: Memory, lanes: Lane[], shell: Shell): void {
  const [{ stem }] = port.members;
  const [pins, style] = [shell.pinsOf(port), styleOf(port)];
  const parts = lanes.map(({ port: name, width, bits }) => slice(pins.input(name, width, 'data'), 0, bits));
  const inputs = {
    data_in: concat(parts.reverse()),
    valid_in: pins.input(`${stem}_TVALID`, 1),
    ready_out: shell.outgoing(queue, 'read'),
  };
  const passed: Record<string, Expression> =
    style === 'off'
      ? { data_out: inputs.data_in, valid_out: inputs.valid_in, ready_in: inputs.ready_out }
      : shell.place(registerSlice(shell.library, style, queue.width), stem, inputs);
  pins.output(`${stem}_TREADY`, passed.ready_in);
  shell.supply(queue, 'dout', passed.data_out);
  shell.supply(queue, 'empty_n', passed.valid_out);
}

/** TVALID may not wait for TREADY, so even with no registers on its paths an output can catch a word. */
function send(port: Port, queue: Memory, lanes: Lane[], shell: Shell): void {
  const [{ stem }] = port.members;
  const [pins, style] = [shell.pinsOf(port), styleOf(port)];
  const passed = shell.place(
    registerSlice(shell.library, style === 'off' ? 'reverse' : style, queue.width),
    stem,
    {
      data_in: shell.outgoing(queue, 'din'),
      valid_in: shell.outgoing(queue, 'write'),
      ready_out: { kind: 'net', name: `${stem}_TREADY`, width: 1 },
    },
  );
  for (const { port: name, width, low, bits, signed } of lanes)
    pins.output(name, resize(slice(passed.data_out, low, bits), width, signed), 'data');
  pins.output(`${stem}_TVALID`, passed.valid_out);
  pins.input(`${stem}_TREADY`, 1);
  shell.supply(queue, 'full_n', passed.ready_in);
  shell.unsent.push(passed.keeps);
}

export const axisProtocol: PortProtocol = {
  suffixes: ['DATA', 'VALID', 'READY', 'KEEP', 'STRB', 'USER', 'LAST', 'ID', 'DEST'].map(
    (name) => `_T${name}`,
  ),
  build(port, shell) {
    const { writes, memory } = port;
    const [{ stem }] = port.members;
    const [queue, lanes] = [queueOf(port, writes ? 'output' : 'input') ?? memory, lanesOf(port)];
    (writes ? send : receive)(port, queue, lanes, shell);
    shell.addChannel(memory, stem, {
      kind: 'handshake',
      isAxis: true,
      direction: writes ? 'out' : 'in',
      lanes,
      valid: `${stem}_TVALID`,
      ready: `${stem}_TREADY`,
      polled: shell.facts.polled.has(queue),
      buffered: writes ? !shell.facts.awaitsSending : styleOf(port) !== 'off',
    });
  },
};
