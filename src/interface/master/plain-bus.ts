// ap_bus: one port for requests, on which each word of a write goes with its burst's address and size, and
// a FIFO port for the words that are read. Addresses and sizes count words.

import type { BusSignal } from '../../design/buses.js';
import type { Bus } from '../../ir/storage.js';
import { add, all, any, constant, HIGH, LOW, not, resize, select } from '../../rtl/expression.js';
import type { Library } from '../../rtl/library.js';
import type { Expression, Module } from '../../rtl/netlist.js';
import { expectedLatency } from '../../transform/bus/buses.js';
import type { PortProtocol } from '../port.js';
import { AdapterBuilder, connectAdapter, type Request, requestDepth } from './parts.js';

const ADDRESS_WIDTH = 32;

function signalsOf(width: number): BusSignal[] {
  return [
    ['req_din', 'out', 1],
    ['req_full_n', 'in', 1],
    ['req_write', 'out', 1],
    ['rsp_empty_n', 'in', 1],
    ['rsp_read', 'out', 1],
    ['address', 'out', ADDRESS_WIDTH],
    ['datain', 'in', width],
    ['dataout', 'out', width],
    ['size', 'out', ADDRESS_WIDTH],
  ];
}

interface Asker {
  request: Request;
  asks: Expression;
}

/** `holds` is true while a read must wait. */
function buildWrites(
  parts: AdapterBuilder,
  hasRoom: Expression,
): (Asker & { holds: Expression }) | undefined {
  const {
    builder,
    bus: { write: lane },
    depth,
  } = parts;
  if (!lane) return undefined;
  const [requests, words] = [
    parts.inlet('write_request', lane.requests, depth),
    parts.inlet('write_data', lane.data, 2),
  ];
  const request = parts.fieldsOf(requests.head, lane);
  const { width } = request.length;
  const [beat, isBegun] = [
    builder.register('beat', width, { reset: true }),
    builder.register('is_begun', 1, { reset: true }),
  ];
  const asks = builder.wire('writes', all(requests.hasData, not(request.isEmpty), words.hasData));
  const moves = builder.wire('write_moves', all(asks, hasRoom));
  const isLast = builder.wire('is_last', { kind: 'eq', width: 1, left: beat.value, right: request.length });
  const ends = builder.wire('write_ends', any([all(moves, isLast), all(requests.hasData, request.isEmpty)]));
  beat.write(moves, select(isLast, constant(width, 0n), add(beat.value, constant(width, 1n))));
  isBegun.write(moves, not(isLast));
  words.popWhen(moves);
  requests.popWhen(ends);
  parts.answer(all(ends, request.answers));
  builder.output('dataout', words.head, 'bus');
  builder.output('req_din', asks, 'bus');
  return { request, asks, holds: any([asks, isBegun.value]) };
}

function buildReads(parts: AdapterBuilder, hasRoom: Expression, isHeld: Expression): Asker | undefined {
  const { builder, bus, depth } = parts;
  if (!bus.read) return undefined;
  const requests = parts.inlet('read_request', bus.read.requests, depth);
  const asks = builder.wire('reads', all(requests.hasData, not(isHeld)));
  requests.popWhen(all(asks, hasRoom));
  const [data, isThere] = [
    builder.input('datain', bus.dataWidth, 'bus'),
    builder.input('rsp_empty_n', 1, 'bus'),
  ];
  builder.output('rsp_read', parts.outlet('read_data', data, isThere), 'bus');
  return { request: parts.fieldsOf(requests.head, bus.read), asks };
}

function adapterOf(library: Library, name: string, bus: Bus, depth: number): Module {
  const builder = library.begin(name, 'adapter');
  for (const [signal] of signalsOf(1)) builder.namer.reserve(signal);
  const parts = new AdapterBuilder(builder, library, bus, depth);
  const hasRoom = builder.input('req_full_n', 1, 'bus');
  const writer = buildWrites(parts, hasRoom);
  const reader = buildReads(parts, hasRoom, writer?.holds ?? LOW);
  const writes = reader ? (writer?.asks ?? LOW) : HIGH;
  const chosen = (field: 'address' | 'length'): Expression => {
    const [written, read] = [writer, reader].map((each) =>
      resize(each?.request[field] ?? LOW, ADDRESS_WIDTH),
    );
    return select(writes, written, read);
  };
  builder.output('req_write', all(any([writer?.asks ?? LOW, reader?.asks ?? LOW]), hasRoom), 'bus');
  builder.output('address', chosen('address'), 'bus');
  builder.output('size', add(chosen('length'), constant(ADDRESS_WIDTH, 1n)), 'bus');
  return library.add(builder.finish());
}

export const plainBusProtocol: PortProtocol = {
  suffixes: signalsOf(1).map(([signal]) => `_${signal}`),
  build(port, shell) {
    const { memory } = port;
    const [{ stem }] = port.members;
    const { bus } = memory;
    if (!bus) throw new Error(`${memory.name} has no bus`);
    const name = `${shell.builder.module.name}_${stem}_bus`;
    const adapter = (bus.read ?? bus.write) && adapterOf(shell.library, name, bus, requestDepth(shell));
    connectAdapter(shell, bus, (inputs) =>
      shell.placeOnBus(
        adapter,
        `${stem}_bus`,
        inputs,
        shell.pinsOf(port),
        `${stem}_`,
        signalsOf(memory.width),
      ),
    );
    shell.addChannel(memory, stem, { kind: 'bus', stem, latency: expectedLatency([memory]) });
  },
};
