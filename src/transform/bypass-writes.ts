// In a pipeline that reads and writes a RAM at addresses that come from data, as a histogram does, the
// read compares its address with those of the latest writes and takes their data where they agree. It then
// need not wait for those writes to land.

import { nestOf } from '../analysis/dependence.js';
import type { Directive } from '../directives/directive.js';
import {
  type Func,
  isMemoryAccess,
  type Loop,
  type MemoryAccess,
  type Op,
  type Phi,
  type Program,
} from '../ir/ir.js';
import { Rewriter } from '../ir/rewriter.js';
import { coreOf, type Memory } from '../ir/storage.js';
import { calleesFirst, forEachOp, loopsOf } from '../ir/walk.js';
import { directiveOf, directivesAt, directivesWithin, type PassContext, targetInterval } from './context.js';

interface Pair {
  read: MemoryAccess;
  write: MemoryAccess;
}

/** The user's word on what iterations share makes the bypass needless. */
export function isSpokenFor(memory: Memory, directives: Directive[]): boolean {
  return directives.some(
    (directive) =>
      directive.kind === 'dependence' &&
      directive.options.type !== 'intra' &&
      (directive.subject === undefined || memory.directives.includes(directive)),
  );
}

function pairsIn(program: Program, { info, inner }: Loop, directives: Directive[]): Pair[] {
  if (targetInterval(info) !== 1 || directiveOf(info, 'pipeline')?.options.rewind) return [];
  const accesses = new Map<Memory, MemoryAccess[]>();
  for (const op of inner.body.filter(isMemoryAccess))
    if (!accesses.get(op.memory)?.push(op)) accesses.set(op.memory, [op]);
  const followsData = ({ pattern }: MemoryAccess): boolean =>
    [...(pattern?.symbols.values() ?? [])].some(({ changesIn }) => changesIn.includes(nestOf(info).at(-1)!));
  return [...accesses].flatMap(([memory, ops]) => {
    const [read, write] = ['read', 'write'].map((kind) => ops.find(({ opcode }) => opcode === kind));
    const isPlain =
      memory.kind === 'ram' && !memory.volatile && !memory.lane && coreOf(memory).ports !== 'single';
    const fits = isPlain && ops.length === 2 && ops.every(followsData) && !isSpokenFor(memory, directives);
    const isRare = ops.some((op) => directivesAt(program, op, 'occurrence').length > 0);
    return fits && !isRare && read && write ? { read, write } : [];
  });
}

class Bypasser extends Rewriter {
  /** For each read, whether the iteration before wrote, where, and what. */
  private readonly earlier = new Map<Op, { write: MemoryAccess; phis: Phi[] }>();
  private readonly written = new Map<Op, Op[]>();

  constructor(
    program: Program,
    private readonly pairs: Map<Loop, Pair[]>,
  ) {
    super(program);
  }

  protected override rewriteLoopBody(old: Loop): void {
    const { build } = this;
    const pairs = this.pairs.get(old) ?? [];
    for (const { read, write } of pairs) {
      const initials = [build.bit(false), ...write.args.map(({ width }) => build.undefined(width))];
      const names = ['was_written', 'last_address', 'last_data'].map(
        (name) => `${write.memory.name}_${name}`,
      );
      this.earlier.set(read, {
        write,
        phis: initials.map((initial, at) => build.phi(build.scope.loop, initial, names[at])),
      });
    }
    super.rewriteLoopBody(old);
    for (const { read, write } of pairs)
      this.earlier.get(read)?.phis.forEach((phi, at) => (phi.next = this.written.get(write)?.[at] ?? phi));
  }

  protected override rewrite(old: Op): Op {
    const { build } = this;
    if (old.opcode === 'write') this.written.set(old, [this.guard(old), ...this.guardedArguments(old)]);
    const earlier = this.earlier.get(old);
    if (!earlier || !isMemoryAccess(old) || !old.pattern) return super.rewrite(old);
    const [address] = this.guardedArguments(old);
    const pattern = { ...old.pattern, isBypassed: true };
    const word = this.keepRange(build.access('read', old.memory, [address], this.guard(old), pattern), old);
    const own = this.written.get(earlier.write);
    return [earlier.phis, ...(own ? [own] : [])].reduce<Op>(
      (value, [happened, where, data]) =>
        build.select(build.and(happened, build.plain('eq', [where, address])), data, value),
      word,
    );
  }
}

export function bypassWrites({ program }: PassContext): boolean {
  const bypass = (func: Func): boolean => {
    const pairs = new Map<Loop, Pair[]>();
    const directives = directivesWithin(func);
    forEachOp(func.scope, (op) => {
      const found = op.opcode === 'loop' ? pairsIn(program, op, directives) : [];
      if (op.opcode === 'loop' && found.length > 0) pairs.set(op, found);
    });
    if (pairs.size > 0) new Bypasser(program, pairs).run(func);
    return pairs.size > 0;
  };
  return (
    calleesFirst(program.top).filter((func) => loopsOf(func.scope).length > 0 && bypass(func)).length > 0
  );
}
