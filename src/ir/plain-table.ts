// Finds an equal operation among those made so far. A `Map` of buckets costs several objects for each.

import type { Op, Plain, PlainOpcode } from './ir.js';

function hashOf(args: Op[], width: number, from: number): number {
  let hash = from * 1021 + width;
  for (let at = 0; at < args.length; at++) hash = Math.imul(hash + args[at].id, 0x9e3779b1) ^ (hash >>> 15);
  return (hash ^ (hash >>> 16)) & 0x3fffffff;
}

function areSame(left: Op[], right: Op[]): boolean {
  if (left.length !== right.length) return false;
  for (let at = 0; at < left.length; at++) if (left[at] !== right[at]) return false;
  return true;
}

export class PlainTable {
  private readonly ops: Plain[] = [];
  /** Open addressing, in pairs: a hash, and one more than the operation's place in `ops`. */
  private slots = new Int32Array(16);

  find(opcode: PlainOpcode, args: Op[], width: number, from: number): Plain | undefined {
    const { slots } = this;
    const hash = hashOf(args, width, from);
    for (let at = (2 * hash) & (slots.length - 1); slots[at + 1] > 0; at = (at + 2) & (slots.length - 1)) {
      if (slots[at] !== hash) continue;
      const known = this.ops[slots[at + 1] - 1];
      if (
        known.opcode === opcode &&
        known.width === width &&
        known.from === from &&
        areSame(known.args, args)
      )
        return known;
    }
    return undefined;
  }

  add(op: Plain): void {
    const old = this.slots;
    if (4 * this.ops.push(op) > old.length) {
      this.slots = new Int32Array(4 * old.length);
      for (let at = 0; at < old.length; at += 2) if (old[at + 1] > 0) this.place(old[at], old[at + 1]);
    }
    this.place(hashOf(op.args, op.width, op.from), this.ops.length);
  }

  private place(hash: number, entry: number): void {
    const { slots } = this;
    let at = (2 * hash) & (slots.length - 1);
    while (slots[at + 1] > 0) at = (at + 2) & (slots.length - 1);
    slots[at] = hash;
    slots[at + 1] = entry;
  }
}
