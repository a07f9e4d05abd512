// The shape of an LLVM function: its blocks in order, and its natural loops.

import type { Block, Instruction } from './llvm/syntax.js';

/** A loop has more than one entry. The file must be compiled again with such loops rewritten. */
export class IrreducibleLoop extends Error {}

export interface FlowBlock {
  block: Block;
  /** Its place in reverse postorder. */
  order: number;
  terminator: Instruction;
  /** Without those from which the function can only abort. */
  successors: FlowBlock[];
  predecessors: FlowBlock[];
  /** The innermost loop that holds it. */
  loop?: FlowLoop;
}

export interface FlowLoop {
  header: FlowBlock;
  latches: FlowBlock[];
  parent?: FlowLoop;
}

export interface ControlFlow {
  blocks: FlowBlock[];
  /** The blocks that end in a failed assertion, `exit` or `throw`. Hardware takes them never to run. */
  aborting: Block[];
}

function findAborting(blocks: Block[]): Set<string> {
  const aborting = new Set<string>();
  for (let size = -1; size !== aborting.size;) {
    size = aborting.size;
    for (const { name, instructions } of blocks.toReversed()) {
      const { opcode, blocks: targets } = instructions[instructions.length - 1];
      if (
        opcode === 'unreachable' ||
        (targets.length > 0 && targets.every((target) => aborting.has(target)))
      ) {
        aborting.add(name);
      }
    }
  }
  return aborting;
}

function reversePostorder(entry: FlowBlock): FlowBlock[] {
  const order: FlowBlock[] = [];
  const seen = new Set([entry]);
  // Visiting the last successor first keeps the source's order in the result.
  const stack = [{ block: entry, pending: [...entry.successors] }];
  while (stack.length > 0) {
    const { block, pending } = stack[stack.length - 1];
    const next = pending.pop();
    if (!next) {
      order.push(block);
      stack.pop();
    } else if (!seen.has(next)) {
      seen.add(next);
      stack.push({ block: next, pending: [...next.successors] });
    }
  }
  return order.reverse();
}

function outermost(loop: FlowLoop): FlowLoop {
  return loop.parent ? outermost(loop.parent) : loop;
}

/** Inner loops are found first, and then stand for their blocks in the walk back from a latch. */
function findLoops(blocks: FlowBlock[]): void {
  for (const header of blocks.toReversed()) {
    const latches = header.predecessors.filter((source) => source.order >= header.order);
    if (latches.length === 0) continue;
    if (header.loop) throw new IrreducibleLoop();
    const loop: FlowLoop = { header, latches };
    header.loop = loop;
    const pending = [...latches];
    for (let block = pending.pop(); block; block = pending.pop()) {
      if (block.order < header.order) throw new IrreducibleLoop();
      const inner = block.loop && outermost(block.loop);
      if (inner === loop) continue;
      if (inner) inner.parent = loop;
      else block.loop = loop;
      pending.push(...(inner?.header ?? block).predecessors);
    }
  }
}

export function analyseControlFlow(source: Block[]): ControlFlow {
  const aborting = findAborting(source);
  const byName = new Map<string, FlowBlock>();
  for (const block of source) {
    const terminator = block.instructions[block.instructions.length - 1];
    byName.set(block.name, { block, order: 0, terminator, successors: [], predecessors: [] });
  }
  for (const block of byName.values()) {
    const names = new Set(block.terminator.blocks.filter((name) => !aborting.has(name)));
    block.successors = [...names].flatMap((name) => byName.get(name) ?? []);
  }
  const blocks = reversePostorder([...byName.values()][0]);
  blocks.forEach((block, order) => {
    block.order = order;
    for (const successor of block.successors) successor.predecessors.push(block);
  });
  findLoops(blocks);
  return { blocks, aborting: source.filter(({ name }) => aborting.has(name)) };
}
