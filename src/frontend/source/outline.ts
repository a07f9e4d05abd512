// Finds function bodies and loops in a token list. It knows brackets and statements, and no more of C++.

import { isIdentifier, type Token } from './tokens.js';

export interface FunctionOutline {
  name: string;
  /** Token indices of the parameter list's parentheses and of the body's braces. */
  parameters: [number, number];
  body: [number, number];
}

export interface LoopOutline {
  /** Token indices of the keyword and of the statement's last token. */
  first: number;
  last: number;
  label?: string;
}

const closers: Record<string, string | undefined> = { '(': ')', '[': ']', '{': '}' };
const notNames = new Set([
  '__attribute__',
  'noexcept',
  'throw',
  'decltype',
  'alignas',
  '__declspec',
  '__asm__',
]);

export class Outline {
  readonly functions: FunctionOutline[] = [];
  readonly loops: LoopOutline[] = [];
  /** For each opening bracket, the index of its partner. */
  readonly partner: number[] = [];

  /** `tokens` holds no pragmas. */
  constructor(private readonly tokens: Token[]) {
    const open: number[] = [];
    tokens.forEach(({ text }, at) => {
      if (text.length === 1 && closers[text]) open.push(at);
      else if (open.length > 0 && closers[tokens[open[open.length - 1]].text] === text)
        this.partner[open.pop() ?? 0] = at;
    });
    for (const at of open) this.partner[at] = tokens.length - 1;
    this.findFunctions();
  }

  private text(at: number): string | undefined {
    return (this.tokens[at] as Token | undefined)?.text;
  }

  private findFunctions(): void {
    let parameters: number | undefined;
    let initializer = false;
    let memberInitializers = false;
    for (let at = 0; at < this.tokens.length; at++) {
      const { text } = this.tokens[at];
      if (text === '(') {
        const isCallOperator = this.text(at - 1) === 'operator' && this.text(at + 1) === ')';
        if (!memberInitializers && !isCallOperator && !notNames.has(this.text(at - 1) ?? '')) parameters = at;
        at = this.partner[at];
      } else if (text === '=' && this.text(at + 1) === '{') initializer = true;
      else if (text === ':' && parameters !== undefined) memberInitializers = true;
      else if (
        text === '{' &&
        (initializer || (memberInitializers && ![')', '}'].includes(this.text(at - 1) ?? '')))
      ) {
        at = this.partner[at];
      } else if (text === '{' && parameters !== undefined) {
        const body: [number, number] = [at, this.partner[at]];
        this.functions.push({
          name: this.text(parameters - 1) ?? '',
          parameters: [parameters, this.partner[parameters]],
          body,
        });
        this.findLoops(body);
        at = body[1];
        [parameters, memberInitializers] = [undefined, false];
      } else if (text === ';' || text === '}' || text === 'struct' || text === 'class') {
        [parameters, initializer, memberInitializers] = [undefined, false, false];
      }
    }
  }

  private findLoops([open, close]: [number, number]): void {
    const tails = new Set<number>();
    for (let at = open; at < close; at++) {
      const { text } = this.tokens[at];
      if ((text !== 'for' && text !== 'while' && text !== 'do') || tails.has(at)) continue;
      if (text === 'do') tails.add(this.endOfStatement(at + 1) + 1);
      const labelled =
        this.text(at - 1) === ':' && isIdentifier(this.text(at - 2)) && this.text(at - 3) !== 'case';
      const label = labelled && this.text(at - 2) !== 'default' ? this.text(at - 2) : undefined;
      this.loops.push({ first: at, last: this.endOfStatement(at), label });
    }
  }

  /** The index of the last token of the statement that starts at `at`. */
  endOfStatement(at: number): number {
    const afterHead = (): number =>
      this.endOfStatement(this.partner[this.text(at + 1) === '(' ? at + 1 : at + 2] + 1);
    switch (this.text(at)) {
      case undefined:
        return this.tokens.length - 1;
      case '{':
        return this.partner[at];
      case 'for':
      case 'while':
      case 'switch':
        return afterHead();
      case 'if': {
        const end = afterHead();
        return this.text(end + 1) === 'else' ? this.endOfStatement(end + 2) : end;
      }
      case 'do':
        return (this.partner[this.endOfStatement(at + 1) + 2] ?? at) + 1;
      default:
        if (this.text(at + 1) === ':') return this.endOfStatement(at + 2);
        while (at < this.tokens.length - 1 && this.text(at) !== ';') at = (this.partner[at] ?? at) + 1;
        return at;
    }
  }

  /** The token indices of each parameter, without its default value. */
  parametersOf({ parameters: [open, close] }: FunctionOutline): number[][] {
    const parameters: number[][] = [[]];
    let [angles, inDefault] = [0, false];
    for (let at = open + 1; at < close; at++) {
      const { text } = this.tokens[at];
      if (text === '<' || text === '>') angles += text === '<' ? 1 : -1;
      if (angles <= 0 && text === ',') {
        parameters.push([]);
        inDefault = false;
      } else if (!(inDefault ||= angles <= 0 && text === '=')) {
        for (const end = this.partner[at] ?? at; at <= end; at++) parameters[parameters.length - 1].push(at);
        at--;
      }
    }
    return parameters;
  }
}
