// Cheap, incomplete reasoning about one-bit values: each is read as a conjunction of literals.

import { constantOf, isTrue, isZero, type Op } from './ir.js';

export interface Literal {
  op: Op;
  holds: boolean;
}

/** Guards in unrolled code form long chains; the newest links are the ones that matter. */
const MOST_LITERALS = 24;

/** Facts that follow when `condition` is `holds`, the compound ones included. */
export function consequences(condition: Op, holds = true): Literal[] {
  const found: Literal[] = [{ op: condition, holds }];
  for (let at = 0; at < found.length && found.length < MOST_LITERALS; at++) {
    const { op, holds: value } = found[at];
    if (op.opcode === 'not') found.push({ op: op.args[0], holds: !value });
    else if (op.opcode === (value ? 'and' : 'or')) {
      found.push({ op: op.args[0], holds: value }, { op: op.args[1], holds: value });
    }
  }
  return found;
}

/** The simple literals whose conjunction is exactly `condition`. */
export function conjuncts(condition: Op): Literal[] {
  const found: Literal[] = [];
  const pending: Literal[] = isTrue(condition) ? [] : [{ op: condition, holds: true }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { op, holds } = next;
    if (op.opcode === 'not') pending.push({ op: op.args[0], holds: !holds });
    else if (op.opcode === (holds ? 'and' : 'or') && found.length + pending.length < MOST_LITERALS) {
      pending.push({ op: op.args[1], holds }, { op: op.args[0], holds });
    } else found.push(next);
  }
  return found;
}

function comparesDifferently(a: Op, b: Op): boolean {
  if (a.opcode !== 'eq' || b.opcode !== 'eq' || a.args[0] !== b.args[0]) return false;
  const [left, right] = [constantOf(a.args[1]), constantOf(b.args[1])];
  return left !== undefined && right !== undefined && left !== right;
}

/** The value that `condition` must have given the facts, if they settle it. */
export function decide(condition: Op, facts: Literal[], depth = 3): boolean | undefined {
  if (condition.opcode === 'constant') return condition.value === 1n;
  for (const { op, holds } of facts) {
    if (op === condition) return holds;
    if (holds && comparesDifferently(op, condition)) return false;
  }
  if (condition.opcode === 'not') {
    const inner = decide(condition.args[0], facts, depth);
    return inner === undefined ? undefined : !inner;
  }
  if (depth === 0 || (condition.opcode !== 'and' && condition.opcode !== 'or')) return undefined;
  const dominant = condition.opcode === 'or';
  const [left, right] = condition.args.map((arg) => decide(arg, facts, depth - 1));
  if (left === dominant || right === dominant) return dominant;
  return left === undefined || right === undefined ? undefined : !dominant;
}

export function implies(premise: Op, conclusion: Op): boolean {
  return premise === conclusion || isTrue(conclusion) || decide(conclusion, consequences(premise)) === true;
}

/** Whether the two can never hold together. */
export function excludes(a: Op, b: Op): boolean {
  if (a.opcode === 'constant' || b.opcode === 'constant') return isZero(a) || isZero(b);
  const facts = consequences(a);
  return consequences(b).some(({ op, holds }) => decide(op, facts, 0) === !holds);
}

/** `value` with the selections that `guard` settles taken. */
export function assuming(value: Op, guard: Op): Op {
  if (value.opcode !== 'select' || guard.opcode === 'constant') return value;
  const facts = consequences(guard);
  while (value.opcode === 'select') {
    const taken = decide(value.args[0], facts);
    if (taken === undefined) break;
    value = value.args[taken ? 1 : 2];
  }
  return value;
}
