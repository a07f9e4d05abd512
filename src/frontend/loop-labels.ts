// The names by which a command can find a loop: its label, or with none `@` and its line.

import type { LoopInfo, Scope } from '../ir/ir.js';
import { loopsOf } from '../ir/walk.js';

export function isLineLabel(label: string): boolean {
  return /^@\d+(\.\d+)?$/.test(label);
}

/** For a body as it was translated. The second loop with no label on line 12 is `@12.2`. */
export function labelledLoops(scope: Scope, onLine = new Map<number, number>()): [LoopInfo, string][] {
  return loopsOf(scope).flatMap(({ info, inner }): [LoopInfo, string][] => {
    let label = info.name;
    if (!label && info.position && !info.generated) {
      const { line } = info.position;
      const count = (onLine.get(line) ?? 0) + 1;
      onLine.set(line, count);
      label = count === 1 ? `@${line}` : `@${line}.${count}`;
    }
    const inside = labelledLoops(inner, onLine);
    return label ? [[info, label], ...inside] : inside;
  });
}
