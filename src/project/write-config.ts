// A solution as a configuration file, from which `v++` builds the same hardware.

import { isAbsolute, relative, resolve } from 'node:path';
import type { Directive, Options } from '../directives/directive.js';
import { formatValue, type OptionTable } from '../directives/option.js';
import { settingsTable } from '../directives/settings-table.js';
import { directiveTable } from '../directives/table.js';
import { groupOf, keyOf } from './config-keys.js';
import { quote, rebaseFlags } from './flags.js';
import type { Project } from './project.js';
import type { Solution } from './solution.js';

export type ConfigLine = [key: string, value: string | undefined];

function pairs(table: OptionTable, options: Options): string[] {
  return Object.entries(options).map(([name, value]) => `${name}=${formatValue(table[name], value)}`);
}

function directiveLine({ kind, function: name, label, subject, options }: Directive): ConfigLine {
  const { subject: declared, options: table } = directiveTable[kind];
  const named = subject === undefined ? [] : [declared?.asOption ? `${declared.key}=${subject}` : subject];
  const words = [label ? `${name}/${label}` : name, ...named, ...pairs(table, options)];
  return [`syn.directive.${kind}`, words.map(quote).join(' ')];
}

/** The lines of the `[hls]` section. Paths start from `folder`, where the file will be. */
export function configLines(project: Project, solution: Solution, folder: string): ConfigLine[] {
  const { flowTarget = 'vivado', clocks, settings } = solution.constraints;
  const rebase = (path: string): string =>
    isAbsolute(path) ? path : relative(folder, resolve(project.directory, path)) || '.';
  const files = project.contents.files.flatMap(({ path, role, cflags, csimflags }): ConfigLine[] => {
    const key = { design: 'syn.file', bench: 'tb.file', blackbox: 'syn.blackbox.file' }[role];
    const flagged = (flags: string): string | undefined =>
      flags ? `${rebase(path)},${rebaseFlags(flags, project.directory, folder)}` : undefined;
    return [
      [key, rebase(path)],
      [`${key}_cflags`, flagged(cflags)],
      [`${key}_csimflags`, flagged(csimflags)],
    ];
  });
  const configured = settings.flatMap(({ command, operand, options }): ConfigLine[] => {
    const table = settingsTable[command].options;
    if (operand !== undefined)
      return [[groupOf(command), [operand, ...pairs(table, options)].map(quote).join(' ')]];
    return Object.entries(options).map(([name, value]) => {
      const option = table[name];
      const isPath = option.type === 'text' && option.placeholder === 'path' && name !== 'taxonomy';
      return [keyOf(command, name), isPath ? rebase(String(value)) : formatValue(option, value)];
    });
  });
  return [
    ['flow_target', flowTarget],
    ['clock', clocks.at(-1)?.period],
    ['clock_uncertainty', clocks.at(-1)?.uncertainty],
    ['syn.top', project.contents.top],
    ...files,
    ...configured,
    ...solution.directives.map(directiveLine),
  ];
}
