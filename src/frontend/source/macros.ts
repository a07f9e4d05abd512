// The preprocessor leaves pragmas alone, so macros in their values are expanded here, from the
// `#define` lines that `clang -E -dD` keeps.

interface Macro {
  parameters?: string[];
  body: string;
}

/** Each `#define` and `#undef` of a source, by name and in order. An `#undef` has no text. */
export type MacroLines = Map<string, { offset: number; text: string | undefined }[]>;

export function findMacroLines(source: string): MacroLines {
  const lines: MacroLines = new Map();
  for (const { 1: word, 2: name, 3: text, index } of source.matchAll(/\n#(define|undef) (\w+)([^\n]*)/g)) {
    const line = { offset: index, text: word === 'define' ? text : undefined };
    if (!lines.get(name)?.push(line)) lines.set(name, [line]);
  }
  return lines;
}

function macroAt(lines: MacroLines, offset: number, name: string): Macro | undefined {
  const line = lines.get(name)?.findLast((each) => each.offset < offset)?.text;
  if (line === undefined) return undefined;
  const list = /^\(([^)]*)\)/.exec(line);
  if (!list) return { body: line.trim() };
  return {
    parameters: list[1].split(',').map((parameter) => parameter.trim()),
    body: line.slice(list[0].length).trim(),
  };
}

/** Reads `(a, b)` at the start of `text`. */
function readArguments(text: string): { values: string[]; length: number } | undefined {
  if (!text.trimStart().startsWith('(')) return undefined;
  const values = [''];
  for (let at = text.indexOf('(') + 1, depth = 0; at < text.length; at++) {
    if (text[at] === ')' && depth === 0) return { values, length: at + 1 };
    depth += text[at] === '(' ? 1 : text[at] === ')' ? -1 : 0;
    if (text[at] === ',' && depth === 0) values.push('');
    else values[values.length - 1] += text[at];
  }
  return undefined;
}

function expand(text: string, find: (name: string) => Macro | undefined, active: string[]): string {
  let done = '';
  for (let word; (word = /"[^"]*"|\w+/.exec(text));) {
    const [name] = word;
    done += text.slice(0, word.index);
    text = text.slice(word.index + name.length);
    const isOptionName = active.length === 0 && /^\s*=(?!=)/.test(text);
    const macro = isOptionName || active.includes(name) ? undefined : find(name);
    const given = macro?.parameters && readArguments(text);
    if (!macro || (macro.parameters && !given)) {
      done += name;
      continue;
    }
    const values = given ? given.values.map((value) => expand(value.trim(), find, active)) : [];
    const body = macro.body.replace(
      /\w+/g,
      (piece) => values[macro.parameters?.indexOf(piece) ?? -1] ?? piece,
    );
    done += expand(body.replace(/\s*##\s*/g, ''), find, [...active, name]);
    text = text.slice(given ? given.length : 0);
  }
  return done + text;
}

/** Expands the values of the pragma at `offset`. Option names stay as they are. */
export function expandPragma(pragma: string, lines: () => MacroLines, offset: number): string {
  const values = pragma.indexOf('=') + 1;
  if (values === 0) return pragma;
  return pragma.slice(0, values) + expand(pragma.slice(values), (name) => macroAt(lines(), offset, name), []);
}
