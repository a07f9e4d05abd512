// A Tcl command, declared once. Parsing, errors, `help`, completion and the reference page read this.

import type { Options } from '../src/directives/directive.js';
import type { DialectName, OptionTable } from '../src/directives/option.js';
import type { Session } from './session.js';

export const commandGroups = [
  'Project',
  'Solution',
  'Steps',
  'Settings',
  'Directives',
  'Information',
] as const;

/** Where the prompt looks for a word's completions. */
export type Completion =
  'file' | 'solution' | 'function' | 'location' | 'part' | 'family' | 'command' | 'core';

export interface Operand {
  name: string;
  help: string;
  optional?: boolean;
  /** Takes all the remaining words. */
  repeated?: boolean;
  completion?: Completion;
}

export interface Call {
  /** The command's full name. */
  name: string;
  options: Options;
  operands: string[];
}

export interface Command {
  name: string;
  group: (typeof commandGroups)[number];
  help: string;
  /** What follows the command's name in a typical use. */
  example?: string;
  operands?: Operand[];
  options?: OptionTable;
  /** The one tool that has it. Without this, every dialect does. */
  dialect?: DialectName;
  /** Why it changes nothing. */
  noEffect?: string;
  /** Returns the command's Tcl result. */
  run(call: Call, session: Session): string | void | Promise<string | void>;
}

export function usage({ name, options = {}, operands = [] }: Command): string {
  const operandWords = operands.map(({ name, optional, repeated }) => {
    const word = `<${name}>${repeated ? '...' : ''}`;
    return optional ? `[${word}]` : word;
  });
  return [name, ...(Object.keys(options).length > 0 ? ['[options]'] : []), ...operandWords].join(' ');
}

/** The value of a text option. */
export function textOption({ options }: Call, name: string): string | undefined {
  return options[name] === undefined ? undefined : String(options[name]);
}
