// Compiler flags and argument lists are kept as the text that the user gave. They are split by a
// shell's quoting rules, but no shell ever sees them.

import { isAbsolute, relative, resolve } from 'node:path';
import { split } from 'shlex';
import { projectMessages } from '../messages/catalogue/project.js';
import { HlsError } from '../messages/message.js';

export function splitWords(option: string, text: string): string[] {
  try {
    return split(text);
  } catch {
    throw new HlsError(projectMessages.badWords({ option, text }));
  }
}

/** The library's own `quote` does not survive its `split` where backslashes stand before a quote. */
export function quote(word: string): string {
  return /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replace(/['\\]/g, "'\\$&'")}'`;
}

const pathFlag = /^(-I|-L|-isystem|-iquote|-idirafter|-include)(.*)$/s;

function changePaths(words: string[], change: (path: string) => string): string[] {
  return words.map((word, index) => {
    if (index > 0 && pathFlag.exec(words[index - 1])?.[2] === '') return change(word);
    const [, flag, path] = pathFlag.exec(word) ?? [];
    return path ? flag + change(path) : word;
  });
}

function changeFlags(flags: string, change: (words: string[]) => string[]): string {
  const words = splitWords('the flags', flags);
  const changed = change(words);
  return changed.every((word, index) => word === words[index]) ? flags.trim() : changed.map(quote).join(' ');
}

/** Rewrites the relative paths in `words` that start from folder `from`, so that they start from `to`. */
export function rebaseWords(words: string[], from: string, to: string): string[] {
  if (from === to) return words;
  return changePaths(words, (path) => (isAbsolute(path) ? path : relative(to, resolve(from, path)) || '.'));
}

export function rebaseFlags(flags: string, from: string, to: string): string {
  return changeFlags(flags, (words) => rebaseWords(words, from, to));
}

/** Rewrites the absolute paths in the flags, so that they start from `folder`. */
export function relativeFlags(flags: string, folder: string): string {
  return changeFlags(flags, (words) =>
    changePaths(words, (path) => relative(folder, resolve(folder, path)) || '.'),
  );
}
