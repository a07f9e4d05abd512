// What `help` prints. The reference page is made from the same rows.

import type { Limit, OptionDeclaration } from '../src/directives/option.js';
import { commandGroups, usage, type Command } from './command.js';

export type Row = [term: string, meaning: string];

const mostChoicesShown = 16;
const widestTerm = 34;

function valueSyntax(option: OptionDeclaration): string {
  switch (option.type) {
    case 'flag':
      return '';
    case 'truth':
      return ' true|false';
    case 'integer':
      return ' <integer>';
    case 'choice':
      return option.choices.length > mostChoicesShown ? ' <name>' : ` ${option.choices.join('|')}`;
    case 'text':
      return ` <${option.placeholder}>`;
  }
}

/** Each reason, with the values that it holds for: none if it holds for all. */
export function groupLimit(limit: Limit | undefined): [reason: string, values: string[]][] {
  if (typeof limit !== 'object') return limit ? [[limit, []]] : [];
  const valuesOf = (reason: string): string[] =>
    Object.keys(limit).filter((value) => limit[value] === reason);
  return [...new Set(Object.values(limit))].map((reason) => [reason, valuesOf(reason)]);
}

function limitNotes({ noEffect, refused }: OptionDeclaration): string[] {
  const only = (values: string[]): string => (values.length > 0 ? ` for ${values.join(', ')}` : '');
  return [
    ...groupLimit(noEffect).map(([reason, values]) => `No effect here${only(values)}: ${reason}.`),
    ...groupLimit(refused).map(([remedy, values]) => `Refused${only(values)}. ${remedy}`),
  ];
}

/** One row for each operand and option. */
export function argumentRows({ operands = [], options = {} }: Command): Row[] {
  const optionRows = Object.entries(options).map(([name, option]): Row => {
    const notes = [
      option.help,
      option.default && `Default: ${option.default}.`,
      option.aliases && `Also ${option.aliases.map((alias) => `-${alias}`).join(', ')}.`,
      ...limitNotes(option),
    ];
    return [`-${name}${valueSyntax(option)}`, notes.filter(Boolean).join(' ')];
  });
  return [...operands.map((operand): Row => [`<${operand.name}>`, operand.help]), ...optionRows];
}

function layOut(rows: Row[]): string[] {
  const width = Math.max(0, ...rows.map(([term]) => term.length).filter((length) => length <= widestTerm));
  return rows.map(([term, meaning]) =>
    term.length > width
      ? `  ${term}\n  ${' '.repeat(width)}  ${meaning}`
      : `  ${term.padEnd(width)}  ${meaning}`,
  );
}

export function describeCommand(command: Command): string {
  const rows = layOut(argumentRows(command));
  const example = command.example ? `Example: ${command.name} ${command.example}` : '';
  return `${[`Usage: ${usage(command)}`, command.help, rows.join('\n'), example].filter(Boolean).join('\n\n')}\n`;
}

export function describeCommands(commands: Command[]): string {
  const sections = commandGroups.map((group) => {
    const members = commands.filter((command) => command.group === group);
    return [
      group,
      ...layOut(members.map((command) => [command.name, command.help.replace(/\. .*/, '.')])),
    ].join('\n');
  });
  return `${sections.join('\n\n')}\n\n'help COMMAND' gives the options. All of Tcl 8.6 works too; 'exit' leaves.\n`;
}
