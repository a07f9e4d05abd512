// Gives every module with state a port ap_ce, and holds that state still while the port is low.

import { all, net } from '../rtl/expression.js';
import type { Module } from '../rtl/netlist.js';
import { netWidths } from '../rtl/traversal.js';
import { renameNet } from './rename-net.js';

export const CLOCK_ENABLE = 'ap_ce';

/** The last module is the top, whose port the caller adds. */
export function addClockEnable(modules: Module[]): void {
  const enable = net(CLOCK_ENABLE, 1);
  const enabled = new Set(modules.filter(({ clock }) => clock !== undefined).map(({ name }) => name));
  for (const module of modules.filter(({ name }) => enabled.has(name))) {
    if (netWidths(module).has(CLOCK_ENABLE)) renameNet(module, CLOCK_ENABLE, `${CLOCK_ENABLE}_variable`);
    for (const register of module.registers)
      register.writes = register.writes.map(({ when, value }) => ({ when: all(enable, when), value }));
    for (const port of module.storages.flatMap(({ ports }) => ports)) port.enable = all(enable, port.enable);
    for (const instance of module.instances)
      if (enabled.has(instance.module)) instance.inputs[CLOCK_ENABLE] = enable;
    if (module !== modules.at(-1))
      module.ports.push({ name: CLOCK_ENABLE, direction: 'in', width: 1, group: 'clock' });
  }
}
