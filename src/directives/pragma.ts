// Reads `#pragma HLS ...` by the table of directives.

import { directiveMessages } from '../messages/catalogue/directives.js';
import { HlsError, type SourcePosition } from '../messages/message.js';
import { suggestion } from '../messages/nearest.js';
import { describeOwner } from './check.js';
import type { DirectiveKind, Pragma } from './directive.js';
import { describeValue, findOption, parseValue } from './option.js';
import { splitPragma, type PragmaItem } from './pragma-items.js';
import { directiveKinds, directiveTable, findDirectiveKind, type DirectiveDeclaration } from './table.js';

export { checkDirective } from './check.js';
export { formatDirective } from './format.js';

/** Each word that may stand alone, in lower case, with the option and value that it means. */
export function bareWords({ options, bareValues = [] }: DirectiveDeclaration): Map<string, [string, string]> {
  const words = new Map<string, [string, string]>();
  for (const [name, option] of Object.entries(options)) {
    if (option.type === 'flag') words.set(name, [name, 'true']);
    if (!bareValues.includes(name)) continue;
    const values = option.type === 'choice' ? option.choices : ['true', 'false'];
    for (const value of values) words.set(value.toLowerCase(), [name, value]);
  }
  return words;
}

// A leading zero makes a C number octal, so that is left to the compiler.
const plainNumber = /^(-?[1-9]\d*|0|0x[\da-f]+)$/i;

function unquote(value: string): string {
  return /^"(?:\\.|[^"\\])*"$/.test(value) ? value.slice(1, -1).replace(/\\(.)/g, '$1') : value;
}

/** Builds a pragma from its items, whether they come from source text or from a solution's file. */
export function interpretItems(kind: DirectiveKind, items: PragmaItem[], owner: string): Pragma {
  const declaration = directiveTable[kind];
  const { subject, options } = declaration;
  const bare = bareWords(declaration);
  const pragma: Pragma = { kind, options: {}, expressions: {} };
  const given = new Map<string, string>();

  for (const item of items) {
    const word = item.name.toLowerCase();
    const meaning = item.value === undefined ? bare.get(word) : undefined;
    const name = meaning?.[0] ?? (word === subject?.key ? word : findOption(options, word));
    if (name === undefined) {
      const known = [...(subject ? [subject.key] : []), ...Object.keys(options), ...bare.keys()];
      const hint = suggestion(item.name, known) || 'This pragma takes none.';
      throw new HlsError(directiveMessages.unknownOption({ owner, option: item.name, suggestion: hint }));
    }
    const value = meaning?.[1] ?? item.value;
    if (!value) {
      const expected = name === subject?.key ? `${name}=NAME` : describeValue(options[name]);
      throw new HlsError(directiveMessages.missingValue({ owner, option: name, expected }));
    }
    const earlier = given.get(name);
    if (earlier !== undefined && earlier.toLowerCase() !== value.toLowerCase()) {
      const [first, second] = [`${name}=${earlier}`, `${name}=${value}`];
      throw new HlsError(directiveMessages.conflictingOptions({ owner, first, second }));
    }
    given.set(name, value);

    if (name === subject?.key) {
      if (kind !== 'interface' || value !== 'return') pragma.subject = value;
    } else if (options[name].type === 'integer' && !plainNumber.test(value)) pragma.expressions[name] = value;
    else pragma.options[name] = parseValue(owner, name, options[name], value);
  }

  if (subject && !subject.optional && pragma.subject === undefined) {
    const remedy = `Add ${subject.key}=NAME.`;
    throw new HlsError(directiveMessages.missingOption({ owner, option: subject.key, remedy }));
  }
  return pragma;
}

/** `text` is what follows `#pragma HLS`. */
export function parsePragma(text: string, position: SourcePosition): Pragma {
  const [, name, rest] = /^\s*(\w*)([^]*)$/.exec(text) ?? ['', '', ''];
  const kind = findDirectiveKind(name);
  if (kind === undefined) {
    const hint = suggestion(name, directiveKinds);
    throw new HlsError(directiveMessages.unknownPragma({ name, position, suggestion: hint }));
  }
  const owner = describeOwner(kind, position);
  const bare = bareWords(directiveTable[kind]);
  const items = splitPragma(rest, (word) => bare.has(word.toLowerCase()));
  if (!items) throw new HlsError(directiveMessages.pragmaSyntax({ owner, text: rest.trim() }));
  const unquoted = items.map((item) => ({ ...item, value: item.value && unquote(item.value) }));
  return interpretItems(kind, unquoted, owner);
}
