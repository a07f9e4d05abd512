// The page of compatibility: what becomes of each command, option, pragma and key in each dialect.

import { type Command, commandGroups } from '../commands/command.js';
import { type Dialect, dialects, productOf } from '../commands/dialect.js';
import { groupLimit } from '../commands/help.js';
import { commands } from '../commands/index.js';
import type { Settings } from '../src/directives/directive.js';
import type { DialectName, OptionTable } from '../src/directives/option.js';
import { directiveKinds, directiveTable } from '../src/directives/table.js';
import { settingKeys } from '../src/project/config-keys.js';
import { code, notice, plain, table } from './markdown.js';

const all = Object.values(dialects);
const list = (words: string[]): string => words.map(code).join(', ');
const toolOf = (dialect: DialectName | undefined): string =>
  dialect ? dialects[dialect].reports.tool : 'All';

/** A row for the options that are honoured, by their tool, and one for each reason why others are not. */
function optionRows(options: OptionTable, own: DialectName | undefined, dash: string): string[][] {
  const groups = new Map<string, string[]>();
  const add = (dialect: DialectName | undefined, fate: string, word: string): void => {
    const key = `${toolOf(dialect ?? own)}\n${fate}`;
    groups.set(key, [...(groups.get(key) ?? []), word]);
  };
  for (const [name, { dialect, noEffect, refused }] of Object.entries(options)) {
    const spell = (values: string[]): string =>
      dash + name + (values.length > 0 ? `${dash ? ' ' : '='}${values.join('|')}` : '');
    if (typeof noEffect !== 'string' && typeof refused !== 'string') add(dialect, 'Honoured', spell([]));
    for (const [reason, values] of groupLimit(noEffect)) add(dialect, `No effect: ${reason}`, spell(values));
    for (const [remedy, values] of groupLimit(refused)) add(dialect, `Refused. ${remedy}`, spell(values));
  }
  return [...groups].map(([key, words]) => ['', list(words), ...key.split('\n').map(plain)]);
}

function rowsOf(
  name: string,
  { options = {}, dialect, noEffect }: Pick<Command, 'options' | 'dialect' | 'noEffect'>,
  dash: string,
): string[][] {
  if (noEffect) return [[code(name), '', toolOf(dialect), plain(`No effect: ${noEffect}`)]];
  const rows = optionRows(options, dialect, dash);
  const usual = rows.find(([, , tool, fate]) => tool === toolOf(dialect) && fate === 'Honoured');
  return [
    [code(name), usual?.[1] ?? '', toolOf(dialect), 'Honoured'],
    ...rows.filter((row) => row !== usual),
  ];
}

function commandRows(command: Command): string[][] {
  return rowsOf(command.name, command, '-');
}

function defaultsTable(): string {
  const flows = all.flatMap((dialect) =>
    Object.entries(dialect.defaults).map(([flow, settings]): [Dialect, string, Settings] => [
      dialect,
      flow,
      settings,
    ]),
  );
  const named = flows.flatMap(([, , settings]) =>
    Object.entries(settings).flatMap(([command, options]) =>
      command === 'conventions' ? [] : Object.keys(options).map((option) => `${command} -${option}`),
    ),
  );
  const row = (title: string, cell: (dialect: Dialect, settings: Settings) => string): string[] => [
    title,
    ...flows.map(([dialect, , settings]) => cell(dialect, settings)),
  ];
  return table(
    ['', ...flows.map(([dialect, flow]) => productOf(dialect) + (flow === 'vitis' ? ', kernel flow' : ''))],
    [
      row('Launcher', ({ launcher }) => code(launcher)),
      row("A new project's file", ({ projectFile }) => code(projectFile)),
      row('Clock uncertainty', ({ clockUncertainty }) => clockUncertainty),
      row('Macros', ({ macros }) => list(macros)),
      ...[...new Set(named)].sort().map((name) => {
        const [command, option] = name.split(' -');
        return row(code(name), (_, settings) => String(settings[command]?.[option] ?? ''));
      }),
    ],
  );
}

function renamedTable({ renamed, renamedPragmas }: Dialect): string {
  const pragmas = Object.entries(renamedPragmas).map(([kind, newer]) => [`#pragma HLS ${kind}`, newer]);
  const rows = [...Object.entries(renamed), ...pragmas];
  return table(
    ['Older', 'Newer'],
    rows.map(([old, newer]) => [code(old), list(newer.split(' or '))]),
  );
}

function keysTable(): string {
  const byCommand = new Map<string, string[]>();
  for (const [key, [command]] of settingKeys())
    byCommand.set(command, [...(byCommand.get(command) ?? []), key]);
  return table(
    ['Command', 'Keys'],
    [...byCommand].map(([command, keys]) => [code(command), list(keys)]),
  );
}

export function compatibilityPage(): string {
  const heading = ['Name', 'Options', 'Dialect', 'Here'];
  const pragmas = directiveKinds.toSorted().flatMap((kind) => {
    const declaration = directiveTable[kind];
    return rowsOf([kind, ...(declaration.aliases ?? [])].join(', '), declaration, '');
  });
  const blocks = [
    notice,
    '# Compatibility',
    'What has no effect gets one line in the log that says so, and what is refused ends the command with an error. ' +
      "A command of one dialect exists only under that dialect's launchers. Options and pragmas work under all. " +
      '[Dialects](dialects.md) describes each tool, and [Commands](commands.md) each option.',
    '## Defaults',
    'An empty cell means the default that [Commands](commands.md) gives.',
    defaultsTable(),
    ...commandGroups.flatMap((group) => [
      `## ${group}`,
      table(heading, commands.filter((command) => command.group === group).flatMap(commandRows)),
    ]),
    '## Pragmas',
    'Each follows `#pragma HLS` or `#pragma AP`.',
    table(heading, pragmas),
    ...all
      .filter(({ renamed }) => Object.keys(renamed).length > 0)
      .flatMap((dialect) => [
        `## Older spellings in ${dialect.reports.tool}`,
        'These work, with a note that gives the newer one.',
        renamedTable(dialect),
      ]),
    '## Keys of a configuration file',
    'Each stands for the option of the same name, and fares as that does. ' +
      '[Dialects](dialects.md#configuration-files) has the keys for files, clocks and directives.',
    keysTable(),
  ];
  return `${blocks.join('\n\n')}\n`;
}
