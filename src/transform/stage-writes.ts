// Where the multiplexer in front of a memory leaves no time for the write itself, it moves a cycle
// earlier: all the data passes through one shared register.

import { Builder } from '../ir/builder.js';
import { createFunction, type Func, isMemoryAccess, type Op } from '../ir/ir.js';
import { Rewriter } from '../ir/rewriter.js';
import type { Memory } from '../ir/storage.js';
import { calleesFirst, forEachOp } from '../ir/walk.js';
import type { PassContext } from './context.js';
import { unitName } from './integer-units.js';

function writtenMemory(op: Op): Memory | undefined {
  return isMemoryAccess(op) && op.width === 0 && op.memory.kind !== 'register' ? op.memory : undefined;
}

class Stager extends Rewriter {
  constructor(
    { program }: PassContext,
    private readonly stages: Map<Memory, Func>,
  ) {
    super(program);
  }

  protected override rewrite(old: Op): Op {
    const stage = isMemoryAccess(old) && writtenMemory(old) ? this.stages.get(old.memory) : undefined;
    if (!stage || !isMemoryAccess(old)) return super.rewrite(old);
    const { build } = this;
    const args = this.arguments(old);
    const data = args[args.length - 1];
    const staged = build.result(build.call(stage, [data], build.bit(true)), 0, data.width);
    return build.access(old.opcode, old.memory, args.with(-1, staged), this.guard(old), old.pattern);
  }
}

function stageFor({ program }: PassContext, memory: Memory, width: number): Func {
  const build = new Builder(program.counter);
  const parameters = [build.parameter(width, 'data')];
  const unit = { latency: 1, limit: memory.kind === 'fifo' ? 1 : 2, stagesWrites: true };
  return {
    ...createFunction(unitName(program, `${memory.name}_stage`)),
    parameters,
    results: parameters,
    operator: true,
    library: true,
    unit,
  };
}

export function stageWrites(context: PassContext): boolean {
  const { program, device, budget } = context;
  const { timing } = device;
  const stage = (func: Func): boolean => {
    const data = new Map<Memory, Set<Op>>();
    forEachOp(func.scope, (op) => {
      const memory = writtenMemory(op);
      if (memory) data.set(memory, (data.get(memory) ?? new Set<Op>()).add(op.args[op.args.length - 1]));
    });
    const stages = new Map<Memory, Func>();
    for (const [memory, values] of data) {
      const access = memory.kind === 'fifo' ? timing.fifo : timing.memory(memory.words, memory.width);
      const [{ width }] = values;
      const isData = [...values].every(({ opcode }) => opcode !== 'constant');
      if (isData && access <= budget && access + timing.multiplex(values.size, width) > budget)
        stages.set(memory, stageFor(context, memory, width));
    }
    if (stages.size > 0) new Stager(context, stages).run(func);
    return stages.size > 0;
  };
  return calleesFirst(program.top).filter(stage).length > 0;
}
