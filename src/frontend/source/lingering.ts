// A plain variable that a loop's body declares with no value still holds that of the last iteration, on a
// processor and in the vendor's hardware. C does not promise that, but designs rely on it, the manual's own
// convolution among them. clang is told to clear every variable, so for these the clearing is moved to the
// start of the function.

import type { Outline } from './outline.js';
import { isIdentifier, type Token } from './tokens.js';

const notTypes = /^(return|goto|break|continue|else|do|delete|throw|using|typedef|static|extern|ap_\w+)$/;

/** The names that the statement at `at` declares with no value, and the index of its last token. */
function declaredAt(tokens: Token[], { partner }: Outline, at: number): { names: string[]; end: number } {
  const names: string[] = [];
  const text = (index: number): string | undefined => (tokens[index] as Token | undefined)?.text;
  let end = at;
  while (isIdentifier(text(end)) || text(end) === '::')
    if (notTypes.test(text(end++) ?? '')) return { names, end };
  if (end - at < 2 || text(end - 2) === '::') return { names, end };
  for (const first = --end; end < tokens.length && text(end) !== ';'; end = (partner[end] ?? end) + 1) {
    const isBare = (end === first || text(end - 1) === ',') && [',', ';'].includes(text(end + 1) ?? '');
    if (isBare) names.push(tokens[end].text);
  }
  return { names, end };
}

/** Whether the first thing done with the variable is an assignment that a path can go round. */
function mayBeSkipped(tokens: Token[], name: string, from: number, last: number): boolean {
  let depth = 0;
  for (let at = from; at < last && depth >= 0; at++) {
    const { text } = tokens[at];
    depth += Number(text === '{') - Number(text === '}');
    if (text !== name) continue;
    const [before, after] = [tokens[at - 1].text, tokens[at + 1].text];
    const isSure = depth === 0 && after === '=' && [';', '}', '('].includes(before);
    return !isSure && after !== '.' && after !== '[';
  }
  return false;
}

/** Errs towards too many, which costs only the time of `keepAcrossIterations`. */
export function lingeringNames(tokens: Token[], outline: Outline): string[] {
  const found = new Set<string>();
  let covered = 0;
  for (const { first, last } of outline.loops) {
    for (let at = Math.max(first, covered); at < last; at++) {
      if (![';', '{', '}'].includes(tokens[at].text)) continue;
      const { names, end } = declaredAt(tokens, outline, at + 1);
      for (const name of names) if (mayBeSkipped(tokens, name, end, last)) found.add(name);
    }
    covered = Math.max(covered, last);
  }
  return [...found];
}

/** Takes and gives LLVM's text, as clang writes it. */
export function keepAcrossIterations(text: string, names: string[]): string {
  const clearing =
    /^( {2}store (?:i\d+|half|float|double) 0[\d.e+xH]*, ptr (%[\w.]+), align \d+).*!annotation.*\n/gm;
  const isNamed = (variable: string): boolean =>
    names.some((name) => variable.startsWith(`%${name}`) && /^\d*$/.test(variable.slice(name.length + 1)));
  return text.replace(/^define .*\n[^]*?^\}$/gm, (body) => {
    const moved = new Map<string, string>();
    const rest = body.replace(clearing, (line, store: string, variable: string) => {
      // The arbitrary-precision types are structs, which simulation too clears each time.
      if (!isNamed(variable) || body.includes(`  ${variable} = alloca %`)) return line;
      moved.set(variable, `\n${store}`);
      return '';
    });
    return moved.size === 0
      ? body
      : rest.replace(
          /^ {2}(%[\w.]+) = alloca .*$/gm,
          (line, variable: string) => line + (moved.get(variable) ?? ''),
        );
  });
}
