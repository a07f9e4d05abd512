// Instructions on the compiler's vector types, done a lane at a time.

import type { Builder } from '../ir/builder.js';
import type { Op } from '../ir/ir.js';
import type { Instruction } from './llvm/syntax.js';
import { type Type, widthOf } from './llvm/types.js';

function lanesOf(build: Builder, value: Op, type: Type): Op[] {
  if (type.kind !== 'vector') return [value];
  const width = widthOf(type.element);
  return Array.from({ length: type.length }, (_, at) => build.slice(value, at * width, width));
}

const laneType = (type: Type): Type => (type.kind === 'vector' ? type.element : type);

/** `compute` does an instruction on scalars. */
export function vectorInstruction(
  build: Builder,
  instruction: Instruction,
  args: Op[],
  compute: (scalar: Instruction, args: Op[]) => Op,
): Op {
  const { opcode, operands, type } = instruction;
  const lanes = args.map((arg, at) => lanesOf(build, arg, operands[at].type));
  const join = (parts: Op[]): Op => build.resize(build.concat(parts.reverse()), widthOf(type));
  const pick = (index: Op, cases: Op[]): Op =>
    index.opcode === 'constant'
      ? (cases.at(Number(index.value)) ?? cases[0])
      : build.plain('mux', [index, ...cases]);
  if (opcode === 'extractelement') return pick(args[1], lanes[0]);
  if (opcode === 'insertelement')
    return join(lanes[0].map((lane, at) => build.select(build.equals(args[2], BigInt(at)), args[1], lane)));
  if (opcode === 'shufflevector')
    return join(lanes[2].map((index) => pick(index, [...lanes[0], ...lanes[1]])));
  const scalar = {
    ...instruction,
    type: laneType(type),
    operands: operands.map((operand) => ({ ...operand, type: laneType(operand.type) })),
  };
  return join(
    lanes[lanes.length - 1].map((_, at) =>
      compute(
        scalar,
        lanes.map((own) => own.at(at) ?? own[0]),
      ),
    ),
  );
}
