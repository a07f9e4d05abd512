// Groups the top's ports into the interfaces that a block design connects as one.

import { type BusSignal, masterSignals, slaveSignals } from '../design/buses.js';
import { wordCount } from '../design/channel-shape.js';
import type { Channel, MasterBundle, Protocol, SlaveBundle, TopInterface } from '../design/top-interface.js';

export interface BusInterface {
  name: string;
  /** The catalog's definition, within the vendor `xilinx.com`. */
  library: 'signal' | 'interface';
  type: string;
  mode: 'master' | 'slave';
  /** By logical name, the top's port. */
  ports: Record<string, string>;
  parameters?: Record<string, string | number>;
  /** The memory map of a slave, or the address space of a master. */
  addresses?: string;
}

type Of<Kind extends Protocol['kind']> = Extract<Protocol, { kind: Kind }>;

/** Each address and data port is a bus of its own. Enables and valid flags stay plain pins. */
function dataInterfaces(mode: BusInterface['mode'], ...names: (string | undefined)[]): BusInterface[] {
  return names.flatMap((name) =>
    name ? [{ name, library: 'signal', type: 'data', mode, ports: { DATA: name } }] : [],
  );
}

function streamInterface(name: string, { direction, lanes }: Of<'handshake'>): BusInterface {
  const widths = new Map(lanes.map(({ port, width }) => [port.slice(name.length + 1), width]));
  const signals = ['TVALID', 'TREADY', ...widths.keys()];
  const sides = ['TDEST', 'TID', 'TUSER'].flatMap((side) =>
    widths.has(side) ? [[`${side}_WIDTH`, widths.get(side) ?? 0] as const] : [],
  );
  return {
    name,
    library: 'interface',
    type: 'axis',
    mode: direction === 'in' ? 'slave' : 'master',
    ports: Object.fromEntries(signals.map((signal) => [signal, `${name}_${signal}`])),
    parameters: { TDATA_NUM_BYTES: (widths.get('TDATA') ?? 0) / 8, ...Object.fromEntries(sides) },
  };
}

function blockRamInterfaces(
  channel: Channel,
  { ports, latency = 1 }: Of<'memory'>,
  bytes: number,
): BusInterface[] {
  const pins = { ADDR: 'Addr', EN: 'EN', WE: 'WEN', DIN: 'Din', DOUT: 'Dout', CLK: 'Clk', RST: 'Rst' };
  return ports.map(({ ce }) => ({
    name: `${channel.name}_PORT${ce.slice(-1)}`,
    library: 'interface',
    type: 'bram',
    mode: 'master',
    ports: Object.fromEntries(
      Object.entries(pins).map(([logical, pin]) => [logical, `${channel.name}_${pin}${ce.slice(-2)}`]),
    ),
    parameters: {
      MASTER_TYPE: 'BRAM_CTRL',
      MEM_WIDTH: 8 * bytes,
      MEM_SIZE: bytes * wordCount(channel),
      READ_LATENCY: latency,
    },
  }));
}

function channelInterfaces(channel: Channel): BusInterface[] {
  const { name, protocol } = channel;
  switch (protocol.kind) {
    case 'wire':
      return [...dataInterfaces('slave', protocol.input), ...dataInterfaces('master', protocol.output)];
    case 'memory':
      if (protocol.bytes) return blockRamInterfaces(channel, protocol, protocol.bytes);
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
    case 'handshake':
      if (protocol.isAxis) return [streamInterface(name, protocol)];
      return dataInterfaces(protocol.direction === 'in' ? 'slave' : 'master', protocol.lanes[0].port);
    case 'master':
      return dataInterfaces('slave', protocol.base);
    case 'slave':
    case 'window':
    case 'bus':
      return [];
  }
}

function memoryMapped(name: string, mode: BusInterface['mode'], signals: BusSignal[]): BusInterface {
  const ports = Object.fromEntries(signals.map(([signal]) => [signal, `${name}_${signal}`]));
  return {
    name,
    library: 'interface',
    type: 'aximm',
    mode,
    ports,
    addresses: mode === 'slave' ? name : `Data_${name}`,
  };
}

function slaveInterface(bundle: SlaveBundle): BusInterface {
  const parameters = {
    ADDR_WIDTH: bundle.addressWidth,
    DATA_WIDTH: 32,
    PROTOCOL: 'AXI4LITE',
    READ_WRITE_MODE: 'READ_WRITE',
  };
  return { ...memoryMapped(`s_axi_${bundle.name}`, 'slave', slaveSignals(bundle)), parameters };
}

function masterInterface(bundle: MasterBundle): BusInterface {
  const { name, addressWidth, read, write } = bundle;
  const parameters = {
    ADDR_WIDTH: addressWidth,
    MAX_BURST_LENGTH: 256,
    NUM_READ_OUTSTANDING: read.outstanding,
    NUM_WRITE_OUTSTANDING: write.outstanding,
    MAX_READ_BURST_LENGTH: read.burst,
    MAX_WRITE_BURST_LENGTH: write.burst,
    PROTOCOL: 'AXI4',
    READ_WRITE_MODE: 'READ_WRITE',
    HAS_BURST: 0,
    SUPPORTS_NARROW_BURST: 0,
  };
  return { ...memoryMapped(`m_axi_${name}`, 'master', masterSignals(bundle)), parameters };
}

function clockInterfaces(
  clock: string,
  reset: TopInterface['reset'],
  clocked: BusInterface[],
): BusInterface[] {
  const signal = { library: 'signal', mode: 'slave' } as const;
  const parameters = {
    ...(clocked.length > 0 && { ASSOCIATED_BUSIF: clocked.map(({ name }) => name).join(':') }),
    ...(reset && { ASSOCIATED_RESET: reset.name }),
  };
  const resets: BusInterface[] = reset
    ? [
        {
          ...signal,
          name: reset.name,
          type: 'reset',
          ports: { RST: reset.name },
          parameters: { POLARITY: reset.activeLow ? 'ACTIVE_LOW' : 'ACTIVE_HIGH' },
        },
      ]
    : [];
  return [{ ...signal, name: clock, type: 'clock', ports: { CLK: clock }, parameters }, ...resets];
}

function controlInterfaces({ control, slaves, clockEnable }: TopInterface): BusInterface[] {
  const enables: BusInterface[] = clockEnable
    ? [
        {
          name: clockEnable,
          library: 'signal',
          type: 'clockenable',
          mode: 'slave',
          ports: { CE: clockEnable },
          parameters: { POLARITY: 'ACTIVE_HIGH' },
        },
      ]
    : [];
  if (control === 'ap_ctrl_none') return enables;
  if (slaves.some(({ hasControl }) => hasControl)) {
    const [ports, parameters] = [{ INTERRUPT: 'interrupt' }, { SENSITIVITY: 'LEVEL_HIGH' }];
    return [
      ...enables,
      { name: 'interrupt', library: 'signal', type: 'interrupt', mode: 'master', ports, parameters },
    ];
  }
  const signals = ['start', 'done', 'idle', 'ready', ...(control === 'ap_ctrl_chain' ? ['continue'] : [])];
  const ports = Object.fromEntries(signals.map((signal) => [signal, `ap_${signal}`]));
  return [...enables, { name: 'ap_ctrl', library: 'interface', type: 'acc_handshake', mode: 'slave', ports }];
}

export function busInterfaces(top: TopInterface): BusInterface[] {
  const { clock, reset, channels, slaves, masters } = top;
  // The members of a struct behind a master share its base address.
  const others = [...new Map(channels.flatMap(channelInterfaces).map((bus) => [bus.name, bus])).values()];
  const data = [...masters.map(masterInterface), ...others];
  const slavesOn = (name: string | undefined): BusInterface[] =>
    slaves.filter((bundle) => bundle.clock?.name === name).map(slaveInterface);
  const ownClocks = new Map(
    slaves.flatMap((bundle) => (bundle.clock ? [[bundle.clock.name, bundle.clock.reset] as const] : [])),
  );
  return [
    ...slaves.map(slaveInterface),
    ...(clock
      ? clockInterfaces(clock, reset, [
          ...slavesOn(undefined),
          ...data.filter(({ type }) => type === 'aximm' || type === 'axis'),
        ])
      : []),
    ...[...ownClocks].flatMap(([name, own]) =>
      clockInterfaces(name, { name: own, activeLow: true }, slavesOn(name)),
    ),
    ...controlInterfaces(top),
    ...data,
  ];
}
