// Every command, and the one way in which they are run.

import { shellMessages } from '../src/messages/catalogue/shell.js';
import { HlsError, type Message } from '../src/messages/message.js';
import { nearest } from '../src/messages/nearest.js';
import { parseArguments } from './arguments.js';
import type { Command } from './command.js';
import { directiveCommands } from './directives.js';
import { describeCommand, describeCommands } from './help.js';
import { listingCommands } from './listings.js';
import { projectCommands } from './project.js';
import type { Session } from './session.js';
import { settingCommands } from './settings.js';
import { solutionCommands } from './solution.js';
import { stepCommands } from './steps.js';

const helpCommand: Command = {
  name: 'help',
  group: 'Information',
  help: 'Lists the commands, or explains one. COMMAND -help does the same.',
  example: 'add_files',
  operands: [{ name: 'command', help: 'The command to explain.', optional: true, completion: 'command' }],
  run({ operands }, session) {
    const name = operands.at(0);
    const text = name === undefined ? describeCommands(commands) : describeCommand(requireCommand(name));
    session.terminal.output(Buffer.from(text));
  },
};

export const commands: Command[] = [
  ...projectCommands,
  ...solutionCommands,
  ...stepCommands,
  ...settingCommands,
  ...directiveCommands,
  helpCommand,
  ...listingCommands,
];

/** The command of that name, or else all that start with it. */
export function matchCommands(word: string): Command[] {
  const exact = commands.filter((command) => command.name === word);
  return exact.length > 0 || word === ''
    ? exact
    : commands.filter((command) => command.name.startsWith(word));
}

/** Why `name` is no command. `others` are the names that Tcl itself has. */
export function explainUnknownCommand(name: string, others: string[] = []): Message {
  const candidates = matchCommands(name).map((command) => command.name);
  if (candidates.length > 1)
    return shellMessages.ambiguousCommand({ name, candidates: candidates.join(', ') });
  const names = [...commands.map((command) => command.name), ...others].filter((each) => each !== name);
  const closest = nearest(name, names);
  return shellMessages.unknownCommand({
    name,
    suggestion: closest ? `Did you mean '${closest}'?` : "'help' lists the commands.",
  });
}

function requireCommand(name: string): Command {
  const matches = matchCommands(name);
  if (matches.length !== 1) throw new HlsError(explainUnknownCommand(name));
  return matches[0];
}

/** Returns the command's Tcl result. */
export async function runCommand(name: string, words: string[], session: Session): Promise<string> {
  const command = requireCommand(name);
  if (words.length === 1 && words[0] === '-help') return runCommand(helpCommand.name, [name], session);
  const call = parseArguments(command, words);
  for (const [option, reason] of Object.entries(command.withoutEffect ?? {})) {
    if ((call.options[option] ?? false) === false) continue;
    session.report(shellMessages.noEffect({ command: name, option: `-${option}`, reason }));
  }
  return (await command.run(call, session)) ?? '';
}
