// Makes an operator that can do the work of several integer operations of one kind.

import { multiplierShape } from '../analysis/multiplier.js';
import { Builder } from '../ir/builder.js';
import { createFunction, type Func, type Op, type PlainOpcode, type Program } from '../ir/ir.js';

export interface IntegerUnit {
  func: Func;
  /** Builds what `op` computes as a call of the unit. */
  use(build: Builder, op: Op, args: Op[]): Op;
}

interface Design {
  name: string;
  widths: number[];
  compute(build: Builder, parameters: Op[]): Op[];
  operands(build: Builder, op: Op, args: Op[]): Op[];
  finish?(build: Builder, op: Op, result: Op): Op;
}

function most(ops: Op[], size: (op: Op) => number): number {
  return ops.reduce((largest, op) => Math.max(largest, size(op)), 1);
}

function multiplier(ops: Op[]): Design {
  const signed = ops.some((op) => multiplierShape(op).signed);
  const sides = (op: Op): number[] => {
    const { left, right, signed: own } = multiplierShape(op);
    return [Math.max(left, right), Math.min(left, right)].map((bits) => bits + Number(signed && !own));
  };
  const width = most(ops, (op) => op.width);
  const widths = [0, 1].map((side) =>
    Math.min(
      width,
      most(ops, (op) => sides(op)[side]),
    ),
  );
  return {
    name: `mul_${widths.join('_')}`,
    widths,
    compute: (build, factors) => [
      build.plain(
        'mul',
        factors.map((factor) => build.resize(factor, width, signed)),
      ),
    ],
    operands: (build, op, args) => {
      const own = multiplierShape(op);
      const factors = [build.slice(args[0], 0, own.left), build.slice(args[1], 0, own.right)];
      return (own.left >= own.right ? factors : factors.reverse()).map((factor, side) =>
        build.resize(factor, widths[side], own.signed),
      );
    },
  };
}

/** Subtraction is addition of the complement, with a carry that comes in through one extra bit. */
function adderSubtractor(ops: Op[]): Design {
  const width = most(ops, (op) => op.width);
  return {
    name: `addsub_${width}`,
    widths: [width + 1, width + 1],
    compute: (build, [a, b]) => [build.slice(build.add(a, b), 1, width)],
    operands: (build, { opcode }, [a, b]) =>
      [a, opcode === 'sub' ? build.not(b) : b].map((side) =>
        build.concat([build.resize(side, width), build.bit(opcode === 'sub')]),
      ),
  };
}

/** Flipping the sign bits turns a signed order into an unsigned one. */
function comparator(ops: Op[]): Design {
  const width = most(ops, (op) => op.args[0].width);
  const biased = (build: Builder, value: Op): Op =>
    build.plain('xor', [value, build.constant(value.width, 1n << BigInt(value.width - 1))]);
  return {
    name: `compare_${width}`,
    widths: [width, width],
    compute: (build, sides) => [build.plain('ult', sides), build.plain('eq', sides)],
    operands: (build, { opcode }, args) =>
      args.map((side) => build.resize(opcode === 'slt' ? biased(build, side) : side, width)),
  };
}

/** One more bit on top holds what is shifted in. A shift to the left is one to the right of the mirror image. */
function shifter(ops: Op[]): Design {
  const width = most(ops, (op) => op.width);
  const widths = [width + 1, most(ops, (op) => op.args[1].width)];
  const mirrored = (build: Builder, { opcode }: Op, value: Op): Op =>
    opcode === 'shl' ? build.reverseBits(value) : value;
  return {
    name: `shift_${width}`,
    widths,
    compute: (build, parameters) => [build.slice(build.plain('ashr', parameters), 0, width)],
    operands: (build, op, [value, amount]) => [
      build.resize(mirrored(build, op, value), widths[0], op.opcode === 'ashr'),
      build.resize(amount, widths[1]),
    ],
    finish: mirrored,
  };
}

/** A multiplexer with fewer cases than the unit repeats its last one. */
function simple(ops: Op[]): Design {
  const opcode = ops[0].opcode as Exclude<PlainOpcode, 'slice' | 'sext' | 'concat'>;
  const operand = (args: Op[], at: number): Op => args[Math.min(at, args.length - 1)];
  const widths = Array.from({ length: most(ops, (op) => op.args.length) }, (_, at) =>
    most(ops, (op) => operand(op.args, at).width),
  );
  return {
    name: `${opcode}_${most(ops, (op) => op.width)}`,
    widths,
    compute: (build, parameters) => [build.plain(opcode, parameters)],
    operands: (build, _, args) =>
      widths.map((width, at) => build.resize(operand(args, at), width, opcode === 'ashr' && at === 0)),
  };
}

function designFor(ops: Op[]): Design {
  const [{ opcode }] = ops;
  if (opcode === 'mul') return multiplier(ops);
  if (opcode === 'eq' || opcode === 'ult' || opcode === 'slt') return comparator(ops);
  if (ops.every((op) => op.opcode === opcode)) return simple(ops);
  return opcode === 'add' || opcode === 'sub' ? adderSubtractor(ops) : shifter(ops);
}

const unitNames = new WeakMap<Program, Map<string, number>>();

/** Calls are told apart by their callee's name, so each kind of unit needs its own. */
export function unitName(program: Program, stem: string): string {
  const counts = unitNames.get(program) ?? new Map<string, number>();
  unitNames.set(program, counts.set(stem, (counts.get(stem) ?? 0) + 1));
  return `${stem}_unit${counts.get(stem)}`;
}

export function integerUnit(program: Program, ops: Op[], unit: Func['unit']): IntegerUnit {
  const design = designFor(ops);
  const inner = new Builder(program.counter);
  const parameters = design.widths.map((width, at) => inner.parameter(width, `operand${at}`));
  const results = design.compute(inner, parameters);
  const func = {
    ...createFunction(unitName(program, design.name)),
    parameters,
    results,
    scope: inner.root,
    operator: true,
    library: true,
    unit,
  };
  const use: IntegerUnit['use'] = (build, op, args) => {
    const index = Number(op.opcode === 'eq');
    const call = build.call(func, design.operands(build, op, args), build.bit(true));
    const result = build.resize(build.result(call, index, results[index].width), op.width);
    return design.finish?.(build, op, result) ?? result;
  };
  return { func, use };
}
