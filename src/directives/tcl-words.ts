// Writes text as Tcl words that read back as that same text and evaluate nothing.

import type { Options } from './directive.js';
import { formatValue, type OptionTable } from './option.js';

export function quoteWord(word: string): string {
  // Braces are escaped too, so that the word is safe inside a braced body.
  const escaped = word
    .replace(/[\\"$[\]{}]/g, '\\$&')
    .replace(/\p{Cc}/gu, (control) => `\\u${control.charCodeAt(0).toString(16).padStart(4, '0')}`);
  return `"${escaped}"`;
}

/** Quotes only where Tcl needs it. */
export function formatWord(word: string): string {
  return /^[\w./:+=%,@>-]+$/.test(word) ? word : quoteWord(word);
}

export interface Dictionary {
  [key: string]: string | number | Dictionary | string[];
}

/** A Tcl dict. An array becomes a list. */
export function formatDictionary(dictionary: Dictionary): string {
  const format = (value: Dictionary[string]): string => {
    if (typeof value !== 'object') return formatWord(String(value));
    return `{${Array.isArray(value) ? value.map(formatWord).join(' ') : formatDictionary(value)}}`;
  };
  return Object.entries(dictionary)
    .map(([key, value]) => `${formatWord(key)} ${format(value)}`)
    .join(' ');
}

export function formatOptions(table: OptionTable, options: Options): string[] {
  return Object.entries(options).map(([name, value]) => {
    const option = table[name];
    if (option?.type === 'flag') return value ? `-${name}` : `-${name}=0`;
    return `${formatWord(`-${name}`)} ${formatWord(formatValue(option, value))}`;
  });
}
