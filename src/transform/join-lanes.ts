// Joins the lanes that reshaping, packing and mapping have made into wide memories. Until now each lane has
// been a memory of its own, and so has been forwarded, promoted and narrowed like any other. Reads of one
// word become one read, and writes one write. A RAM inside the design takes a part of a word through lane
// enables; a port has none, so the rest of the word is read first.

import { MemoryUse } from '../analysis/memory-use.js';
import { describeDirective } from '../frontend/place-pragmas.js';
import { assuming, conjuncts, implies } from '../ir/conditions.js';
import { type AddressPattern, type Func, isMemoryAccess, type Op, type Program } from '../ir/ir.js';
import { tighten } from '../ir/range.js';
import { Rewriter } from '../ir/rewriter.js';
import { addressWidth, isPort, type Memory, type Row } from '../ir/storage.js';
import { memoryMessages } from '../messages/catalogue/memories.js';
import { type Bundle, bundleAccesses, isTransfer } from './bundle-accesses.js';
import type { PassContext } from './context.js';
import { forwardMemory } from './forward-memory.js';
import { type Placement, placeLanes } from './place-lanes.js';

type Placements = Map<Memory, Placement>;

function placementOf({ memory }: Bundle[number], placements: Placements): Placement {
  return placements.get(memory)!;
}

function isWhole(bundle: Bundle, placements: Placements): boolean {
  const { row } = placementOf(bundle[0], placements);
  return bundle.length === row.length && bundle.every(({ guard }) => guard === bundle[0].guard);
}

/** The bits at which some write of a part of a word starts or ends. */
function laneWidthsOf(whole: Memory, partial: Bundle[], placements: Placements): number[] {
  const cuts = new Set([0, whole.width]);
  for (const bundle of partial) {
    const guards = new Map(bundle.map(({ memory, guard }) => [memory, guard]));
    const { row } = placementOf(bundle[0], placements);
    row.forEach((lane, at) => {
      if (at > 0 && guards.get(lane) !== guards.get(row[at - 1])) cuts.add(placements.get(lane)!.bit);
    });
  }
  const edges = [...cuts].sort((a, b) => a - b);
  return edges.slice(1).map((edge, at) => edge - edges[at]);
}

class Joiner extends Rewriter {
  private readonly words = new Map<Bundle, Op>();
  /** What each port that is written once, as the function ends, held as it began. */
  private readonly before = new Map<Memory, Op>();

  constructor(
    program: Program,
    private readonly placements: Placements,
    private readonly bundles: Map<Op, Bundle>,
    /** Only the scheduler comes after, so lanes can have enables, and keep their own dependences. */
    private readonly isLast: boolean,
  ) {
    super(program);
  }

  override run(func: Func): void {
    const writes = [...new Set(this.bundles.values())].filter(([{ opcode }]) => opcode === 'write');
    const wholes = writes.map(([first]) => placementOf(first, this.placements).whole);
    wholes.forEach((whole, at) => {
      const isOnce =
        wholes.indexOf(whole) === wholes.lastIndexOf(whole) && writes[at][0].scope === func.scope;
      // The result is not promoted yet, so it may be read after its write, and written by a callee.
      const isPromoted = whole.kind === 'register' && !whole.volatile && whole.object.port?.role !== 'result';
      if (isPromoted && isOnce && func === this.program.top)
        this.before.set(whole, this.build.access('read', whole, [], this.build.bit(true)));
    });
    super.run(func);
  }

  protected override rewrite(old: Op): Op {
    const bundle = this.bundles.get(old);
    if (!bundle || !isMemoryAccess(old)) return super.rewrite(old);
    if (old.opcode === 'write') return old === bundle.at(-1) ? this.write(bundle) : this.nothing;
    const { whole, bit } = placementOf(old, this.placements);
    const word = isTransfer(old)
      ? this.transfer(old, bundle)
      : (this.before.get(whole) ??
        this.words.get(bundle) ??
        this.build.access(
          'read',
          whole,
          this.address(bundle),
          this.commonGuard(bundle),
          this.pattern(bundle),
        ));
    this.words.set(bundle, word);
    const lane = this.build.slice(word, bit, old.width);
    if (lane.opcode !== 'undefined') tighten(lane, old);
    return lane;
  }

  /** The word is taken by the first of the bundle's reads that happens. */
  private transfer(read: Bundle[number], bundle: Bundle): Op {
    const { build } = this;
    const [earlier, held] = [bundle.slice(0, bundle.indexOf(read)), this.words.get(bundle)];
    if (held && earlier.some(({ guard }) => implies(read.guard, guard))) return held;
    const isTaken = earlier.reduce((any, each) => build.or(any, this.guard(each)), build.bit(false));
    const guard = build.and(this.guard(read), build.not(isTaken));
    const word = build.access('read', placementOf(read, this.placements).whole, [], guard);
    return held ? build.select(isTaken, held, word) : word;
  }

  private address([first]: Bundle): Op[] {
    const { build } = this;
    const { whole, firstWord } = placementOf(first, this.placements);
    if (whole.kind !== 'ram') return [];
    const width = addressWidth(whole);
    return [
      build.add(build.resize(this.value(first.args[0]), width), build.constant(width, BigInt(firstWord))),
    ];
  }

  /** The conditions that all the accesses have. They are known by the time of the first. */
  private commonGuard(bundle: Bundle): Op {
    const { build } = this;
    const guards = [...new Set(bundle.map(({ guard }) => guard))];
    if (guards.length === 1) return this.value(guards[0]);
    return guards
      .map(conjuncts)
      .reduce((common, own) => common.filter((a) => own.some((b) => a.op === b.op && a.holds === b.holds)))
      .map(({ op, holds }) => (holds ? this.value(op) : build.not(this.value(op))))
      .reduce((all, literal) => build.and(all, literal), build.bit(true));
  }

  private pattern(bundle: Bundle): AddressPattern | undefined {
    if (!this.isLast) return undefined;
    const [{ pattern, args }] = bundle;
    const lanes = [...new Set(bundle.map(({ memory }) => memory))];
    // A pattern of no bits says nothing of the address.
    if (!pattern) return { constant: 0n, strides: new Map(), symbols: new Map(), width: 0, lanes };
    const pinned = ({ pattern: own }: Bundle[number]): string =>
      [...(own?.only ?? [])].map(([{ name }, end]) => name + end).join();
    const only = bundle.every((access) => pinned(access) === pinned(bundle[0])) ? pattern.only : undefined;
    const scaled =
      lanes.length < bundle.length ? [] : bundle.flatMap((access) => [...(access.pattern?.scaled ?? [])]);
    return {
      ...pattern,
      only,
      width: args[0].width,
      lanes,
      scaled: scaled.length > 0 ? new Map(scaled) : undefined,
    };
  }

  private write(bundle: Bundle): Op {
    const { build, placements } = this;
    const { whole, row } = placementOf(bundle[0], placements);
    const address = this.address(bundle);
    const writes = new Map(bundle.map((access) => [access.memory, access]));
    const guard = whole.laneWidths
      ? this.commonGuard(bundle)
      : bundle.map((access) => this.guard(access)).reduce((any, each) => build.or(any, each));
    const kept =
      whole.laneWidths || isWhole(bundle, placements)
        ? build.undefined(whole.width)
        : (this.before.get(whole) ?? build.access('read', whole, address, guard));
    const [parts, enables]: Op[][] = [[], []];
    let end = 0;
    for (const lane of row) {
      const [{ bit }, access] = [placements.get(lane)!, writes.get(lane)];
      const enable = !access
        ? build.bit(false)
        : this.guard(access) === guard
          ? build.bit(true)
          : this.guard(access);
      const old = build.slice(kept, bit, lane.width);
      const data = access && assuming(this.value(access.args[access.args.length - 1]), this.guard(access));
      if (bit > end) parts.push(build.constant(bit - end, 0n));
      parts.push(data ? build.select(enable, data, old) : old);
      end = bit + lane.width;
      enables.push(enable);
    }
    const word = build.resize(build.concat(parts.reverse()), whole.width);
    const data = build.concat([...this.laneEnables(whole, row, enables).reverse(), word]);
    return build.access('write', whole, [...address, data], guard, this.pattern(bundle));
  }

  /** For each part of the word that has an enable, that of the lane in which it starts. */
  private laneEnables({ laneWidths = [] }: Memory, row: Memory[], enables: Op[]): Op[] {
    let [bit, at] = [0, 0];
    return laneWidths.map((width) => {
      while (at + 1 < row.length && this.placements.get(row[at + 1])!.bit <= bit) at++;
      bit += width;
      return enables[at];
    });
  }
}

/** A promise that elements never meet says nothing of the words that hold them. */
function dropDependences(whole: Memory, { report }: PassContext): void {
  for (const directive of whole.directives.filter(({ kind }) => kind === 'dependence'))
    report(memoryMessages.dependenceOfWords({ name: whole.name, where: describeDirective(directive) }));
  whole.directives = whole.directives.filter(({ kind }) => kind !== 'dependence');
}

function join(context: PassContext, isDue: (lane: Memory) => boolean, isLast: boolean): boolean {
  const { program } = context;
  const use = new MemoryUse(program);
  const lanes = [...new Set([...program.ports, ...use.memories])].filter(
    (memory) => memory.lane && isDue(memory),
  );
  if (lanes.length === 0) return false;
  const placements = placeLanes(lanes);
  const rowOf = (memory: Memory): Row | undefined => (placements.has(memory) ? memory.lane?.row : undefined);
  const bundles = use.functions.map((func) => bundleAccesses(func.scope, rowOf, (op) => use.of(op)));
  const partial = new Map<Memory, Bundle[]>();
  for (const bundle of new Set(bundles.flatMap((each) => [...each.values()]))) {
    if (bundle[0].opcode === 'read' || isWhole(bundle, placements)) continue;
    const { whole } = placementOf(bundle[0], placements);
    if (!partial.get(whole)?.push(bundle)) partial.set(whole, [bundle]);
  }
  for (const [whole, writes] of partial) {
    if (isLast) whole.laneWidths = laneWidthsOf(whole, writes, placements);
    else dropDependences(whole, context);
  }
  use.functions.forEach(
    (func, at) => bundles[at].size > 0 && new Joiner(program, placements, bundles[at], isLast).run(func),
  );
  program.ports = [...new Set(program.ports.map((port) => placements.get(port)?.whole ?? port))];
  return true;
}

/** The result must be one register before it can become the function's return value. */
export function joinResult(context: PassContext): boolean {
  return join(
    context,
    ({ object }) => object.port?.role === 'result' && context.program.top.results.length === 0,
    false,
  );
}

/** These are words to the outside, or to the FIFO that they become, so later passes must see them as words. */
export function joinPorts(context: PassContext): boolean {
  const isStreamed = ({ directives }: Memory): boolean =>
    directives.some(({ kind, options }) => kind === 'stream' && !options.off);
  const isDue = (lane: Memory): boolean => isPort(lane) || (lane.kind === 'ram' && isStreamed(lane));
  // Two writes of one element, or a read of one just written, would keep the others from joining it.
  const isWanted = new MemoryUse(context.program).memories.some(
    (memory) => memory.lane && memory.kind === 'ram' && isDue(memory),
  );
  if (isWanted) forwardMemory(context);
  return join(context, isDue, false);
}

export function joinMemories(context: PassContext): boolean {
  return join(context, (lane) => lane.kind === 'ram' && !isPort(lane), true);
}
