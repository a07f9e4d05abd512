// The `config_*` commands, made from their table. They store; the step that reads a setting says
// whether it is honoured.

import { formatValue, parseValue } from '../src/directives/option.js';
import { settingsTable } from '../src/directives/settings-table.js';
import type { Command } from './command.js';

export const settingCommands: Command[] = Object.entries(settingsTable).map(
  ([command, { help, example, options, operand }]) => ({
    name: command,
    group: 'Settings',
    help,
    example,
    options,
    operands: operand && [
      {
        name: operand.name,
        help: operand.value.help,
        optional: operand.optional,
        completion: operand.name === 'core' ? 'core' : 'function',
      },
    ],
    run(call, session) {
      const solution = session.requireSolution(command);
      const word = call.operands.at(0);
      const target =
        operand && word && formatValue(operand.value, parseValue(command, operand.name, operand.value, word));
      solution.configure({ command, operand: target || undefined, options: call.options });
    },
  }),
);
