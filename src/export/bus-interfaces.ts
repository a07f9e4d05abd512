// Groups the top's ports into the interfaces that a block design connects as one.

import type { Channel, TopInterface } from '../design/top-interface.js';

export interface BusInterface {
  name: string;
  /** The catalog's definition, within the vendor `xilinx.com`. */
  library: 'signal' | 'interface';
  type: string;
  mode: 'master' | 'slave';
  /** By logical name, the top's port. */
  ports: Record<string, string>;
  parameters?: Record<string, string>;
}

/** Each address and data port is a bus of its own. Enables and valid flags stay plain pins. */
function dataInterfaces(mode: BusInterface['mode'], ...names: (string | undefined)[]): BusInterface[] {
  return names.flatMap((name) =>
    name ? [{ name, library: 'signal', type: 'data', mode, ports: { DATA: name } }] : [],
  );
}

function channelInterfaces({ name, protocol }: Channel): BusInterface[] {
  switch (protocol.kind) {
    case 'wire':
      return [...dataInterfaces('slave', protocol.input), ...dataInterfaces('master', protocol.output)];
    case 'memory':
      return protocol.ports.flatMap(({ address, d, q }) => [
        ...dataInterfaces('master', address, d),
        ...dataInterfaces('slave', q),
      ]);
    case 'fifo': {
      const { direction, data, ready, strobe } = protocol;
      const bus = { name, library: 'interface', mode: 'master' } as const;
      return direction === 'in'
        ? [{ ...bus, type: 'acc_fifo_read', ports: { RD_DATA: data, EMPTY_N: ready, RD_EN: strobe } }]
        : [{ ...bus, type: 'acc_fifo_write', ports: { WR_DATA: data, FULL_N: ready, WR_EN: strobe } }];
    }
  }
}

export function busInterfaces({ clock, reset, channels }: TopInterface): BusInterface[] {
  const signal = { library: 'signal', mode: 'slave' } as const;
  const buses: BusInterface[] = [];
  if (clock) {
    const parameters = reset && { ASSOCIATED_RESET: reset.name };
    buses.push({ ...signal, name: clock, type: 'clock', ports: { CLK: clock }, parameters });
  }
  if (reset) {
    const parameters = { POLARITY: reset.activeLow ? 'ACTIVE_LOW' : 'ACTIVE_HIGH' };
    buses.push({ ...signal, name: reset.name, type: 'reset', ports: { RST: reset.name }, parameters });
  }
  const handshake = { start: 'ap_start', done: 'ap_done', idle: 'ap_idle', ready: 'ap_ready' };
  buses.push({
    name: 'ap_ctrl',
    library: 'interface',
    type: 'acc_handshake',
    mode: 'slave',
    ports: handshake,
  });
  return [...buses, ...channels.flatMap(channelInterfaces)];
}
