// The vendor's modules have a parameter for each width of an AXI port, which wrappers set to what it is.

import type { MasterBundle, SlaveBundle } from '../design/top-interface.js';

export function busParameters(slaves: SlaveBundle[], masters: MasterBundle[]): Record<string, number> {
  const named = (prefix: string, values: Record<string, number>): [string, number][] =>
    Object.entries(values).map(([name, value]) => [`${prefix.toUpperCase()}_${name}`, value]);
  const users = Object.fromEntries(['AW', 'AR', 'W', 'R', 'B'].map((channel) => [`${channel}USER_WIDTH`, 1]));
  const values = { USER_VALUE: 0, PROT_VALUE: 0, CACHE_VALUE: 3 };
  return Object.fromEntries([
    ...slaves.flatMap(({ name, addressWidth }) =>
      named(`C_S_AXI_${name}`, { ADDR_WIDTH: addressWidth, DATA_WIDTH: 32 }),
    ),
    ...masters.flatMap(({ name, addressWidth, dataWidth }) =>
      named(`C_M_AXI_${name}`, {
        ID_WIDTH: 1,
        ADDR_WIDTH: addressWidth,
        DATA_WIDTH: dataWidth,
        ...users,
        ...values,
      }),
    ),
  ]);
}
