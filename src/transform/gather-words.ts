// A word goes through a stream once, but C may name it often: `x[i] * x[i]`, `y[i] = 0; y[i] += a`, or
// one member of a struct after another. This leaves one read, or one write, of each whole word.

import { excludes, implies } from '../ir/conditions.js';
import {
  type Func,
  isEffect,
  isMemoryAccess,
  isTrue,
  type MemoryAccess,
  type Op,
  type Program,
  type Scope,
} from '../ir/ir.js';
import type { Memory } from '../ir/storage.js';
import { calleesFirst, forEachOp } from '../ir/walk.js';
import type { PassContext } from './context.js';
import { localRegister } from '../ir/local-memories.js';
import { promoteRegisters } from './promote-registers.js';
import { Simplifier } from './simplify.js';

/** The words of `parts`, side by side from the least significant, are those of `whole`. */
export interface Joint {
  whole: Memory;
  parts: Memory[];
}

/** The accesses of one function to one word. */
interface Word {
  joint: Joint;
  /** The scope in which the address stays the same. */
  home: Scope;
  isWritten: boolean;
  accesses: MemoryAccess[];
}

interface Holding {
  registers: Memory[];
  /** Whether the word has been fetched, or has been written. */
  flag: Memory;
}

/** The operation of `scope` that is `op`, or is a loop around it. */
function itemIn(scope: Scope, op: Op): Op {
  while (op.scope !== scope && op.scope.loop) op = op.scope.loop;
  return op;
}

function isCertainIn(scope: Scope, op: Op): boolean {
  const { loop } = op.scope;
  return isEffect(op) && isTrue(op.guard) && (op.scope === scope || !loop || isCertainIn(scope, loop));
}

/** Whether a read can only see what the function itself has written to the word. */
function readsOwnWrite(read: MemoryAccess, { accesses, home }: Word): boolean {
  return accesses.some(
    (write) =>
      write.opcode === 'write' &&
      write.memory === read.memory &&
      (isCertainIn(home, write) || (write.scope === read.scope && implies(read.guard, write.guard))),
  );
}

/** Through a volatile pointer, a member that comes again begins the next word, unless in the other arm of a branch. */
function isNextWord({ memory, guard }: MemoryAccess, { accesses, joint }: Word): boolean {
  const before = accesses.filter((each) => !excludes(each.guard, guard));
  if (before.length > 0) return before.some((each) => each.memory === memory);
  return joint.parts.every((part) => accesses.some((each) => each.memory === part));
}

function wordsOf(func: Func, joints: Map<Memory, Joint>): Word[] {
  const open = new Map<string, Word>();
  const words: Word[] = [];
  const numbers = new Map([...joints.values()].map((joint, number) => [joint, number]));
  forEachOp(func.scope, (op) => {
    if (!isMemoryAccess(op)) return;
    const joint = joints.get(op.memory);
    if (!joint) return;
    const address = op.memory.kind === 'ram' ? op.args[0] : undefined;
    const { volatile } = op.memory;
    const keyOf = (writes: boolean): string => `${numbers.get(joint)} ${address?.id} ${writes}`;
    const written = open.get(keyOf(true));
    const isWritten = op.opcode === 'write' || (!volatile && !!written && readsOwnWrite(op, written));
    let word = open.get(keyOf(isWritten));
    const startsAnew = volatile && word !== undefined && isNextWord(op, word);
    if (!word || startsAnew || (volatile && word.home !== op.scope)) {
      const home = volatile ? op.scope : (address?.scope ?? func.scope);
      open.set(keyOf(isWritten), (word = { joint, home, isWritten, accesses: [] }));
      words.push(word);
    }
    word.accesses.push(op);
  });
  return words.filter(
    ({ joint, home, accesses }) =>
      joint.parts.length > 1 || accesses.length > 1 || accesses[0].scope !== home,
  );
}

class Gatherer extends Simplifier {
  private readonly opening = new Map<Op, Word[]>();
  private readonly closing = new Map<Op, Word[]>();
  private readonly wordOf = new Map<Op, Word>();
  private readonly holdings = new Map<Word, Holding>();

  constructor(program: Program, func: Func, words: Word[]) {
    super(program);
    const note = (places: Map<Op, Word[]>, op: Op, word: Word): unknown =>
      places.set(itemIn(word.home, op), [...(places.get(itemIn(word.home, op)) ?? []), word]);
    for (const word of words) {
      const { accesses, joint } = word;
      note(this.opening, accesses[0], word);
      if (word.isWritten)
        note(this.closing, accesses.findLast(({ opcode }) => opcode === 'write') ?? accesses[0], word);
      for (const access of accesses) this.wordOf.set(access, word);
      this.holdings.set(word, {
        registers: joint.parts.map(({ name, width }) => localRegister(func, `${name}_word`, width)),
        flag: localRegister(func, `${joint.whole.name}_moved`, 1),
      });
    }
  }

  private holding(word: Word): Holding {
    const holding = this.holdings.get(word);
    if (!holding) throw new Error('a word has no registers');
    return holding;
  }

  private addressOf({ joint, accesses }: Word): Op[] {
    return joint.whole.kind === 'ram' ? [this.value(accesses[0].args[0])] : [];
  }

  private take(register: Memory): Op {
    return this.build.access('read', register, [], this.build.bit(true));
  }

  private fetch(word: Word, guard: Op): void {
    const { build } = this;
    const { registers, flag } = this.holding(word);
    const when = build.and(guard, build.not(this.take(flag)));
    const value = build.access('read', word.joint.whole, this.addressOf(word), when);
    let bit = 0;
    for (const register of registers) {
      build.access('write', register, [build.slice(value, bit, register.width)], when);
      bit += register.width;
    }
    build.access('write', flag, [build.bit(true)], guard);
  }

  private open(word: Word): void {
    const { build } = this;
    const { registers, flag } = this.holding(word);
    for (const register of [flag, ...registers]) {
      const isSent = register === flag || (word.isWritten && registers.length > 1);
      const value = isSent ? build.constant(register.width, 0n) : build.undefined(register.width);
      build.access('write', register, [value], build.bit(true));
    }
    const isCertain = word.accesses.some((access) => isCertainIn(word.home, access));
    if (isCertain && word.isWritten) build.access('write', flag, [build.bit(true)], build.bit(true));
    else if (isCertain) this.fetch(word, build.bit(true));
  }

  private close(word: Word): void {
    const { registers, flag } = this.holding(word);
    const value = this.build.concat(registers.map((register) => this.take(register)).reverse());
    this.build.access('write', word.joint.whole, [...this.addressOf(word), value], this.take(flag));
  }

  private redirect(old: MemoryAccess, word: Word): Op {
    const { build } = this;
    const { registers, flag } = this.holding(word);
    const [register, guard] = [registers[word.joint.parts.indexOf(old.memory)], this.guard(old)];
    const isSettled = word.accesses.some((access) => isCertainIn(word.home, access));
    if (old.opcode === 'read') {
      if (!word.isWritten && !isSettled) this.fetch(word, guard);
      return this.take(register);
    }
    if (!isSettled) build.access('write', flag, [build.bit(true)], guard);
    return build.access('write', register, this.guardedArguments(old).slice(-1), guard);
  }

  protected override rewrite(old: Op): Op {
    for (const word of this.opening.get(old) ?? []) this.open(word);
    const word = this.wordOf.get(old);
    const image = word && isMemoryAccess(old) ? this.redirect(old, word) : super.rewrite(old);
    for (const each of this.closing.get(old) ?? []) this.close(each);
    return image;
  }
}

export function gatherWords(context: PassContext, joints: Joint[]): void {
  const { program } = context;
  const byPart = new Map(joints.flatMap((joint) => joint.parts.map((part) => [part, joint] as const)));
  let changed = false;
  for (const func of calleesFirst(program.top)) {
    const words = wordsOf(func, byPart);
    if (words.length > 0) new Gatherer(program, func, words).run(func);
    changed ||= words.length > 0;
  }
  if (changed) promoteRegisters(context);
  program.ports = [...new Set(program.ports.map((memory) => byPart.get(memory)?.whole ?? memory))];
}
