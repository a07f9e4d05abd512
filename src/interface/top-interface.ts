// Describes the finished top module to reports, co-simulation and export.

import type { PortDescription, TopInterface } from '../design/top-interface.js';
import type { Func } from '../ir/ir.js';
import type { BuiltFunction } from '../rtl/datapath.js';
import type { DefaultPorts } from './default-ports.js';

export function describeTop(
  { module, overlapsCalls }: BuiltFunction,
  ports: DefaultPorts,
  func: Func,
  symbol: string,
): TopInterface {
  const block = (name: string): Omit<PortDescription, 'name' | 'direction' | 'width'> => ({
    protocol: 'ap_ctrl_hs',
    sourceObject: module.name,
    cType: 'return value',
    attribute: name === 'ap_return' ? 'data' : 'control',
  });
  const all = module.ports.map(({ name, direction, width }) => ({
    name,
    direction,
    width,
    ...(ports.descriptions.get(name) ?? block(name)),
  }));
  return {
    module: module.name,
    function: func.sourceName,
    symbol,
    clock: module.clock,
    reset: module.reset && { name: module.reset.name, activeLow: module.reset.activeLow },
    control: 'ap_ctrl_hs',
    overlapsCalls,
    arguments: ports.objects.flatMap(({ name, port, layout }) =>
      port ? [{ name, passing: port.passing, size: port.extent ?? layout.size }] : [],
    ),
    channels: ports.channels,
    ports: [
      ...all.filter(({ cType }) => cType === 'return value'),
      ...all.filter(({ cType }) => cType !== 'return value'),
    ],
  };
}
