// Keeps a RAM word in a register for the length of a loop that uses only that word, as in `sum[i] += x`
// inside a loop over `j`, and reads before a loop a word that the loop never changes.

import { MemoryUse } from '../analysis/memory-use.js';
import { isAlwaysReadable } from '../analysis/safe-reads.js';
import {
  isMemoryAccess,
  isTrue,
  isZero,
  type Loop,
  type MemoryAccess,
  type Op,
  type Program,
} from '../ir/ir.js';
import type { Memory } from '../ir/storage.js';
import { forEachOp, isWithin } from '../ir/walk.js';
import type { PassContext } from './context.js';
import { forwardMemory } from './forward-memory.js';
import { promoteRegisters } from './promote-registers.js';
import { Simplifier } from './simplify.js';

/** The accesses of one word, which a register will stand in for. */
type Word = MemoryAccess[];

function wordsToHoist(loop: Loop, use: MemoryUse, taken: Set<Op>): Word[] {
  const byMemory = new Map<Memory, MemoryAccess[]>();
  const throughCalls = new Set<Memory>();
  forEachOp(loop.inner, (op) => {
    if (op.opcode === 'call')
      for (const memories of [use.of(op).read, use.of(op).written])
        for (const memory of memories) throughCalls.add(memory);
    if (!isMemoryAccess(op) || op.memory.kind !== 'ram' || op.memory.volatile || taken.has(op)) return;
    byMemory.set(op.memory, (byMemory.get(op.memory) ?? []).concat(op));
  });
  return [...byMemory].flatMap(([memory, accesses]) => {
    const byAddress = new Map<Op, Word>();
    for (const access of accesses)
      byAddress.set(access.args[0], (byAddress.get(access.args[0]) ?? []).concat(access));
    const isWritten = use.of(loop).written.has(memory);
    const areDistinct =
      byAddress.size === 1 || [...byAddress.keys()].every(({ opcode }) => opcode === 'constant');
    if (isWritten && (throughCalls.has(memory) || !areDistinct)) return [];
    return [...byAddress].flatMap(([address, word]) => {
      const isCertain = (access: MemoryAccess): boolean =>
        isTrue(access.guard) && access.scope === loop.inner;
      const isSafe = word.some(isCertain) || isAlwaysReadable(word[0]);
      // A word that is only written, and not always, would have to be read to be written back.
      const addsNoRead = word.some((access) => access.opcode === 'read' || isCertain(access));
      return !isWithin(address.scope, loop.inner) && isSafe && addsNoRead ? [word] : [];
    });
  });
}

class Hoister extends Simplifier {
  private readonly registers = new Map<Op, Memory>();

  constructor(
    program: Program,
    private readonly hoisted: Map<Loop, Word[]>,
    private readonly register: (memory: Memory) => Memory,
  ) {
    super(program);
  }

  protected override rewrite(old: Op): Op {
    const register = this.registers.get(old);
    if (!register || !isMemoryAccess(old)) return super.rewrite(old);
    return this.build.access(old.opcode, register, this.guardedArguments(old).slice(1), this.guard(old));
  }

  protected override rewriteLoop(old: Loop): void {
    const { build } = this;
    const guard = this.guard(old);
    const words = (isZero(guard) ? [] : (this.hoisted.get(old) ?? [])).map((word) => {
      const [{ memory, args, position }] = word;
      const [register, address] = [this.register(memory), this.value(args[0])];
      for (const access of word) this.registers.set(access, register);
      build.position = position;
      build.access('write', register, [build.access('read', memory, [address], guard)], build.bit(true));
      return { memory, register, address, write: word.find(({ opcode }) => opcode === 'write') };
    });
    build.position = old.position;
    super.rewriteLoop(old);
    for (const { memory, register, address, write } of words) {
      build.position = write?.position;
      if (write)
        build.access('write', memory, [address, build.access('read', register, [], build.bit(true))], guard);
    }
  }
}

/** More words than this would cost more in registers than they save in cycles. */
const MOST_WORDS = 64;

export function hoistAccesses(context: PassContext): boolean {
  const { program } = context;
  const use = new MemoryUse(program);
  let changed = false;
  for (const func of use.functions) {
    const hoisted = new Map<Loop, Word[]>();
    const taken = new Set<Op>();
    forEachOp(func.scope, (op) => {
      const words = op.opcode === 'loop' ? wordsToHoist(op, use, taken) : [];
      if (op.opcode !== 'loop' || words.length === 0 || words.length > MOST_WORDS) return;
      hoisted.set(op, words);
      for (const access of words.flat()) taken.add(access);
    });
    const register = (memory: Memory): Memory => {
      const object = {
        ...memory.object,
        lifetime: 'local' as const,
        owner: func,
        port: undefined,
        constant: false,
      };
      return {
        ...memory,
        name: `${memory.name}_word`,
        kind: 'register',
        words: 1,
        dimensions: [],
        initial: [],
        object,
      };
    };
    if (hoisted.size > 0) new Hoister(program, hoisted, register).run(func);
    changed ||= hoisted.size > 0;
  }
  // A word that is read before the loop may just have been written.
  return changed && promoteRegisters(context) && forwardMemory(context);
}
