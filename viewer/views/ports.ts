// The top module's ports, and the register map of each AXI4-Lite bundle.

import { CONTROL_ADDRESSES, CONTROL_BITS, flagsAddress, hexadecimal } from '../../src/design/buses.js';
import type { PortDescription, SlaveBundle, SlaveEntry } from '../../src/design/top-interface.js';
import { analysis } from '../data.js';
import { type Child, html } from '../dom.js';
import { count, counted } from '../format.js';
import { section, table } from '../parts.js';

type Register = [address: number, name: string, access: string, holds: string];

function controlRegisters(): Register[] {
  const bits = Object.entries(CONTROL_BITS).filter(
    ([name]) => name !== 'ap_continue' || analysis().control === 'ap_ctrl_chain',
  );
  return [
    [
      CONTROL_ADDRESSES.AP_CTRL,
      'AP_CTRL',
      'read, write',
      bits.map(([name, bit]) => `bit ${bit}: ${name}`).join(', '),
    ],
    [CONTROL_ADDRESSES.GIE, 'GIE', 'read, write', 'bit 0: interrupts on'],
    [CONTROL_ADDRESSES.IER, 'IER', 'read, write', 'bit 0: interrupt when done, bit 1: when ready'],
    [CONTROL_ADDRESSES.ISR, 'ISR', 'read, toggle', 'bit 0: done, bit 1: ready'],
  ];
}

function registersOf(entry: SlaveEntry): Register[] {
  const { address, name, width } = entry;
  if (entry.kind === 'array')
    return [
      [
        address,
        name,
        'read, write',
        `${count(entry.depth)} × ${width} bits, in ${counted(entry.bytes, 'byte')}`,
      ],
    ];
  const flags = [entry.valid && 'bit 0: valid', entry.acknowledge && 'bit 1: acknowledge']
    .filter(Boolean)
    .join(', ');
  const data: Register = [
    address,
    name,
    entry.kind === 'input' ? 'read, write' : 'read',
    counted(width, 'bit'),
  ];
  return flags ? [data, [flagsAddress(entry), `${name} control`, '', flags]] : [data];
}

function registerMap({ name, hasControl, entries }: SlaveBundle): Child {
  const registers = [...(hasControl ? controlRegisters() : []), ...entries.flatMap(registersOf)];
  return section(
    `Registers of s_axi_${name}`,
    table(['Address', 'Register', 'Access', 'Holds'], registers, ([address, ...rest]) => [
      html('code', {}, hexadecimal(address)),
      ...rest,
    ]),
  );
}

export function portsView(): Child {
  const groups = new Map<string, PortDescription[]>();
  for (const port of analysis().ports) {
    const key = `${port.sourceObject} ${port.protocol}`;
    if (!groups.get(key)?.push(port)) groups.set(key, [port]);
  }
  const signals = (ports: PortDescription[], side: string): Child =>
    html(
      'span',
      { class: 'signals' },
      ports
        .filter(({ direction }) => direction === side)
        .map(({ name, width }) =>
          html('code', {}, name, width > 1 && html('span', { class: 'faint' }, `[${width - 1}:0]`)),
        ),
    );
  return [
    analysis().slaves.map(registerMap),
    section(
      'Ports',
      table(['Source', 'Protocol', 'In', 'Out'], [...groups.values()], (ports) => [
        ports[0].sourceObject,
        ports[0].protocol,
        signals(ports, 'in'),
        signals(ports, 'out'),
      ]),
    ),
  ];
}
