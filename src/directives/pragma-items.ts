// Cuts a pragma into bare words and NAME=VALUE pairs. A value is C text and may hold blanks, so it
// runs until a word that cannot continue it.

export interface PragmaItem {
  name: string;
  value?: string;
}

interface Token {
  text: string;
  start: number;
  end: number;
}

const tokenPattern = /\/\/.*|\/\*[^]*?\*\/|"(?:\\.|[^"\\])*"|\w+|::|->|<<|[=!<>]=|\S/g;
const closers: Record<string, string> = { '(': ')', '[': ']', '{': '}' };

const isName = (token: Token | undefined): boolean => token !== undefined && /^[A-Za-z_]/.test(token.text);
const isSeparator = (token: Token): boolean => token.text === ',' || token.text === ';';

function tokenize(text: string): Token[] {
  return [...text.matchAll(tokenPattern)]
    .filter(([match]) => !/^(\/[/*]|\\$)/.test(match))
    .map((match) => ({ text: match[0], start: match.index, end: match.index + match[0].length }));
}

/** The index of the bracket that closes the one at `open`. */
function findCloser(tokens: Token[], open: number, closer: string): number | undefined {
  let depth = 0;
  for (let index = open; index < tokens.length && tokens[index].text !== '='; index++) {
    if (tokens[index].text === tokens[open].text) depth++;
    if (tokens[index].text === closer && --depth === 0) return index;
  }
  return undefined;
}

function startsItem(tokens: Token[], index: number, isKeyword: (word: string) => boolean): boolean {
  if (!isName(tokens[index])) return false;
  if (tokens[index + 1]?.text === '=') return true;
  const previous = tokens[index - 1].text;
  // These also end a cast, a comparison or a list's member, so only a known word starts an item.
  if ([')', '>', ','].includes(previous)) return isKeyword(tokens[index].text);
  return /^[\w"\]}]/.test(previous) && previous !== 'sizeof';
}

/** The index after the value that starts at `first`; undefined when its brackets do not balance. */
function findValueEnd(
  tokens: Token[],
  first: number,
  isKeyword: (word: string) => boolean,
): number | undefined {
  let index = first;
  for (; index < tokens.length; index++) {
    const { text } = tokens[index];
    if (index === first ? tokens[index + 1]?.text === '=' : startsItem(tokens, index, isKeyword)) break;
    if (Object.hasOwn(closers, text)) {
      const closer = findCloser(tokens, index, closers[text]);
      if (closer === undefined) return undefined;
      index = closer;
    } else if (text === '<' && isName(tokens[index - 1])) {
      index = findCloser(tokens, index, '>') ?? index;
    } else if ([')', ']', '}', '"', '='].includes(text)) return undefined;
  }
  while (index > first && isSeparator(tokens[index - 1])) index--;
  return index;
}

function joinTokens(tokens: Token[]): string {
  const gapBefore = (index: number): string =>
    index > 0 && tokens[index].start > tokens[index - 1].end ? ' ' : '';
  return tokens.map((token, index) => gapBefore(index) + token.text).join('');
}

/** Undefined when the text is not made of words and pairs. */
export function splitPragma(text: string, isKeyword: (word: string) => boolean): PragmaItem[] | undefined {
  const tokens = tokenize(text);
  const items: PragmaItem[] = [];
  for (let index = 0; index < tokens.length;) {
    const token = tokens[index++];
    if (isSeparator(token)) continue;
    if (!/^\w/.test(token.text)) return undefined;
    if (tokens[index]?.text !== '=') {
      items.push({ name: token.text });
      continue;
    }
    const end = findValueEnd(tokens, index + 1, isKeyword);
    if (end === undefined) return undefined;
    items.push({ name: token.text, value: joinTokens(tokens.slice(index + 1, end)) });
    index = end;
  }
  return items;
}
