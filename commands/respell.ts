// A command of one dialect that is another command under a different name and options.

import type { Options } from '../src/directives/directive.js';
import type { Command } from './command.js';

export function commandNamed(name: string, commands: Command[]): Command {
  const found = commands.find((command) => command.name === name);
  if (!found) throw new Error(`there is no command ${name}`);
  return found;
}

/** `translate` gives the options of `base` for those of the new command. */
export function respell(
  base: Command,
  changes: Partial<Command> & Pick<Command, 'name'>,
  translate: (options: Options) => Options = (options) => options,
): Command {
  return {
    ...base,
    help: `The same as ${base.name}.`,
    ...changes,
    run: (call, session) => base.run({ ...call, options: translate(call.options) }, session),
  };
}
