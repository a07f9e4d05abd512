// The end of an AXI4-Lite port that faces the bus. It holds each request until the registers have served
// it and lets go for a cycle after, so it may run on a slower clock than theirs.

import { slaveSignals } from '../../design/buses.js';
import { all, any, constant, HIGH, not } from '../../rtl/expression.js';
import type { Library } from '../../rtl/library.js';
import type { ModuleBuilder, RegisterHandle } from '../../rtl/module-builder.js';
import type { Expression, Module, Net } from '../../rtl/netlist.js';

/** Waits for an address, then for the registers, then for the master to take the answer. */
function transaction(
  builder: ModuleBuilder,
  way: 'write' | 'read',
  signals: Record<'address' | 'asked' | 'taken', Expression>,
): Record<'isFree' | 'isServing' | 'isAnswering', Expression> {
  const served = builder.input(`${way}_served`, 1, way);
  const state = (name: string): RegisterHandle => builder.register(`${way}_${name}`, 1, { reset: true });
  const [serving, answering] = [state('serving'), state('answering')];
  const isFree = builder.wire(`${way}_free`, not(any([serving.value, answering.value])));
  const address = builder.register(`${way}_place`, signals.address.width);
  const begins = builder.wire(`${way}_begins`, all(isFree, signals.asked));
  address.write(begins, signals.address);
  serving.write(HIGH, any([begins, all(serving.value, not(served))]));
  answering.write(HIGH, any([all(serving.value, served), all(answering.value, not(signals.taken))]));
  builder.output(`${way}_address`, address.value, way);
  return { isFree, isServing: serving.value, isAnswering: answering.value };
}

export function busEnd(library: Library, name: string, addressWidth: number): Module {
  const builder = library.begin(name, 'adapter');
  const bus: Record<string, Net> = {};
  for (const [signal, direction, width] of slaveSignals({ addressWidth }))
    if (direction === 'out' && signal !== 'WDATA' && signal !== 'WSTRB')
      bus[signal] = builder.input(signal, width, 'bus');
  const write = transaction(builder, 'write', { address: bus.AWADDR, asked: bus.AWVALID, taken: bus.BREADY });
  const read = transaction(builder, 'read', { address: bus.ARADDR, asked: bus.ARVALID, taken: bus.RREADY });
  builder.output('write_request', all(write.isServing, bus.WVALID), 'write');
  builder.output('read_request', read.isServing, 'read');
  const outputs = {
    AWREADY: write.isFree,
    WREADY: all(write.isServing, { kind: 'net', name: 'write_served', width: 1 }),
    BVALID: write.isAnswering,
    BRESP: constant(2, 0n),
    ARREADY: read.isFree,
    RVALID: read.isAnswering,
    RRESP: constant(2, 0n),
  };
  for (const [signal, value] of Object.entries(outputs)) builder.output(signal, value, 'bus');
  return library.add(builder.finish());
}
