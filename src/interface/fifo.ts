// ap_fifo: the design's own link to a FIFO, with a set of ports for each member of a struct.

import { all, concat, slice } from '../rtl/expression.js';
import type { Expression } from '../rtl/netlist.js';
import type { PortProtocol } from './port.js';
import { queueOf } from './wire.js';

export const fifoProtocol: PortProtocol = {
  suffixes: ['_dout', '_empty_n', '_read', '_din', '_full_n', '_write'],
  pinOf: ({ members }, role) => (members.length === 1 ? `${members[0].stem}_${role}` : undefined),
  build(port, shell) {
    const { members, writes } = port;
    const queue = queueOf(port, writes ? 'output' : 'input') ?? port.memory;
    const [dataRole, readyRole, strobeRole] = writes
      ? (['din', 'full_n', 'write'] as const)
      : (['dout', 'empty_n', 'read'] as const);
    const outgoing = (role: 'din' | 'write' | 'read'): Expression =>
      members.length > 1 ? shell.named(queue, role) : shell.outgoing(queue, role);
    const [word, moves] = [writes ? outgoing('din') : undefined, outgoing(strobeRole)];
    const [parts, readies]: Expression[][] = [[], []];
    for (const { stem, fields, low, width } of members) {
      const pins = shell.pinsOf(port, stem);
      const [data, ready, strobe] = [dataRole, readyRole, strobeRole].map((role) => `${stem}_${role}`);
      if (word) pins.output(data, slice(word, low, width), 'data');
      else parts.unshift(pins.input(data, width, 'data'));
      readies.push(pins.input(ready, 1));
      pins.output(strobe, moves);
      const flow = { direction: writes ? 'out' : 'in', polled: shell.facts.polled.has(queue) } as const;
      shell.addChannel(port.memory, stem, { kind: 'fifo', data, ready, strobe, ...flow }, fields);
    }
    shell.supply(queue, readyRole, all(...readies));
    if (!word) shell.supply(queue, 'dout', concat(parts));
  },
};
