// Gives every module with state a port ap_ce, and holds that state still while the port is low.

import { controlKeys } from '../design/black-box.js';
import { blackBoxMessages } from '../messages/catalogue/black-box.js';
import { HlsError } from '../messages/message.js';
import { all, HIGH, net } from '../rtl/expression.js';
import type { Module } from '../rtl/netlist.js';
import { netWidths } from '../rtl/traversal.js';
import { renameNet } from './rename-net.js';

export const CLOCK_ENABLE = 'ap_ce';

/** A black box is held still through a port of its own. */
function enablePortOf({ name, external }: Module): string {
  if (!external) return CLOCK_ENABLE;
  if (external.enable !== undefined) return external.enable;
  const why = 'it has no clock enable, which config_interface -clock_enable needs';
  throw new HlsError(blackBoxMessages.cannotConnect({ name, why, remedy: `Give it ${controlKeys.enable}.` }));
}

/** The last module is the top, whose port the caller adds. */
export function addClockEnable(modules: Module[]): void {
  const enable = net(CLOCK_ENABLE, 1);
  const clocked = modules.filter(({ clock }) => clock !== undefined);
  const enablePorts = new Map(clocked.map((module) => [module.name, enablePortOf(module)]));
  for (const module of clocked.filter(({ external }) => !external)) {
    if (netWidths(module).has(CLOCK_ENABLE)) renameNet(module, CLOCK_ENABLE, `${CLOCK_ENABLE}_variable`);
    for (const register of module.registers)
      register.writes = register.writes.map(({ when, value }) => ({ when: all(enable, when), value }));
    for (const port of module.storages.flatMap(({ ports }) => ports)) port.enable = all(enable, port.enable);
    for (const { module: callee, inputs } of module.instances) {
      const port = enablePorts.get(callee);
      if (port !== undefined) inputs[port] = all(enable, inputs[port] ?? HIGH);
    }
    if (module !== modules.at(-1))
      module.ports.push({ name: CLOCK_ENABLE, direction: 'in', width: 1, group: 'clock' });
  }
}
