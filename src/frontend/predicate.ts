// Turns branches into predicates. A function or loop body, with its inner loops taken as single nodes,
// is an acyclic graph. A node runs when its dominator does and a local condition holds; a phi becomes a
// selection on the conditions since that dominator, which keeps unrelated conditions out of it.

import type { Builder } from '../ir/builder.js';
import { isTrue, type Loop, type LoopInfo, type Op } from '../ir/ir.js';
import type { FlowBlock, FlowLoop } from './control-flow.js';
import type { Instruction, Value } from './llvm/syntax.js';

/** What the translation of instructions provides. */
export interface BlockTranslator {
  readonly build: Builder;
  readonly assertions: { assume(condition: Op): void };
  value(value: Value): Op;
  define(name: string, value: Op): void;
  translate(instruction: Instruction, guard: Op): void;
  locate(instruction: Instruction): void;
  describeLoop(loop: FlowLoop): LoopInfo;
}

interface Node {
  order: number;
  dominator?: Node;
  /** Holds when the node runs, given that its dominator does. */
  local: Op;
  /** Holds when the node runs, given that the body does. */
  guard: Op;
}

interface Edge {
  from: Node;
  /** Absent for a return. */
  to?: FlowBlock;
  /** Given that `from` runs. */
  condition: Op;
  /** For the phis of the target, or the value returned. */
  values: Op[];
}

function phisOf(block: FlowBlock): Instruction[] {
  return block.block.instructions.filter(({ opcode }) => opcode === 'phi');
}

function commonDominator(a: Node, b: Node): Node {
  while (a !== b) {
    if (a.order > b.order) a = a.dominator ?? b;
    else b = b.dominator ?? a;
  }
  return a;
}

export class Predicator {
  private readonly build: Builder;

  constructor(
    private readonly translator: BlockTranslator,
    private readonly blocks: FlowBlock[],
  ) {
    this.build = translator.build;
  }

  /** Translates the whole function, and gives what it returns; undefined if it never does. */
  run(): Op[] | undefined {
    const returns = this.region(undefined);
    return returns.length > 0 ? this.merge(returns) : undefined;
  }

  private since(node: Node, ancestor: Node | undefined): Op {
    const path: Op[] = [];
    for (let at: Node | undefined = node; at && at !== ancestor; at = at.dominator) path.push(at.local);
    return path.reduceRight((outer, inner) => this.build.and(outer, inner), this.build.bit(true));
  }

  private taken(edge: Edge, ancestor: Node | undefined): Op {
    return this.build.and(this.since(edge.from, ancestor), edge.condition);
  }

  private anyOf(conditions: Op[]): Op {
    if (conditions.length <= 1) return conditions[0] ?? this.build.bit(false);
    const half = conditions.length >> 1;
    return this.build.or(this.anyOf(conditions.slice(0, half)), this.anyOf(conditions.slice(half)));
  }

  /** Exactly one of the choices holds, so the last one's condition is not needed. */
  private choose(choices: [value: Op, condition: Op][]): Op {
    if (choices.length === 1) return choices[0][0];
    const first = choices.slice(0, choices.length >> 1);
    const condition = this.anyOf(first.map(([, when]) => when));
    return this.build.select(condition, this.choose(first), this.choose(choices.slice(first.length)));
  }

  private merge(edges: Edge[]): Op[] {
    const dominator = edges.map(({ from }) => from).reduce(commonDominator);
    // The edge out of a loop goes first, where the builder can see that the loop's guard decides it.
    const ordered = edges.toSorted((a, b) => b.from.order - a.from.order);
    return edges[0].values.map((_, at) => {
      const groups = new Map<Op, Edge[]>();
      for (const edge of ordered) groups.set(edge.values[at], [...(groups.get(edge.values[at]) ?? []), edge]);
      if (groups.size === 1) return edges[0].values[at];
      const choices = [...groups].sort(([, a], [, b]) => a.length - b.length);
      return this.choose(
        choices.map(([value, group]) => [
          value,
          this.anyOf(group.map((edge) => this.taken(edge, dominator))),
        ]),
      );
    });
  }

  /** Translates the body of a loop or of the function, and gives the edges that leave or repeat it. */
  private region(loop: FlowLoop | undefined): Edge[] {
    const { build } = this;
    const members = this.blocks.filter(
      (block) => block.loop === loop || (block.loop?.header === block && block.loop.parent === loop),
    );
    const incoming = new Map<FlowBlock | undefined, Edge[]>(members.slice(1).map((block) => [block, []]));
    const leaving: Edge[] = [];
    const open = new Set<Edge>();
    for (const block of members) {
      const edges = incoming.get(block) ?? [];
      for (const edge of edges) open.delete(edge);
      const node = this.node(block, edges, open);
      const values = edges.length > 0 ? this.merge(edges) : [];
      if (block.loop === loop)
        values.forEach((value, at) => this.translator.define(phisOf(block)[at].result ?? '', value));
      const outgoing =
        block.loop && block.loop !== loop ? this.loop(block.loop, node, values) : this.block(block, node);
      for (const edge of outgoing) {
        (incoming.get(edge.to) ?? leaving).push(edge);
        open.add(edge);
      }
    }
    build.position = undefined;
    return leaving;
  }

  /** `open` holds the other edges that have been made but not yet followed. */
  private node(block: FlowBlock, edges: Edge[], open: Set<Edge>): Node {
    const always = this.build.bit(true);
    if (edges.length === 0) return { order: block.order, local: always, guard: always };
    const dominator = edges.map(({ from }) => from).reduce(commonDominator);
    // A path from the dominator that avoids this node must use one of the open edges from there on.
    const bypassed = [...open].some(({ from }) => from.order >= dominator.order);
    const local = bypassed ? this.anyOf(edges.map((edge) => this.taken(edge, dominator))) : always;
    return { order: block.order, dominator, local, guard: this.build.and(dominator.guard, local) };
  }

  private block(block: FlowBlock, from: Node): Edge[] {
    const { translator } = this;
    for (const instruction of block.block.instructions) {
      if (instruction.opcode !== 'phi' && instruction !== block.terminator)
        translator.translate(instruction, from.guard);
    }
    const { terminator } = block;
    translator.locate(terminator);
    const always = this.build.bit(true);
    if (terminator.opcode === 'ret') {
      return [
        { from, condition: always, values: terminator.operands.map((operand) => translator.value(operand)) },
      ];
    }
    if (terminator.opcode !== 'br' && terminator.opcode !== 'switch' && terminator.opcode !== 'unreachable') {
      translator.translate(terminator, from.guard);
    }
    const hasAbortingSide =
      terminator.opcode === 'br' && new Set(terminator.blocks).size > block.successors.length;
    if (hasAbortingSide && block.successors.length === 1 && !block.loop && isTrue(from.guard))
      translator.assertions.assume(this.branchCondition(terminator, block.successors[0].block.name));
    return block.successors.map((to) => ({
      from,
      to,
      condition: block.successors.length === 1 ? always : this.branchCondition(terminator, to.block.name),
      values: phisOf(to).map((phi) => translator.value(phi.operands[phi.blocks.indexOf(block.block.name)])),
    }));
  }

  private branchCondition({ opcode, operands, blocks }: Instruction, target: string): Op {
    const { build } = this;
    const [subject, ...cases] = operands.map((operand) => this.translator.value(operand));
    if (opcode === 'br') return blocks[0] === target ? subject : build.not(subject);
    const isDefault = blocks[0] === target;
    const matching = cases.filter((_, at) => (blocks[at + 1] === target) !== isDefault);
    const matches = this.anyOf(matching.map((value) => build.plain('eq', [subject, value])));
    return isDefault ? build.not(matches) : matches;
  }

  private loop(flow: FlowLoop, from: Node, initials: Op[]): Edge[] {
    const { build, translator } = this;
    const info = translator.describeLoop(flow);
    build.position = info.position;
    const loop = build.beginLoop(info, from.guard);
    const phis = phisOf(flow.header).map(({ result = '' }, at) => {
      const phi = build.phi(loop, initials[at], undefined);
      translator.define(result, phi);
      return phi;
    });
    const edges = this.region(flow);
    build.position = info.position;
    const back = edges.filter(({ to }) => to === flow.header);
    this.merge(back).forEach((next, at) => (phis[at].next = next));
    const repeat = this.anyOf(back.map((edge) => this.taken(edge, undefined)));

    const exits = new Map<FlowBlock | undefined, Edge[]>();
    for (const edge of edges)
      if (edge.to !== flow.header) exits.set(edge.to, [...(exits.get(edge.to) ?? []), edge]);
    const inside = [...exits].map(([to, group]) => ({
      to,
      condition:
        exits.size === 1 ? build.bit(true) : this.anyOf(group.map((edge) => this.taken(edge, undefined))),
      values: this.merge(group),
    }));
    build.endLoop(loop, repeat);
    return inside.map(({ to, condition, values }) => ({
      from,
      to,
      condition: this.carryOut(loop, condition),
      values: values.map((value) => this.carryOut(loop, value)),
    }));
  }

  /** The value as it was in the loop's last iteration. */
  private carryOut(loop: Loop, value: Op): Op {
    if (value.scope !== loop.inner) return value;
    const { build } = this;
    const phi =
      loop.phis.find(({ next }) => next === value) ??
      build.phi(loop, build.undefined(value.width), value.name);
    phi.next = value;
    return build.finalValue(loop, phi);
  }
}
