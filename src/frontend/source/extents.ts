// The lines of source that a directive on a block or on a computed variable covers.

import type { FunctionOutline, Outline } from './outline.js';
import type { Token } from './tokens.js';

export interface Extent {
  file: string;
  first: number;
  last: number;
}

export class Extents {
  constructor(
    private readonly tokens: Token[],
    private readonly outline: Outline,
  ) {}

  between(first: number, last: number): Extent {
    return { file: this.tokens[first].file, first: this.tokens[first].line, last: this.tokens[last].line };
  }

  /** The braces around the token, unless they are the function's own. */
  blockAround(at: number, { body }: FunctionOutline): [open: number, close: number] | undefined {
    for (let open = at - 1; open > body[0]; open--)
      if (this.tokens[open].text === '{' && this.outline.partner[open] >= at)
        return [open, this.outline.partner[open]];
    return undefined;
  }

  private search(func: string, name: string, extentAt: (at: number) => Extent | undefined): Extent[] {
    const found: Extent[] = [];
    for (const { body } of this.outline.functions.filter((each) => each.name === func)) {
      for (let at = body[0]; at < body[1]; at++) {
        const extent = this.tokens[at].text === name ? extentAt(at) : undefined;
        if (extent) found.push(extent);
      }
    }
    return found;
  }

  ofLabel(func: string, label: string): Extent[] {
    return this.search(func, label, (at) =>
      this.tokens[at + 1].text === ':' ? this.between(at, this.outline.endOfStatement(at)) : undefined,
    );
  }

  /** The statements that assign to the variable, or to an element or member of it. */
  ofAssignments(func: string, subject: string): Extent[] {
    const { tokens, outline } = this;
    return this.search(func, /\w+/.exec(subject)?.[0] ?? '', (at) => {
      let next = at + 1;
      while (tokens[next].text === '[' || tokens[next].text === '.')
        next = tokens[next].text === '[' ? outline.partner[next] + 1 : next + 2;
      const operator = tokens
        .slice(next, next + 3)
        .map(({ text }) => text)
        .join('');
      return /^([-+*/%&|^]|<<|>>)?=(?!=)/.test(operator)
        ? this.between(at, outline.endOfStatement(at))
        : undefined;
    });
  }
}
