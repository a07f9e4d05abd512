// Spoils text at random, as a slip of the hand, a bad merge or a cut transfer does.

import type { Random } from '../random.js';

const pieces = [
  ...'(){}[]<>"\'\\=,;:-#%@!&$*/ \t\n\0é',
  ...['', '-1', '0x', '1e999', '99999999999999999999', '__proto__', 'constructor', 'toString', '&#x110000;'],
];

function spoilOnce(text: string, random: Random): string {
  const tokens = text.match(/\w+|\W/g) ?? [''];
  const [at, other] = [random.below(tokens.length), random.below(tokens.length)];
  return random
    .weighted<string[]>([
      [3, () => tokens.with(at, random.pick(pieces))],
      [2, () => tokens.toSpliced(at, 0, random.pick(pieces))],
      [2, () => tokens.toSpliced(at, random.between(1, 3))],
      [2, () => tokens.with(at, tokens[other])],
      [1, () => tokens.slice(0, at)],
    ])
    .join('');
}

export function mangle(text: string, random: Random): string {
  for (let count = random.between(1, 3); count > 0; count--) text = spoilOnce(text, random);
  return text;
}

/** `HLSH_TRIALS=100 npx vitest run test/robustness/parsers` makes a hundred times as many. */
export function trials(count: number): number[] {
  return Array.from({ length: count * Number(process.env.HLSH_TRIALS ?? 1) }, (_, at) => at);
}

/**
 * Gives the inputs, if any, on which `read` throws what is no clean error. It may accept a mangled text, as
 * many are still valid.
 */
export function uncleanFailures(
  inputs: string[],
  read: (text: string) => unknown,
  isClean: (error: unknown) => boolean,
): { refused: number; unclean: string[] } {
  const failures = inputs.flatMap((text) => {
    try {
      read(text);
      return [];
    } catch (error) {
      return [{ text, error }];
    }
  });
  const unclean = failures.filter(({ error }) => !isClean(error));
  return {
    refused: failures.length,
    unclean: unclean
      .slice(0, 3)
      .map(({ text, error }) => `${(error as Error).stack?.slice(0, 400)}\n${text.slice(0, 600)}`),
  };
}
