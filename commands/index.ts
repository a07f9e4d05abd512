// Every command, and the one way in which they are run.

import { checkLimits } from '../src/directives/limits.js';
import { dialectMessages } from '../src/messages/catalogue/dialects.js';
import { shellMessages } from '../src/messages/catalogue/shell.js';
import { HlsError, type Message } from '../src/messages/message.js';
import { nearest } from '../src/messages/nearest.js';
import { parseArguments } from './arguments.js';
import { autoEslCommands } from './autoesl.js';
import type { Command } from './command.js';
import { dialects, type Dialect } from './dialect.js';
import { directiveCommands } from './directives.js';
import { exploreCommand } from './explore.js';
import { describeCommand, describeCommands } from './help.js';
import { listingCommands } from './listings.js';
import { projectCommands } from './project.js';
import { resultCommands } from './results.js';
import type { Session } from './session.js';
import { settingCommands } from './settings.js';
import { solutionCommands } from './solution.js';
import { stepCommands } from './steps.js';
import { vitisCommands } from './vitis.js';
import { warnOfWindowsPaths } from './windows-paths.js';

const helpCommand: Command = {
  name: 'help',
  group: 'Information',
  help: 'Lists the commands, or explains one. COMMAND -help does the same.',
  example: 'add_files',
  operands: [{ name: 'command', help: 'The command to explain.', optional: true, completion: 'command' }],
  run({ operands }, session) {
    const name = operands.at(0);
    const text =
      name === undefined
        ? describeCommands(commandsOf(session.dialect))
        : describeCommand(requireCommand(name, session.dialect));
    session.terminal.output(Buffer.from(text));
  },
};

/** Those of every dialect. */
export const commands: Command[] = [
  ...projectCommands,
  ...solutionCommands,
  ...stepCommands,
  exploreCommand,
  ...settingCommands,
  ...directiveCommands,
  ...vitisCommands,
  ...autoEslCommands,
  helpCommand,
  ...resultCommands,
  ...listingCommands,
];

export function commandsOf({ name }: Dialect): Command[] {
  return commands.filter(({ dialect = name }) => dialect === name);
}

/** The command of that name, or else all that start with it. */
export function matchCommands(word: string, dialect: Dialect): Command[] {
  const own = commandsOf(dialect);
  const exact = own.filter((command) => command.name === word);
  return exact.length > 0 || word === '' ? exact : own.filter((command) => command.name.startsWith(word));
}

/** Why `name` is no command. `others` are the names that Tcl itself has. */
export function explainUnknownCommand(name: string, dialect: Dialect, others: string[] = []): Message {
  const owner = commands.find((command) => command.name === name)?.dialect;
  if (owner && owner !== dialect.name) {
    const { reports, launcher } = dialects[owner];
    const suggestion = `It is a command of ${reports.tool}. Run the script with ${launcher}.`;
    return shellMessages.unknownCommand({ name, suggestion });
  }
  const candidates = matchCommands(name, dialect).map((command) => command.name);
  if (candidates.length > 1)
    return shellMessages.ambiguousCommand({ name, candidates: candidates.join(', ') });
  const names = [...commandsOf(dialect).map((command) => command.name), ...others].filter(
    (each) => each !== name,
  );
  const closest = nearest(name, names);
  return shellMessages.unknownCommand({
    name,
    suggestion: closest ? `Did you mean '${closest}'?` : "'help' lists the commands.",
  });
}

export function requireCommand(name: string, dialect: Dialect): Command {
  const matches = matchCommands(name, dialect);
  if (matches.length !== 1) throw new HlsError(explainUnknownCommand(name, dialect));
  return matches[0];
}

/** Returns the command's Tcl result. */
export async function runCommand(name: string, words: string[], session: Session): Promise<string> {
  const command = requireCommand(name, session.dialect);
  if (words.length === 1 && words[0] === '-help') return runCommand(helpCommand.name, [name], session);
  const call = parseArguments(command, words);
  checkLimits(command.name, command.options ?? {}, call.options, session.reportOnce);
  warnOfWindowsPaths(command, call, session);
  if (command.noEffect)
    session.reportOnce(dialectMessages.idleDirective({ owner: command.name, reason: command.noEffect }));
  const { renamed } = session.dialect;
  for (const old of [command.name, ...Object.keys(call.options).map((each) => `${command.name} -${each}`)])
    if (Object.hasOwn(renamed, old))
      session.reportOnce(dialectMessages.renamed({ old, newer: renamed[old] }));
  return (await command.run(call, session)) ?? '';
}
