// `list_part` and `list_core`. Each returns a Tcl list.

import { families } from '../src/device/parts-table.js';
import { listParts } from '../src/device/parts.js';
import { coreOperations, cores, coreTypes } from '../src/directives/cores.js';
import { choice } from '../src/directives/option.js';
import { shellMessages } from '../src/messages/catalogue/shell.js';
import { HlsError } from '../src/messages/message.js';
import { suggestion } from '../src/messages/nearest.js';
import type { Command } from './command.js';

export const listingCommands: Command[] = [
  {
    name: 'list_part',
    group: 'Information',
    help: 'Returns the families, or one part for each listed device of a family.',
    example: 'zynq',
    operands: [
      { name: 'family', help: 'The family whose parts to give.', optional: true, completion: 'family' },
    ],
    run({ name: command, operands }) {
      const names = families.map((family) => family.name);
      const name = operands.at(0);
      if (name === undefined) return names.join(' ');
      const family = families.find((each) => each.name === name.toLowerCase());
      if (family) return listParts(family).join(' ');
      throw new HlsError(
        shellMessages.unknownName({ command, what: 'family', name, suggestion: suggestion(name, names) }),
      );
    },
  },
  {
    name: 'list_core',
    group: 'Information',
    help: 'Returns the names of the cores that set_directive_resource takes.',
    example: '-type storage',
    options: {
      operation: choice(coreOperations, 'Only cores that can do this.'),
      type: choice(coreTypes, 'Only cores of this kind.'),
    },
    run: ({ options: { operation, type } }) =>
      cores
        .filter((core) => type === undefined || core.type === type)
        .filter((core) => operation === undefined || core.operations.includes(String(operation)))
        .map((core) => core.name)
        .join(' '),
  },
];
