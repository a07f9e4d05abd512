// Makes each RAM, ROM and FIFO inside the design only as wide as the values that are stored in it and the
// bits that are looked at, and only as deep as its addresses reach.

import { allOnes, indexWidth } from '../ir/bits.js';
import { type Func, isMemoryAccess, type MemoryAccess, type Op, type Program } from '../ir/ir.js';
import { hull, type Range, signedRange, span, tighten, unsignedRange, wrapRange } from '../ir/range.js';
import { isPort, type Memory } from '../ir/storage.js';
import { forEachOpOfProgram } from '../ir/walk.js';
import { memoryMessages } from '../messages/catalogue/memories.js';
import type { PassContext } from './context.js';
import {
  demandedBits,
  type Demands,
  type Extent,
  extentOf,
  markNarrowed,
  maskOf,
  Narrower,
} from './narrow.js';
import { Simplifier, simplifyFunction } from './simplify.js';

/** What is learnt of one memory narrows the next that is filled from it. */
const MOST_ROUNDS = 4;

interface Traffic {
  loads: MemoryAccess[];
  stores: MemoryAccess[];
  functions: Set<Func>;
}

type Ranged = Range & { width: number };

function dataOf({ args }: MemoryAccess): Op {
  return args[args.length - 1];
}

function trafficOf(program: Program): Map<Memory, Traffic> {
  const found = new Map<Memory, Traffic>();
  forEachOpOfProgram(program, (op, func) => {
    if (!isMemoryAccess(op) || isPort(op.memory) || op.memory.kind === 'register') return;
    const traffic: Traffic = found.get(op.memory) ?? { loads: [], stores: [], functions: new Set() };
    found.set(op.memory, traffic);
    traffic.functions.add(func);
    if (op.opcode === 'read' || op.opcode === 'pop') traffic.loads.push(op);
    else if (op.opcode === 'write' || op.opcode === 'push') traffic.stores.push(op);
  });
  for (const [memory, { loads, stores }] of found)
    if (loads.length === 0 || (memory.kind === 'fifo' && stores.length === 0)) found.delete(memory);
  return found;
}

/** All that can come to be in a memory, following values that are merely moved from one word to another. */
function storedRange(memory: Memory, traffic: Map<Memory, Traffic>): Ranged {
  const { width } = memory;
  const found: Ranged[] = [];
  const seen = new Set<Op | Memory>([memory]);
  for (const source of seen) {
    const follow = (...others: (Op | Memory)[]): void => others.forEach((other) => seen.add(other));
    if ('words' in source) {
      const hasZeros = source.initial.length < source.words;
      for (const word of new Set(
        source.kind === 'fifo' ? [] : [...source.initial, ...(hasZeros ? [0n] : [])],
      ))
        found.push({ width, ...wrapRange(word, word, width) });
      for (const store of traffic.get(source)?.stores ?? []) seen.add(dataOf(store));
    } else if (isMemoryAccess(source) && traffic.has(source.memory) && !source.opcode.startsWith('can'))
      follow(source.memory);
    else if (source.opcode === 'select' || source.opcode === 'mux')
      source.args.slice(1).forEach((arg) => seen.add(arg));
    else if (source.opcode === 'phi') follow(source.initial, source.next);
    else if (source.opcode === 'result' && source.source.opcode === 'loop')
      follow(source.source.phis[source.index]);
    else if (source.opcode !== 'undefined') found.push(source);
  }
  if (found.length === 0) return { width, low: 0n, high: 0n };
  const [unsigned, signed] = [found.map(unsignedRange).reduce(hull), found.map(signedRange).reduce(hull)];
  const { low, high } = span(signed) < span(unsigned) ? signed : unsigned;
  return { width, ...wrapRange(low, high, width) };
}

/** Tells each load what it can give. */
function boundLoads(program: Program): void {
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const traffic = trafficOf(program);
    const changed = new Set<Func>();
    for (const [memory, { loads, functions }] of traffic) {
      const range = storedRange(memory, traffic);
      if (loads.filter((load) => tighten(load, range)).length > 0)
        functions.forEach((func) => changed.add(func));
    }
    if (changed.size === 0) return;
    for (const func of changed) {
      new Simplifier(program).run(func);
      simplifyFunction(program, func);
    }
  }
}

/** A bit must be stored if some load looks at it, perhaps only to work out a bit that must be stored. */
function storedExtents(
  traffic: Map<Memory, Traffic>,
  functions: Set<Func>,
): { extents: Map<Memory, Extent>; demands: Map<Func, Demands> } {
  const ranges = new Map([...traffic.keys()].map((memory) => [memory, storedRange(memory, traffic)]));
  const wanted = new Map([...traffic.keys()].map((memory) => [memory, 0n]));
  const extent = (memory: Memory): Extent =>
    extentOf({ ...ranges.get(memory)!, opcode: 'phi' }, wanted.get(memory)!);
  const stored = (memory: Memory): bigint | undefined =>
    wanted.get(memory) ? maskOf(extent(memory)) : wanted.get(memory);
  const demands = new Map<Func, Demands>();
  for (let round = 0, grew = true; grew; round++) {
    grew = false;
    for (const func of functions) demands.set(func, demandedBits(func, stored));
    for (const [memory, { loads, stores }] of traffic) {
      const before = stored(memory);
      const bits = loads.reduce(
        (all, load) => [...demands.values()].reduce((some, each) => some | (each.bits.get(load) ?? 0n), all),
        wanted.get(memory) || 0n,
      );
      wanted.set(memory, bits || 1n);
      if (stored(memory) === before || stores.length === 0) continue;
      if (round >= MOST_ROUNDS) wanted.set(memory, allOnes(memory.width));
      grew = true;
    }
  }
  return { extents: new Map([...traffic.keys()].map((memory) => [memory, extent(memory)])), demands };
}

class MemoryNarrower extends Narrower {
  constructor(
    program: Program,
    demands: Demands,
    private readonly extents: Map<Memory, Extent>,
  ) {
    super(program, demands);
  }

  protected override rewrite(old: Op): Op {
    const extent = isMemoryAccess(old) ? this.extents.get(old.memory) : undefined;
    if (!extent || !isMemoryAccess(old)) return super.rewrite(old);
    const { build } = this;
    const { opcode, memory } = old;
    const args =
      memory.kind === 'ram' ? [build.resize(this.value(old.args[0]), indexWidth(memory.words))] : [];
    if (opcode === 'write' || opcode === 'push') args.push(this.cut(dataOf(old), extent));
    const image = build.access(opcode, memory, args, this.guard(old), old.pattern);
    if (opcode !== 'read' && opcode !== 'pop') return image;
    if (extent.exact && image.opcode === opcode) tighten(image, old);
    return this.restore(image, extent, old.width);
  }
}

/** The lanes of a word must stay equally deep. */
function wordsReached(memory: Memory, { loads, stores }: Traffic): number {
  if (memory.kind !== 'ram' || memory.lane) return memory.words;
  const reach = [...loads, ...stores].reduce(
    (most, { args }) => Math.max(most, Number(unsignedRange(args[0]).high) + 1),
    1,
  );
  return Math.min(memory.words, reach);
}

export function narrowMemories({ program, report }: PassContext): boolean {
  boundLoads(program);
  const traffic = trafficOf(program);
  const functions = new Set([...traffic.values()].flatMap((each) => [...each.functions]));
  const { extents, demands } = storedExtents(traffic, functions);
  const sizes = [...extents].flatMap(([memory, { low, high }]) => {
    const [width, words] = [high - low, wordsReached(memory, traffic.get(memory)!)];
    return width < memory.width || words < memory.words ? [{ memory, low, width, words }] : [];
  });
  if (sizes.length === 0) return traffic.size > 0;
  // Shorter addresses leave more to narrow.
  const keepsAddresses = sizes.every(({ memory, words }) => indexWidth(words) === indexWidth(memory.words));
  for (const { memory, low, width, words } of sizes) {
    const declared = { declaredWidth: memory.width, declaredWords: memory.words };
    const isWorthTelling = !memory.lane && memory.name === memory.object.name;
    if (isWorthTelling) report(memoryMessages.narrowed({ name: memory.name, width, words, ...declared }));
    const initial = memory.initial.slice(0, words).map((word) => BigInt.asUintN(width, word >> BigInt(low)));
    Object.assign(memory, { width, words, initial });
  }
  for (const [func, wanted] of demands) {
    new MemoryNarrower(program, wanted, extents).run(func);
    if (keepsAddresses) markNarrowed(func);
  }
  return true;
}
