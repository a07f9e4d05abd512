// An option of a command or pragma, as data. Parsing, errors, help and completion all read this.

import { directiveMessages } from '../messages/catalogue/directives.js';
import { HlsError } from '../messages/message.js';
import { suggestion } from '../messages/nearest.js';
import type { OptionValue } from './directive.js';

export type DialectName = 'autoesl' | 'vivado' | 'vitis';

/** Words that hold for any value of an option, or for those values that are keys. */
export type Limit = string | Record<string, string>;

interface Common {
  help: string;
  /** What holds when the option is absent. It is shown to the user, and never stored. */
  default?: string;
  /** Other spellings of the option's name. */
  aliases?: string[];
  /** The one tool that has it. The other dialects take it too. */
  dialect?: DialectName;
  /** Why it changes nothing. */
  noEffect?: Limit;
  /** What to do instead. */
  refused?: Limit;
}

export type OptionDeclaration = Common &
  (
    | /** Stands alone, or takes a truth value after `=`. */ { type: 'flag' }
    | { type: 'truth' }
    | { type: 'integer'; min: number }
    | { type: 'choice'; choices: readonly string[] }
    | { type: 'text'; placeholder: string }
  );

export type OptionTable = Record<string, OptionDeclaration>;

type Extras = Omit<Common, 'help'>;

export const flag = (help: string, extras?: Extras): OptionDeclaration => ({ type: 'flag', help, ...extras });

export const truth = (help: string, extras?: Extras): OptionDeclaration => ({
  type: 'truth',
  help,
  ...extras,
});

export function integer(min: number, help: string, extras?: Extras): OptionDeclaration {
  return { type: 'integer', min, help, ...extras };
}

export function choice(choices: readonly string[], help: string, extras?: Extras): OptionDeclaration {
  return { type: 'choice', choices, help, ...extras };
}

export function text(placeholder: string, help: string, extras?: Extras): OptionDeclaration {
  return { type: 'text', placeholder, help, ...extras };
}

export function ofDialect(dialect: DialectName, table: OptionTable): OptionTable {
  return Object.fromEntries(Object.entries(table).map(([name, option]) => [name, { ...option, dialect }]));
}

/** The declared name that `word` spells, in any letter case. */
export function findOption(table: OptionTable, word: string): string | undefined {
  const wanted = word.toLowerCase();
  return Object.keys(table).find((name) =>
    [name, ...(table[name].aliases ?? [])].some((spelling) => spelling.toLowerCase() === wanted),
  );
}

export function parseTruth(word: string): boolean | undefined {
  if (/^(1|true|yes|on)$/i.test(word)) return true;
  return /^(0|false|no|off)$/i.test(word) ? false : undefined;
}

export function parseInteger(word: string): number | undefined {
  const value = /^([+-]?\d+|0x[\da-f]+)$/i.test(word) ? Number(word) : NaN;
  return Number.isSafeInteger(value) ? value : undefined;
}

const mostChoicesListed = 16;

/** Completes the phrase "the option takes ...". */
export function describeValue(option: OptionDeclaration): string {
  switch (option.type) {
    case 'flag':
    case 'truth':
      return 'true or false';
    case 'integer':
      return `an integer of at least ${option.min}`;
    case 'choice':
      return option.choices.length > mostChoicesListed
        ? `a known name, such as ${option.choices.slice(0, 3).join(', ')}`
        : `one of ${option.choices.join(', ')}`;
    case 'text':
      return `its ${option.placeholder}`;
  }
}

function convert(option: OptionDeclaration, word: string): OptionValue | undefined {
  switch (option.type) {
    case 'flag':
    case 'truth':
      return parseTruth(word);
    case 'integer': {
      const value = parseInteger(word);
      return value !== undefined && value >= option.min ? value : undefined;
    }
    case 'choice':
      return option.choices.map((each) => each.toLowerCase()).find((each) => each === word.toLowerCase());
    case 'text':
      return word;
  }
}

export function parseValue(
  owner: string,
  name: string,
  option: OptionDeclaration,
  word: string,
): OptionValue {
  const value = convert(option, option.type === 'text' ? word : word.trim());
  if (value !== undefined) return value;
  const hint = option.type === 'choice' ? suggestion(word, option.choices) : '';
  throw new HlsError(
    directiveMessages.badValue({
      owner,
      option: name,
      expected: describeValue(option),
      value: word,
      suggestion: hint.startsWith('Did you mean') ? hint : '',
    }),
  );
}

/** A stored value in its declared spelling. */
export function formatValue(option: OptionDeclaration | undefined, value: OptionValue): string {
  const spelled = option?.type === 'choice' && option.choices.find((each) => each.toLowerCase() === value);
  return spelled || String(value);
}
