// Describes the finished top module to reports, co-simulation and export.

import type { Argument, PortDescription } from '../design/top-interface.js';
import type { DataObject } from '../ir/storage.js';
import type { Module } from '../rtl/netlist.js';
import type { Shell } from './shell.js';

export function describeArgument({ name, port, layout }: DataObject): Argument[] {
  if (!port) return [];
  const { passing, extent, role } = port;
  const facts = { ...(extent !== undefined && { endless: true }), ...(role === 'value' && { isCopy: true }) };
  return [{ name, passing, size: extent ?? layout.size, ...facts }];
}

/** In the vendor's order: AXI4-Lite, the block's own, the rest. */
export function describePorts(module: Module, { descriptions }: Shell, protocol: string): PortDescription[] {
  const rows = module.ports.map(({ name, direction, width }): PortDescription => {
    const attribute = name === 'ap_return' ? 'data' : 'control';
    const about = descriptions.get(name) ?? {
      protocol,
      sourceObject: module.name,
      cType: 'return value',
      attribute,
    };
    return { name, direction, width, ...about };
  });
  const rank = (row: PortDescription): number =>
    row.protocol === 's_axi' ? 0 : row.cType === 'return value' ? 1 : 2;
  return rows.sort((a, b) => rank(a) - rank(b));
}
