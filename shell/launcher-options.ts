// The command line of `hlsh`, `vivado_hls`, `vitis_hls` and `autoesl`.

import type { Invocation } from '../commands/configuration.js';
import { shellMessages } from '../src/messages/catalogue/shell.js';
import { HlsError } from '../src/messages/message.js';

export type Query = 'help' | 'version' | 'root' | 'system' | 'machine' | 'doctor';

export interface LauncherOptions {
  /** Something to print in place of running Tcl. */
  query?: Query;
  script?: string;
  /** Commands to run in place of a script. */
  invocations?: Invocation[];
  project?: string;
  log?: string;
  interactive: boolean;
  splash: boolean;
  /** Tcl's `$argv`: as in the vendor's tool, the whole command line less `-tclargs`. */
  argv: string[];
}

interface LauncherOption {
  spellings: string[];
  help: string;
  takes?: 'script' | 'project' | 'log';
  query?: Query;
}

export const launcherOptions: LauncherOption[] = [
  { spellings: ['-f'], takes: 'script', help: 'Runs a Tcl script and exits. The -f may be left out.' },
  { spellings: ['-i'], help: 'Gives the prompt, after the script if there is one.' },
  {
    spellings: ['-p'],
    takes: 'project',
    help: 'Writes a page that compares the solutions, and starts with the active one open.',
  },
  {
    spellings: ['-l'],
    takes: 'log',
    help: 'Writes the log there, in place of the one named after the launcher.',
  },
  { spellings: ['-tclargs'], help: 'Passes all later words to the script.' },
  { spellings: ['-nosplash', '-n'], help: 'Leaves out the opening line.' },
  { spellings: ['-r', '-root_dir'], query: 'root', help: 'Prints the folder that hlsh is installed in.' },
  { spellings: ['-s', '-system'], query: 'system', help: 'Prints the kind of operating system.' },
  { spellings: ['-m', '-machine'], query: 'machine', help: 'Prints the kind of processor.' },
  { spellings: ['-v', '-version', '--version'], query: 'version', help: 'Prints the version.' },
  { spellings: ['-h', '-help', '--help'], query: 'help', help: 'Prints this list.' },
  { spellings: ['doctor'], query: 'doctor', help: 'Lists the outside programs found and missing.' },
];

export function optionSyntax({ spellings, takes }: LauncherOption): string {
  return spellings.join(', ') + (takes ? ` <${takes}>` : '');
}

export function launcherHelp(launcher: string): string {
  const rows = launcherOptions.map((option) => `  ${optionSyntax(option).padEnd(26)}${option.help}\n`);
  return `Usage: ${launcher} [options] [<script> [<arguments>]]\n\n${rows.join('')}\nAt the prompt, 'help' lists the commands.\n`;
}

export function parseLauncherOptions(launcher: string, words: string[]): LauncherOptions {
  const options: LauncherOptions = { interactive: false, splash: true, argv: words };
  for (let index = 0; index < words.length && words[index] !== '-tclargs' && words[index] !== '--'; index++) {
    const word = words[index];
    const option = launcherOptions.find((each) => each.spellings.includes(word));
    // After the script, the first word that does not steer its run begins the script's own arguments.
    if (options.script !== undefined && (!option || option.query || option.takes === 'script')) break;
    if (!option) {
      if (word.startsWith('-'))
        throw new HlsError(shellMessages.badLauncherOption({ option: word, launcher }));
      options.script = word;
    } else if (option.takes) {
      const value = words.at(++index);
      if (!value)
        throw new HlsError(shellMessages.missingLauncherValue({ option: word, value: option.takes }));
      options[option.takes] = value;
    } else if (option.query) options.query = option.query;
    else if (word === '-i') options.interactive = true;
    else options.splash = false;
  }
  const marker = words.indexOf('-tclargs');
  return {
    ...options,
    interactive: options.interactive || options.script === undefined,
    argv: marker < 0 ? words : words.toSpliced(marker, 1),
  };
}
