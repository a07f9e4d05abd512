// Unrolling can leave a small RAM with none but constant addresses. Its words then become registers, as
// they would have from the start had that been plain in the source.

import { MemoryUse } from '../analysis/memory-use.js';
import { constantOf, isMemoryAccess, type Op, type Program } from '../ir/ir.js';
import { isPort, type Memory } from '../ir/storage.js';
import { forEachOpOfProgram, someOp } from '../ir/walk.js';
import { numberSetting, type PassContext } from './context.js';
import { promoteRegisters } from './promote-registers.js';
import { Simplifier } from './simplify.js';

class WordPromoter extends Simplifier {
  constructor(
    program: Program,
    private readonly words: Map<Memory, Memory[]>,
  ) {
    super(program);
  }

  protected override rewrite(old: Op): Op {
    const words = isMemoryAccess(old) ? this.words.get(old.memory) : undefined;
    if (!words || !isMemoryAccess(old)) return super.rewrite(old);
    const register = words.at(Number(constantOf(old.args[0])));
    return register
      ? this.build.access(old.opcode, register, this.guardedArguments(old).slice(1), this.guard(old))
      : this.build.undefined(old.width);
  }
}

export function promoteFixedWords(context: PassContext): boolean {
  const { program, settings } = context;
  const most = numberSetting(settings, 'config_array_partition', 'auto_promotion_threshold') ?? 64;
  const use = new MemoryUse(program);
  const isFree = (memory: Memory): boolean =>
    !isPort(memory) &&
    !memory.lane &&
    !memory.laneWidths &&
    memory.directives.every(({ kind }) => kind === 'reset' || kind === 'array_partition');
  const fixed = new Set(
    use.memories.filter((memory) => memory.kind === 'ram' && memory.words <= most && isFree(memory)),
  );
  forEachOpOfProgram(
    program,
    (op) =>
      isMemoryAccess(op) &&
      fixed.has(op.memory) &&
      op.args[0].opcode !== 'constant' &&
      fixed.delete(op.memory),
  );
  if (fixed.size === 0) return false;
  const registersOf = (memory: Memory): Memory[] =>
    Array.from({ length: memory.words }, (_, word) => ({
      ...memory,
      name: `${memory.name}_${word}`,
      kind: 'register',
      words: 1,
      dimensions: [],
      initial: [memory.initial[word] ?? 0n],
    }));
  const words = new Map([...fixed].map((memory) => [memory, registersOf(memory)]));
  for (const func of use.functions)
    if (someOp(func.scope, (op) => isMemoryAccess(op) && fixed.has(op.memory)))
      new WordPromoter(program, words).run(func);
  promoteRegisters(context);
  return true;
}
