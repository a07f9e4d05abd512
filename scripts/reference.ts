// The reference pages, as Markdown made from the declarations of the commands and messages.

import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { commandGroups, usage, type Command } from '../commands/command.js';
import { dialects } from '../commands/dialect.js';
import { argumentRows } from '../commands/help.js';
import { commands } from '../commands/index.js';
import { componentOptionRows } from '../shell/component-launchers.js';
import { launcherOptions, optionSyntax } from '../shell/launcher-options.js';
import { directiveTable, findDirectiveKind } from '../src/directives/table.js';
import { installationRoot } from '../src/host/installation.js';
import type { MessageDeclaration } from '../src/messages/message.js';
import { code, notice, plain, table } from './markdown.js';

function pragmaSyntax(command: Command): string | undefined {
  const kind = findDirectiveKind(command.name.replace(/^set_directive_/, ''));
  if (kind === undefined) return undefined;
  const { subject, options, bareValues = [] } = directiveTable[kind];
  const words = Object.entries(options).map(([name, option]) => {
    if (option.type === 'flag') return `[${name}]`;
    return bareValues.includes(name) ? `[<${name}>]` : `[${name}=...]`;
  });
  if (subject) words.unshift(subject.optional ? `[${subject.key}=...]` : `${subject.key}=...`);
  return ['#pragma HLS', kind, ...words].join(' ');
}

function commandSection(command: Command): string[] {
  const rows = argumentRows(command).map(([term, meaning]) => [code(term), plain(meaning)]);
  const syntax = [usage(command), pragmaSyntax(command)].filter(Boolean).join('\n');
  return [
    `### ${command.name}`,
    plain(command.help) + (command.dialect ? ` Only in ${dialects[command.dialect].reports.tool}.` : ''),
    `\`\`\`\n${syntax}\n\`\`\``,
    ...(rows.length > 0 ? [table(['Argument', 'Meaning'], rows)] : []),
    ...(command.example ? [`Example: \`${command.name} ${command.example}\``] : []),
  ];
}

export function commandsPage(): string {
  const launcherRows = launcherOptions.map((option) => [code(optionSyntax(option)), plain(option.help)]);
  const blocks = [
    notice,
    '# Commands',
    'Every command here checks and stores its options. A directive or setting that synthesis does not honour ' +
      'gets a warning from `csynth_design`, and an interface mode that it does not build gets an error. ' +
      '[Compatibility](compatibility.md) lists what has no effect here.',
    '## Launcher',
    '`hlsh`, `vivado_hls`, `vitis_hls` and `autoesl` take the same options.',
    table(['Option', 'Meaning'], launcherRows),
    ...['v++', 'vitis-run'].flatMap((launcher) => [
      `### ${launcher}`,
      table(
        ['Option', 'Meaning'],
        componentOptionRows(launcher).map(([syntax, help]) => [code(syntax), plain(help)]),
      ),
    ]),
    ...commandGroups.flatMap((group) => [
      `## ${group}`,
      ...commands.filter((command) => command.group === group).flatMap(commandSection),
    ]),
  ];
  return `${blocks.join('\n\n')}\n`;
}

/** Every message of every file in the catalogue's folder, in order of number. */
export async function allMessages(): Promise<MessageDeclaration[]> {
  type CatalogueFile = Record<string, Record<string, MessageDeclaration>>;
  const folder = join(installationRoot, 'src', 'messages', 'catalogue');
  const files = await Promise.all(
    readdirSync(folder).map(
      (name) => import(pathToFileURL(join(folder, name)).href) as Promise<CatalogueFile>,
    ),
  );
  return files
    .flatMap((file) => Object.values(file).flatMap((group) => Object.values(group)))
    .sort((left, right) => left.id.localeCompare(right.id, 'en', { numeric: true }));
}

export async function messagesPage(): Promise<string> {
  const rows = (await allMessages()).map(({ id, severity, template, remedyTemplate = '' }) => [
    id,
    severity,
    plain(template),
    plain(remedyTemplate),
  ]);
  const introduction = 'Words in braces are filled in when the message is printed.';
  return `${[notice, '# Messages', introduction, table(['Number', 'Severity', 'Text', 'What to do'], rows)].join('\n\n')}\n`;
}
