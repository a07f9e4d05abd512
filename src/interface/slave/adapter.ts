// The module of one AXI4-Lite bundle. Its ports towards the design are named `arg_<entry>...`.

import { slaveSignals } from '../../design/buses.js';
import type { SlaveBundle, SlaveEntry } from '../../design/top-interface.js';
import { all, any, HIGH, not } from '../../rtl/expression.js';
import type { Library } from '../../rtl/library.js';
import { CLOCK } from '../../rtl/module-builder.js';
import type { Expression, Module } from '../../rtl/netlist.js';
import { placeIn } from '../shell.js';
import { busEnd } from './bus-end.js';
import { RegisterFile } from './register-file.js';
import { addWindow } from './window.js';

export interface SlaveOptions {
  isChained: boolean;
  /** The arrays that the design writes. */
  written: Set<SlaveEntry>;
}

/** Numbered, so that no name of the user's can clash with another and its suffix. */
export function portOfEntry({ entries }: SlaveBundle, entry: SlaveEntry): string {
  return `arg${entries.indexOf(entry)}_${entry.name}`;
}

export function slaveAdapter(
  library: Library,
  top: string,
  bundle: SlaveBundle,
  options: SlaveOptions,
): Module {
  const end = busEnd(library, `${top}_${bundle.name}_s_axi_bus`, bundle.addressWidth);
  const builder = library.begin(`${top}_${bundle.name}_s_axi`, 'adapter');
  const signals = slaveSignals(bundle);
  const suffixes = ['', '_valid', '_taken', '_unread', '_address', '_ce', '_we', '_d', '_q'];
  const ports = bundle.entries.flatMap((entry) =>
    suffixes.map((suffix) => portOfEntry(bundle, entry) + suffix),
  );
  const control = ['ap_start', 'ap_done', 'ap_ready', 'ap_idle', 'ap_continue', 'retires', 'interrupt'];
  for (const name of [...signals.map(([signal]) => signal), ...control, ...ports])
    builder.namer.reserve(name);

  const inputs: Record<string, Expression> = {};
  for (const [signal, direction, width] of signals)
    if (direction === 'out') inputs[signal] = builder.input(signal, width, 'bus');
  const { WDATA: data, WSTRB: strobes, ...asked } = inputs;
  if (bundle.clock) {
    const isRunning = builder.input('bus_reset_n', 1, 'bus');
    asked[CLOCK] = builder.input('bus_clock', 1, 'bus');
    asked[builder.reset.name] = builder.reset.activeLow ? isRunning : not(isRunning);
  }
  const [writeServed, readServed] = ['write', 'read'].map((way) =>
    builder.register(`${way}_served`, 1, { reset: true }),
  );
  const bus = placeIn(builder, end, 'bus', {
    ...asked,
    write_served: writeServed.value,
    read_served: readServed.value,
  });

  // An array has one port for the bus, so a read gives way to a write.
  const writes = builder.wire('writes', all(bus.write_request, not(writeServed.value)));
  const reads = builder.wire('reads', all(bus.read_request, not(readServed.value), not(writes)));
  writeServed.write(HIGH, bus.write_request);
  readServed.write(HIGH, all(bus.read_request, any([readServed.value, reads])));
  const file = new RegisterFile(
    builder,
    { address: bus.write_address, happens: writes, data, strobes },
    { address: bus.read_address, happens: reads },
  );
  if (bundle.hasControl) file.addControl(options.isChained);
  const late = bundle.entries.flatMap((entry) => {
    const port = portOfEntry(bundle, entry);
    if (entry.kind === 'array') return [addWindow(file, entry, port, options.written.has(entry))];
    if (entry.kind === 'input') file.addInput(entry, port);
    else file.addOutput(entry, port);
    return [];
  });
  for (const [signal, direction] of signals)
    if (direction === 'in')
      builder.output(signal, signal === 'RDATA' ? file.answer(late) : bus[signal], 'bus');
  return library.add(builder.finish());
}
