// Spares RAM accesses: a read takes the value last read from or written to its word, an overwritten
// write is dropped, and a small ROM becomes logic. A read whose guard comes late is made without it.

import { LinearAnalysis } from '../analysis/linear.js';
import { MemoryUse } from '../analysis/memory-use.js';
import { isAlwaysReadable } from '../analysis/safe-reads.js';
import { assuming, implies } from '../ir/conditions.js';
import {
  type Func,
  isMemoryAccess,
  type Loop,
  type MemoryAccess,
  type Op,
  type Program,
  type Scope,
} from '../ir/ir.js';
import { hull, tighten } from '../ir/range.js';
import { isPort, type Memory } from '../ir/storage.js';
import { directiveOf, enclosingPipeline, type PassContext } from './context.js';
import { Simplifier } from './simplify.js';

/** A ROM of this many words is one LUT for each bit, and needs no cycle to read. */
const LOGIC_ROM_WORDS = 64;

interface Word {
  value: Op;
  /** The value is known to be the word's only while this holds. */
  when: Op;
  /** The write that put it there, for as long as nothing can have read it. */
  unread?: Op;
}

/** The known words of one memory: by the variable part of the address, and then by the constant. */
type Contents = Map<string, Map<bigint, Word>>;

class Forwarder extends Simplifier {
  private readonly linear = new LinearAnalysis();
  private known = new Map<Memory, Contents>();
  private readonly overwritten = new Set<Op>();
  /** New operations that wait for a RAM's data within their own scope. */
  private readonly late = new Set<Op>();
  private readonly counts = new Map<Scope, Map<Memory, number>>();

  constructor(
    program: Program,
    private readonly func: Func,
    private readonly use: MemoryUse,
    private readonly unread: Set<Memory>,
  ) {
    super(program);
  }

  protected override rewriteResults(func: Func): Op[] {
    this.sweep(this.build.root);
    return super.rewriteResults(func);
  }

  private sweep(scope: Scope): void {
    scope.body = scope.body.filter((op) => !this.overwritten.has(op));
  }

  private leave(op: Op): void {
    const { read, written } = this.use.of(op);
    for (const memory of written) this.known.delete(memory);
    for (const memory of read)
      for (const words of this.known.get(memory)?.values() ?? [])
        for (const word of words.values()) word.unread = undefined;
  }

  protected override rewriteLoopBody(old: Loop): void {
    this.leave(old);
    const outer = this.known;
    this.known = new Map();
    super.rewriteLoopBody(old);
    this.sweep(this.build.scope);
    this.known = outer;
  }

  protected override rewrite(old: Op): Op {
    if (old.opcode === 'call') this.leave(old);
    const isRam = isMemoryAccess(old) && old.memory.kind === 'ram' && !old.memory.volatile;
    const image = !isRam ? super.rewrite(old) : old.opcode === 'read' ? this.read(old) : this.write(old);
    if (image.opcode === 'read' || image.args.some((arg) => arg.scope === image.scope && this.late.has(arg)))
      this.late.add(image);
    return image;
  }

  private lookUp(memory: Memory, address: Op): { contents: Contents; words: Map<bigint, Word>; key: bigint } {
    const { terms, constant } = this.linear.formOf(address);
    const signature = [...terms]
      .map(([term, scale]) => `${term.id}*${scale}`)
      .sort()
      .join();
    const contents = this.known.get(memory) ?? new Map<string, Map<bigint, Word>>();
    const words = contents.get(signature) ?? new Map<bigint, Word>();
    this.known.set(memory, contents.set(signature, words));
    return { contents, words, key: BigInt.asUintN(address.width, constant) };
  }

  private readRom(memory: Memory, address: Op): Op | undefined {
    const { build } = this;
    const word = (at: number): Op => build.constant(memory.width, memory.initial[at] ?? 0n);
    if (address.opcode === 'constant') return word(Number(address.value));
    if (memory.words > LOGIC_ROM_WORDS || directiveOf(memory, 'resource')) return undefined;
    return build.plain('mux', [address, ...Array.from({ length: memory.words }, (_, at) => word(at))]);
  }

  /** Without its guard a read cannot share a port with its alternative, which matters only in a pipeline. */
  private maySpeculate(old: MemoryAccess, address: Op, guard: Op): boolean {
    if (!this.late.has(guard) || guard.scope !== this.build.scope || !isAlwaysReadable(old, address))
      return false;
    let counts = this.counts.get(old.scope);
    if (!counts) {
      this.counts.set(old.scope, (counts = new Map<Memory, number>()));
      for (const { memory } of old.scope.body.filter(isMemoryAccess))
        counts.set(memory, (counts.get(memory) ?? 0) + 1);
    }
    return (
      !enclosingPipeline(this.func, old.scope) ||
      (counts.get(old.memory) ?? 0) <= 2 ||
      this.use.isRom(old.memory)
    );
  }

  private read(old: MemoryAccess): Op {
    const { build } = this;
    const { memory } = old;
    const [address] = this.guardedArguments(old);
    const isRom = this.use.isRom(memory);
    const fixed = isRom ? this.readRom(memory, address) : undefined;
    if (fixed) return fixed;
    const { contents, words, key } = this.lookUp(memory, address);
    const word = words.get(key);
    if (word && implies(this.guard(old), word.when)) return assuming(word.value, this.guard(old));
    const when = this.maySpeculate(old, address, this.guard(old)) ? build.bit(true) : this.guard(old);
    for (const others of contents.values())
      if (others !== words) for (const other of others.values()) other.unread = undefined;
    const value = this.keepRange(build.access('read', memory, [address], when, old.pattern), old);
    if (isRom && value.opcode === 'read') {
      const values = memory.initial.length < memory.words ? [...memory.initial, 0n] : memory.initial;
      for (const signed of [false, true]) {
        const points = values.map((each) => (signed ? BigInt.asIntN(memory.width, each) : each));
        tighten(value, points.map((point) => ({ low: point, high: point })).reduce(hull));
      }
    }
    words.set(key, { value, when });
    return value;
  }

  private write(old: MemoryAccess): Op {
    const { build } = this;
    const { memory } = old;
    if (this.unread.has(memory)) return this.nothing;
    const [address, data] = this.guardedArguments(old);
    const guard = this.guard(old);
    const { contents, words, key } = this.lookUp(memory, address);
    for (const [signature, others] of contents) if (others !== words) contents.delete(signature);
    const before = words.get(key);
    const previous = before?.unread && isMemoryAccess(before.unread) ? before.unread : undefined;
    let [value, when] = [data, guard];
    if (previous) {
      // Two writes of one word with no read between them are one write of whichever came last.
      this.overwritten.add(previous);
      [value, when] = [build.select(guard, data, previous.args[1]), build.or(guard, previous.guard)];
    }
    const write = build.access('write', memory, [address, value], when, old.pattern);
    const now = before
      ? { value: build.select(guard, data, before.value), when: build.or(guard, before.when) }
      : { value, when };
    words.set(key, { ...now, unread: write });
    return write;
  }
}

export function forwardMemory({ program }: PassContext): boolean {
  // Forwarding can take away a memory's last read, and then its writes can go too.
  for (let round = 0; round < 3; round++) {
    const use = new MemoryUse(program);
    const rams = use.memories.filter(({ kind }) => kind === 'ram');
    const unread = new Set(rams.filter((memory) => !isPort(memory) && !use.isRead(memory)));
    if (rams.length === 0 || (round > 0 && unread.size === 0)) break;
    for (const func of use.functions) new Forwarder(program, func, use, unread).run(func);
  }
  return true;
}
