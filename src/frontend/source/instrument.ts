// Edits preprocessed source so that what the compiler would lose survives into its output: pragmas
// become marker calls, and the top function's array parameters get a witness of their declared size.

import { checkDirectiveLimits } from '../../directives/check.js';
import { namesOperator } from '../../directives/cores.js';
import type { DirectiveKind, Pragma } from '../../directives/directive.js';
import { lowerDirective } from '../../directives/lower.js';
import { parsePragma } from '../../directives/pragma.js';
import type { Language } from '../../host/compiler-flags.js';
import { frontendMessages } from '../../messages/catalogue/frontend.js';
import { HlsError, type Reporter, type SourcePosition } from '../../messages/message.js';
import { blockDirectives, concernsAssignments } from '../place-sites.js';
import { type Extent, Extents } from './extents.js';
import { lingeringNames } from './lingering.js';
import { expandPragma, findMacroLines, type MacroLines } from './macros.js';
import { type FunctionOutline, type LoopOutline, Outline } from './outline.js';
import { hlsPragma, isIdentifier, type Token, tokenize } from './tokens.js';

export interface SourceLoop {
  label?: string;
  position: SourcePosition;
  column: number;
}

export interface PlacedPragma extends Pragma {
  position: SourcePosition;
  /** The innermost loop statement around it. */
  loop?: SourceLoop;
  /** The lines that it concerns, where those are not simply its loop or function. */
  extents?: Extent[];
}

export interface InstrumentedSource {
  text: string;
  /** A marker's first argument is an index into this list. */
  pragmas: PlacedPragma[];
  loops: SourceLoop[];
  functions: { function: string; labels: string[] }[];
  extents?: Extents;
  /** The function to which a `top` pragma gives the top's name. */
  aliased?: string;
  /** The variables that may be read in a later iteration than the one that set them. */
  lingering?: string[];
}

export interface Reading {
  /** Gives a loop with no label one, of this and its line and number. */
  loopPrefix?: string;
  /** A pragma that cannot be read is an error. */
  isStrict?: boolean;
}

/** A local of the top function whose type points to that of the parameter named after the prefix. */
export const WITNESS_PREFIX = '__hlsh_declared_';

/** These name a port, an operation or a function, which the compiler need not resolve. */
const subjectIsOnlyAName = new Set<DirectiveKind>([
  'interface',
  'alias',
  'allocation',
  'function_instantiate',
  'clock',
  'top',
]);

interface Edit {
  at: Token;
  remove: number;
  insert: string;
}

function markerCall(id: number, pragma: Pragma, language: Language): string {
  const name =
    subjectIsOnlyAName.has(pragma.kind) || namesOperator(pragma.options.core) || pragma.subject === 'return'
      ? undefined
      : pragma.subject;
  // 5 is the class of pointers, to which arrays decay.
  const data =
    language === 'c'
      ? `__builtin_choose_expr(__builtin_classify_type(${name}) == 5, ${name}, &${name})`
      : `__hlsh_data(${name})`;
  const values = Object.values(pragma.expressions).map((expression) => `(long long)(${expression})`);
  const call = `__hlsh_pragma(${[id, ...(name ? [data, `sizeof(*${data})`] : [0, 0]), ...values].join(', ')})`;
  // A constexpr function must stay one.
  return language === 'c' ? call : `(__builtin_is_constant_evaluated() ? (void)0 : ${call})`;
}

const typeWords = /^(void|bool|_Bool|char|short|int|long|float|double|signed|unsigned|__int128)$/;
const qualifiers = /^(const|volatile|register|static|struct|class|enum|union|typename|(__)?restrict(__)?)$/;

function witness(parameter: Token[], language: Language): string {
  const kept = parameter.filter(
    ({ text }, at) => text !== 'register' && !(qualifiers.test(text) && parameter[at - 1]?.text === '['),
  );
  const words = kept.map(({ text }) => text);
  const nameAt = (words.includes('[') ? words.indexOf('[') : words.length) - 1;
  const name = words[nameAt];
  const type = words.slice(0, nameAt).filter((word) => !qualifiers.test(word));
  const named =
    isIdentifier(name) && !typeWords.test(name) && !qualifiers.test(name) && words[nameAt - 1] !== '::';
  if (!named || type.length === 0 || type.includes('__attribute__')) return '';
  const completion = language === 'c' ? '' : `(void)sizeof(__hlsh_complete(${name}));`;
  if (type.includes('&')) return completion;
  // Operators of several characters were cut into single ones, so tokens that touched must touch again.
  const touches = (at: number): boolean =>
    at > 0 && kept[at - 1].start + words[at - 1].length === kept[at].start;
  const text = words
    .map((word, at) => (touches(at) ? '' : ' ') + (at === nameAt ? '__hlsh_type' : word))
    .join('');
  return `${completion}{ typedef${text}; __hlsh_type *${WITNESS_PREFIX}${name}; }`;
}

/** A raw string is captured, because its lines may only look like those of a macro. */
const macroLineOrRawString = /^#(?:define|undef) .*|(R"([^()\s"]*)\([^]*?\)\2")/gm;

function applyEdits(source: string, edits: Edit[]): string {
  let text = '';
  let done = 0;
  for (const { at, remove, insert } of edits.toSorted((a, b) => a.at.start - b.at.start)) {
    text += source.slice(done, at.start) + insert;
    done = at.start + remove;
    // What follows keeps its line and column, by which loops are recognised.
    if (source[done] !== '\n') text += `\n# ${at.line}\n${' '.repeat(at.column - 1 + remove)}`;
  }
  return (text + source.slice(done)).replace(macroLineOrRawString, '$1');
}

/**
 * Loops are recognised by line and column, but a macro with a pragma in it, or a header that is included twice,
 * can put several at one place. Gives each keyword a column of its own, and the edits that hold it there.
 */
function separateLoops(keywords: Token[], linesWillGrow: boolean): { columns: number[]; edits: Edit[] } {
  const lineOf = ({ file, line }: Token): string => `${file}:${line}`;
  const taken = new Set<string>();
  const crowded = new Set<string>();
  const moved = keywords.map((keyword) => {
    let { column } = keyword;
    while (taken.has(`${lineOf(keyword)}:${column}`)) column++;
    taken.add(`${lineOf(keyword)}:${column}`);
    if (column !== keyword.column) crowded.add(lineOf(keyword));
    return { ...keyword, column };
  });
  const held = moved.filter((keyword) => linesWillGrow || crowded.has(lineOf(keyword)));
  return {
    columns: moved.map(({ column }) => column),
    edits: held.map((at) => ({ at, remove: 0, insert: '' })),
  };
}

export function instrument(
  source: string,
  language: Language,
  /** The functions whose arguments become ports. */
  tops: string[],
  report: Reporter,
  { loopPrefix, isStrict }: Reading = {},
): InstrumentedSource {
  const all = tokenize(source);
  const tokens = all.filter(({ text }) => text[0] !== '#');
  const outline = new Outline(tokens);
  const loopsIn = ({ body }: FunctionOutline): LoopOutline[] =>
    outline.loops.filter(({ first }) => body[0] < first && first < body[1]);
  const madeLabels = new Map(
    (loopPrefix ? outline.functions : []).flatMap((func) =>
      loopsIn(func).flatMap((loop, at) =>
        loop.label === undefined
          ? [[loop, `${loopPrefix}${tokens[loop.first].line}_${at + 1}`] as const]
          : [],
      ),
    ),
  );
  // The promotions that the types of ap_cint.h need are written into the lines later.
  const { columns, edits } = separateLoops(
    outline.loops.map(({ first }) => tokens[first]),
    language === 'c' && source.includes('_BitInt'),
  );
  const loops = new Map<LoopOutline, SourceLoop>(
    outline.loops.map((loop, at) => {
      const { file, line } = tokens[loop.first];
      const column = columns[at];
      return [loop, { label: loop.label ?? madeLabels.get(loop), position: { file, line }, column }];
    }),
  );
  const extents = new Extents(tokens, outline);
  const aliased: string[] = [];
  const pragmas: PlacedPragma[] = [];

  const additions = new Map<Token, Edit>();
  /** Adds code after a token, and after what has been added there already. */
  const follow = (at: Token, code: string): void => {
    const edit = additions.get(at) ?? { at, remove: at.text.length, insert: at.text };
    edit.insert += ` ${code}`;
    additions.set(at, edit);
  };

  let macros: MacroLines | undefined;
  const macroLines = (): MacroLines => (macros ??= findMacroLines(source));
  const readPragma = (token: Token, position: SourcePosition): Pragma | undefined => {
    const text = hlsPragma.exec(token.text)?.[1].replace(/[\s;]+$/, '');
    try {
      if (text !== undefined) return parsePragma(expandPragma(text, macroLines, token.start), position);
      report(frontendMessages.foreignPragma({ position }));
    } catch (error) {
      if (!(error instanceof HlsError) || isStrict) throw error;
      report({ ...error.detail, severity: 'warning', text: `${error.detail.text} The pragma is ignored.` });
    }
    return undefined;
  };

  /** `next` is the index of the first token after the pragma. */
  const placePragma = (token: Token, next: number): void => {
    const position = { file: token.file, line: token.line };
    const given = readPragma(token, position);
    const edit = { at: token, remove: token.text.length, insert: '' };
    edits.push(edit);
    if (!given || !checkDirectiveLimits(given, position, report)) return;
    const pragma = lowerDirective(given);
    const owner = outline.functions.find(({ parameters, body }) => parameters[1] < next && next <= body[1]);
    if (!owner) return report(frontendMessages.pragmaOutsideFunction({ kind: pragma.kind, position }));
    const loop = outline.loops.findLast(({ first, last }) => first < next && next <= last);
    const call = markerCall(pragmas.length, pragma, language);
    const block = blockDirectives.has(pragma.kind) ? extents.blockAround(next, owner) : undefined;
    const isOwnBlock = block && (block[1] !== loop?.last || pragma.kind === 'allocation');
    const lines = concernsAssignments(pragma)
      ? extents.ofAssignments(owner.name, pragma.subject ?? '')
      : isOwnBlock
        ? [extents.between(...block)]
        : undefined;
    pragmas.push({ ...pragma, position, loop: loop && loops.get(loop), extents: lines });
    if (pragma.kind === 'top' && pragma.options.name === tops[0]) aliased.push(owner.name);
    let start = next;
    while (tokens[start - 1].text === ':' && isIdentifier(tokens[start - 2].text)) start -= 2;
    const [before, isLabelled] = [tokens[start - 1].text, tokens[next - 1].text === ':'];
    const startsLoop = ['for', 'while', 'do'].includes(tokens[next].text);
    if (next <= owner.body[0]) follow(tokens[owner.body[0]], `${call};`);
    else if (tokens[next].text === 'else') follow(tokens[next], `if (${call}, 0) {} else`);
    // Where one statement is expected, the marker must not take its place.
    else if ([')', 'else', 'do'].includes(before) || (isLabelled && startsLoop))
      edit.insert = `if (${call}, 0) {} else`;
    else edit.insert = `${call};`;
  };

  let next = 0;
  for (const token of all) {
    if (token.text[0] === '#') placePragma(token, next);
    else next++;
  }

  const markTop = (func: FunctionOutline): void => {
    const witnesses = outline.parametersOf(func).map((indices) =>
      witness(
        indices.map((at) => tokens[at]),
        language,
      ),
    );
    follow(tokens[func.body[0]], witnesses.join(' '));
  };
  outline.functions
    .filter(({ name }) => [...tops, ...aliased].some((top) => name === top.split('::').at(-1)))
    .forEach(markTop);

  // Hardware starts a task once whatever its storage, and must not see the test that C++ makes for that.
  for (const [at, token] of source.includes('__hlsh_task') ? tokens.entries() : []) {
    if (token.text !== 'static' && token.text !== 'thread_local') continue;
    const rest = tokens.slice(at + 1, at + 6).map(({ text }) => text);
    if (/^((static|thread_local) )?(hls :: )?task \w/.test(rest.join(' ')))
      edits.push({ at: token, remove: token.text.length, insert: '' });
  }

  // LLVM splits a loop that has several back edges into a nest; `for` gives `continue` a single one.
  for (const { first, last } of outline.loops) {
    if (tokens[first].text !== 'while' || !tokens.slice(first, last).some(({ text }) => text === 'continue'))
      continue;
    edits.push(
      { at: tokens[first], remove: 5, insert: 'for' },
      { at: tokens[first + 1], remove: 1, insert: '(;' },
    );
    edits.push({ at: tokens[outline.partner[first + 1]], remove: 1, insert: '; (void)0)' });
  }

  const labelsIn = ({ body }: FunctionOutline): string[] =>
    tokens.slice(...body).flatMap(({ text }, offset) => {
      const at = body[0] + offset;
      const startsStatement =
        offset > 0 && [';', '{', '}', ')', ':', 'else', 'do'].includes(tokens[at - 1].text);
      return startsStatement && tokens[at + 1].text === ':' && isIdentifier(text) && text !== 'default'
        ? [text]
        : [];
    });
  return {
    text: applyEdits(source, [...edits, ...additions.values()]),
    pragmas,
    extents,
    aliased: aliased.at(0),
    lingering: lingeringNames(tokens, outline),
    loops: [...loops.values()],
    functions: outline.functions
      .filter(({ name }) => isIdentifier(name) && !name.startsWith('__hlsh'))
      .map((func) => ({
        function: func.name,
        labels: [
          ...labelsIn(func),
          ...(loopPrefix ? loopsIn(func).flatMap((loop) => madeLabels.get(loop) ?? []) : []),
        ],
      })),
  };
}
