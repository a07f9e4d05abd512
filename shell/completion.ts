// Tab completion, from the commands' declarations and the open project.

import { readdirSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { matchOptions } from '../commands/arguments.js';
import type { Command, Completion } from '../commands/command.js';
import { commandsOf, matchCommands } from '../commands/index.js';
import type { Session } from '../commands/session.js';
import { isSource, projectFiles } from '../commands/step-requests.js';
import { families } from '../src/device/parts-table.js';
import { knownPartNames } from '../src/device/parts.js';
import { coreNames } from '../src/directives/cores.js';
import type { OptionDeclaration } from '../src/directives/option.js';

/** The words of the innermost command that is still open at the end of `line`. The last may be empty. */
function currentWords(line: string): string[] {
  const open: string[][] = [['']];
  for (const [token] of line.matchAll(/\\.|"[^"]*"|\{[^{}]*\}|[^]/g)) {
    const words = open[open.length - 1];
    if (token === '[') open.push(['']);
    else if (token === ']' && open.length > 1)
      open[open.length - 2].push(`${open[open.length - 2].pop()}${open.pop()?.join()}`);
    else if (token === ';') open[open.length - 1] = [''];
    else if (/^\s$/.test(token)) words.push(...(words.at(-1) === '' ? [] : ['']));
    else if (token !== '"' && token !== '{') words[words.length - 1] += token;
  }
  return open[open.length - 1];
}

function files(word: string, directory: string): string[] {
  const folderWord = word.slice(0, word.lastIndexOf('/') + 1);
  const folder = resolve(directory, folderWord.replace(/\\(.)/g, '$1'));
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) return [];
  return readdirSync(folder)
    .filter((name) => !name.startsWith('.') || word[folderWord.length] === '.')
    .map((name) => {
      const isFolder = statSync(join(folder, name), { throwIfNoEntry: false })?.isDirectory();
      return folderWord + name.replace(/[\s\\"$;[\]{}]/g, '\\$&') + (isFolder ? '/' : '');
    });
}

async function locations({ project }: Session): Promise<{ function: string; labels: string[] }[]> {
  if (!project) return [];
  const { listLocations } = await import('../src/synthesize.js');
  return listLocations(projectFiles(project, 'design').filter(isSource), project.directory);
}

const sources: Record<Completion, (word: string, session: Session) => string[] | Promise<string[]>> = {
  file: (word, session) => files(word, session.directory),
  solution: (_, session) => session.project?.solutions.names ?? [],
  function: async (_, session) => (await locations(session)).map((each) => each.function),
  location: async (_, session) =>
    (await locations(session)).flatMap((each) => [
      each.function,
      ...each.labels.map((label) => `${each.function}/${label}`),
    ]),
  // Both spellings are common, so the dash before the package is offered only to one who types it.
  part: (word) =>
    knownPartNames().map((part) =>
      part.startsWith(word) && word.includes('-') ? part : part.replace('-', ''),
    ),
  family: () => families.map((family) => family.name),
  command: (_, session) => commandsOf(session.dialect).map((command) => command.name),
  core: () => coreNames,
};

function optionValues(option: OptionDeclaration, word: string, session: Session): readonly string[] {
  if (option.type === 'choice') return option.choices;
  if (option.type === 'text') return option.placeholder === 'path' ? files(word, session.directory) : [];
  return option.type === 'integer' ? [] : ['true', 'false'];
}

async function argumentCandidates(
  command: Command,
  earlier: string[],
  word: string,
  session: Session,
): Promise<readonly string[]> {
  const { options = {}, operands = [] } = command;
  const optionOf = (text: string): OptionDeclaration | undefined =>
    options[matchOptions(command, text.slice(1))[0]];
  let operandCount = 0;
  let awaited: OptionDeclaration | undefined;
  for (const each of earlier) {
    if (awaited) awaited = undefined;
    else if (!each.startsWith('-')) operandCount++;
    else if (optionOf(each)?.type !== 'flag') awaited = optionOf(each);
  }
  if (awaited) return optionValues(awaited, word, session);

  const [, head, value] = /^(-\w+)=(.*)$/.exec(word) ?? [];
  const attached = head === undefined ? undefined : optionOf(head);
  if (attached) return optionValues(attached, value, session).map((each) => `${head}=${each}`);

  const operand = operands.at(operandCount) ?? operands.find((each) => each.repeated);
  if (word.startsWith('-') || !operand) return Object.keys(options).map((name) => `-${name}`);
  return operand.completion ? sources[operand.completion](word, session) : [];
}

/** Returns the completions of the last word of `line`, and that word. */
export async function complete(
  line: string,
  session: Session,
  commandNames: () => Promise<string[]>,
): Promise<[string[], string]> {
  const words = currentWords(line);
  const word = words[words.length - 1];
  const named = matchCommands(words[0], session.dialect);
  let candidates: readonly string[];
  if (words.length === 1) candidates = await commandNames();
  else if (named.length === 1)
    candidates = await argumentCandidates(named[0], words.slice(1, -1), word, session);
  else candidates = files(word, session.directory);

  const matches = [...new Set(candidates)].filter((candidate) => candidate.startsWith(word)).sort();
  const isQuoted = /["{]/.test(line.at(-word.length - 1) ?? '');
  const isFinished = matches.length === 1 && !matches[0].endsWith('/') && !isQuoted;
  return [isFinished ? [`${matches[0]} `] : matches, word];
}
