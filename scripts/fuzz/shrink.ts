// Shrinks a failing case for as long as it fails in the same way: by blocks, by lines, then within lines.
// The native run turns down a candidate that no longer compiles or has become undefined.

import type { Case } from './case.js';
import type { Checker } from './checker.js';
import { signatureOf, type Verdict } from './verdict.js';

const balanceOf = (line: string): number => line.split('{').length - line.split('}').length;

/** The line after the statement or block that starts at `start`. */
function endOf(lines: string[], start: number): number {
  let end = start;
  let depth = 0;
  do depth += balanceOf(lines[end++]);
  while (
    end < lines.length &&
    (depth > 0 ||
      /^\s*(\{\s*|else\s*)$/.test(lines[end]) ||
      /^\s*(for \(.*\)|if \(.*\)|else)$/.test(lines[end - 1]))
  );
  return end;
}

/** Where each pair of round brackets opens and closes, outermost first. */
function groupsOf(line: string): [number, number][] {
  const open: number[] = [];
  const groups: [number, number][] = [];
  [...line].forEach((character, at) => {
    if (character === '(') open.push(at);
    else if (character === ')' && open.length > 0) groups.push([open.pop()!, at + 1]);
  });
  return groups.sort(([first], [second]) => first - second);
}

/** The line with one operand, call or assigned value made a constant, or replaced by a part of itself. */
function simplerLines(line: string): string[] {
  const assigned = line.replace(/^(\s*[^({]*? [-+^]?= ).{8,};$/, '$11;');
  const simpler = groupsOf(line).flatMap(([open, close]) => {
    const name = /\w*$/.exec(line.slice(0, open))![0];
    const inside = line.slice(open + 1, close - 1);
    const isOperand =
      /[-+*/%&|^<>=?,]/.test(inside) && !inside.includes(';') && !/^static|\.\w+$/.test(line.slice(0, open));
    if (!isOperand) return [];
    const parts = groupsOf(inside)
      .map(([from, to]) => inside.slice(from, to))
      .filter((part) => part.includes(' '));
    return ['(1)', '(0)', ...parts.slice(0, 1)].map(
      (text) => line.slice(0, open - name.length) + text + line.slice(close),
    );
  });
  return [assigned, ...simpler].filter((each) => each.length < line.length);
}

/** Removing one of these could only make a case that does not compile. */
const needed = /^\s*(#include|#pragma pack|\}|\{\s*$|else\s*$|return sum;)|^\w+ top\(/;

class Shrinker {
  private lines: string[];
  private readonly bench: string;
  private readonly tried = new Set<string>();

  constructor(
    private readonly subject: Case,
    private readonly verdict: Verdict,
    private readonly checker: Checker,
    private attempts: number,
  ) {
    const end = subject.text.indexOf('#ifndef __SYNTHESIS__');
    this.lines = subject.text.slice(0, end).trimEnd().split('\n');
    this.bench = subject.text.slice(end);
  }

  private caseOf(lines: string[]): Case {
    return { ...this.subject, text: [...lines, this.bench].join('\n') };
  }

  private async accept(lines: string[]): Promise<boolean> {
    const candidate = this.caseOf(lines);
    if (this.tried.has(candidate.text) || this.attempts-- <= 0) return false;
    this.tried.add(candidate.text);
    const found = await this.checker.check(candidate, this.verdict.stage);
    if (signatureOf(found) !== signatureOf(this.verdict)) return false;
    this.lines = lines;
    return true;
  }

  /** A declaration cannot go while its name is used elsewhere. */
  private isUsed(start: number, end: number): boolean {
    const name =
      /^\s*(?:static |const |volatile |struct |union )*[\w:]+(?:<.*>)?[ *]+(?:const |volatile |[ *])*([a-z]\w*) ?[=;[(]/.exec(
        this.lines[start],
      )?.[1];
    const rest = this.lines.toSpliced(start, end - start).filter((line) => !/^static .*\);$/.test(line));
    return (
      name !== undefined &&
      !/^\s*(return|goto)\b/.test(this.lines[start]) &&
      new RegExp(`\\b${name}\\b`).test(rest.join('\n'))
    );
  }

  /** Those that match all go at once if they can, and otherwise half by half. */
  private async dropAll(pattern: RegExp): Promise<void> {
    const drop = async (group: string[]): Promise<void> => {
      if (group.length === 0 || (await this.accept(this.lines.filter((line) => !group.includes(line)))))
        return;
      if (group.length === 1) return;
      await drop(group.slice(0, group.length >> 1));
      await drop(group.slice(group.length >> 1));
    };
    await drop([...new Set(this.lines.filter((line) => pattern.test(line)))]);
  }

  /** Outer statements go first, and at each depth the later ones, which use the earlier. */
  private async dropStatements(): Promise<void> {
    for (let depth = 1; depth < 8; depth++) await this.dropAtDepth(depth);
    await this.dropAtDepth(0);
  }

  private async dropAtDepth(depth: number): Promise<void> {
    for (let start = this.lines.length - 1; start >= 0; start--) {
      const { lines } = this;
      const own = lines.slice(0, start).reduce((sum, line) => sum + balanceOf(line), 0);
      if (own !== depth || needed.test(lines[start])) continue;
      const end = endOf(lines, start);
      if (this.isUsed(start, end) || (await this.accept(lines.toSpliced(start, end - start)))) continue;
      const isWrapper = end > start + 1 && /^\s*(if|for) \(/.test(lines[start]);
      if (isWrapper) await this.accept(lines.with(start, lines[start].endsWith('{') ? '{' : ''));
    }
    this.lines = this.lines.filter((line) => line !== '');
  }

  private async simplifyLines(): Promise<void> {
    for (let at = 0; at < this.lines.length; at++) {
      if (/^\s*(#|\/\/)|^\w+ top\(/.test(this.lines[at])) continue;
      for (let choice = 0; choice < simplerLines(this.lines[at]).length;)
        if (!(await this.accept(this.lines.with(at, simplerLines(this.lines[at])[choice])))) choice++;
    }
  }

  async run(): Promise<Case> {
    await this.dropAll(/^\/\/ |#pragma HLS/);
    await this.dropAll(/sum = 33 \* sum|\^= input/);
    for (let before = ''; before !== this.lines.join() && this.attempts > 0;) {
      before = this.lines.join();
      await this.dropStatements();
      await this.simplifyLines();
    }
    return this.caseOf(this.lines);
  }
}

export function shrink(subject: Case, verdict: Verdict, checker: Checker, attempts: number): Promise<Case> {
  return new Shrinker(subject, verdict, checker, attempts).run();
}
