// The `config_*` commands, made from their table. They store; the step that reads a setting says
// whether it is honoured.

import { checkLimits } from '../src/directives/limits.js';
import { formatValue, parseValue } from '../src/directives/option.js';
import { settingsTable } from '../src/directives/settings-table.js';
import type { Command } from './command.js';

export const settingCommands: Command[] = Object.entries(settingsTable).map(
  ([command, { help, example, options, operand, dialect }]) => ({
    name: command,
    group: 'Settings',
    help,
    example,
    dialect,
    options,
    operands: operand && [
      {
        name: operand.name,
        help: operand.value.help,
        optional: operand.optional,
        completion: ({ core: 'core', model: 'function' } as const)[operand.name],
      },
    ],
    run(call, session) {
      const solution = session.requireSolution(command);
      const word = call.operands.at(0);
      const target =
        operand && word && formatValue(operand.value, parseValue(command, operand.name, operand.value, word));
      if (operand && target)
        checkLimits(
          command,
          { [operand.name]: operand.value },
          { [operand.name]: target },
          session.reportOnce,
        );
      solution.configure({ command, operand: target || undefined, options: call.options });
    },
  }),
);
