// Translates one LLVM function to the IR, an instruction at a time.

import { bitLength, readBytes } from '../ir/bits.js';
import { Builder } from '../ir/builder.js';
import { createObject, type Func, type LoopInfo, type Op } from '../ir/ir.js';
import { type DataObject, POINTER_WIDTH } from '../ir/storage.js';
import { removeDeadCode } from '../ir/walk.js';
import { frontendMessages } from '../messages/catalogue/frontend.js';
import type { Reporter } from '../messages/message.js';
import { Assertions } from './assertions.js';
import type { CompiledFile } from './compile.js';
import { analyseControlFlow, type FlowLoop } from './control-flow.js';
import { layoutOfLlvmType, layoutOfVariable, positionOf } from './debug-information.js';
import { externalCall, isPrinting, readableName } from './external-calls.js';
import { floatInstruction } from './floats.js';
import type { Linker } from './linker.js';
import type { Block, FunctionDefinition, Instruction, Value } from './llvm/syntax.js';
import { partOf, sizeOf, type Type, widthOf } from './llvm/types.js';
import { PragmaPlacer } from './place-pragmas.js';
import { type BlockTranslator, Predicator } from './predicate.js';
import { vectorInstruction } from './vector-lanes.js';

const comparisons: Record<string, [opcode: 'eq' | 'ult' | 'slt', swapped: boolean, inverted: boolean]> = {
  eq: ['eq', false, false],
  ne: ['eq', false, true],
  ult: ['ult', false, false],
  ugt: ['ult', true, false],
  uge: ['ult', false, true],
  ule: ['ult', true, true],
  slt: ['slt', false, false],
  sgt: ['slt', true, false],
  sge: ['slt', false, true],
  sle: ['slt', true, true],
};

const sourceWords: Record<string, string | undefined> = {
  asm: 'assembly code',
  callbr: 'assembly code',
  indirectbr: 'a computed goto',
};

/** The names that clang gives to values that the source does not name. */
const inventedName =
  /^(\d|(add|sub|mul|div|rem|and|or|xor|shl|shr|not|neg|inc|dec|cmp|conv|cond|call|idxprom|arrayidx|arraydecay|tobool|lnot|sh_prom|spec|bf|incdec|idx|ref|agg|retval|storedv|loadedv|coerce|frombool|ext|cast|this)(\d|\.|$)|\.)/;

function sourceName(name: string): string | undefined {
  return inventedName.test(name) ? undefined : name.replace(/\..*/, '');
}

export class FunctionTranslator implements BlockTranslator {
  readonly build: Builder;
  readonly pragmas: PragmaPlacer;
  readonly assertions: Assertions;
  private readonly values = new Map<string, Op>();
  private declared?: Set<string | undefined>;

  constructor(
    readonly func: Func,
    readonly definition: FunctionDefinition,
    readonly file: CompiledFile,
    readonly linker: Linker,
    private readonly report: Reporter,
  ) {
    this.build = new Builder(linker.program.counter);
    this.assertions = new Assertions(this.build);
    this.pragmas = new PragmaPlacer(func, file, report);
  }

  /** The usual start of a function. The top function reads its ports instead. */
  takeParameters(): void {
    const { build } = this;
    for (const { name, type, byValue } of this.definition.parameters) {
      const parameter = build.parameter(widthOf(type), sourceName(name));
      this.func.parameters.push(parameter);
      this.define(name, byValue ? build.address(this.local(name, byValue)) : parameter);
      if (!byValue) continue;
      const size = build.constant(POINTER_WIDTH, BigInt(sizeOf(byValue)));
      build.accessObject('copy', 0, [this.named(name), parameter, size], build.bit(true));
    }
  }

  /** Gives the value returned, if the function has one. */
  translateBody(): Op[] {
    const { blocks, aborting } = analyseControlFlow(this.definition.blocks);
    aborting.forEach((block) => this.warnOfAbort(block));
    const width = widthOf(this.definition.returns);
    const onlyAborts = aborting.includes(blocks[0].block) && this.func !== this.linker.program.top;
    const returned = onlyAborts ? undefined : new Predicator(this, blocks).run();
    return width === 0 ? [] : (returned ?? [this.build.undefined(width)]);
  }

  finish(results: Op[]): void {
    Object.assign(this.func, { results, scope: this.build.root });
    removeDeadCode(this.func, this.linker.program.counter);
  }

  private warnOfAbort({ instructions }: Block): void {
    const last = instructions.at(-2);
    const callee = last?.opcode === 'call' ? last.operands[0] : undefined;
    if (!last || callee?.kind !== 'global' || callee.name.includes('assert') || this.func.library) return;
    const name = callee.name === '__cxa_throw' ? 'throw' : readableName(callee.name);
    this.locate(last);
    this.report(frontendMessages.droppedAbort({ name, position: this.build.position }));
  }

  locate({ location }: Instruction): void {
    this.build.position = positionOf(this.file.module.metadata.node(location));
  }

  describeLoop({ header, latches }: FlowLoop): LoopInfo {
    const { metadata } = this.file.module;
    const id = metadata.node(
      latches.find(({ terminator }) => terminator.loop !== undefined)?.terminator.loop,
    );
    const start = id?.items().find((item) => item?.kind === 'DILocation');
    const position = positionOf(start ?? metadata.node(header.terminator.location));
    return this.pragmas.describeLoop(start?.number('line'), start?.number('column'), position);
  }

  define(name: string, value: Op): void {
    if (value.opcode !== 'constant') value.name ??= this.variableName(name);
    this.values.set(name, value);
  }

  /** clang puts a number after the second variable of a name. */
  private variableName(llvmName: string): string | undefined {
    const name = sourceName(llvmName);
    const stem = name?.replace(/\d+$/, '');
    if (stem === name) return name;
    const variables = this.file.module.metadata.node(this.definition.subprogram)?.list('retainedNodes');
    this.declared ??= new Set(variables?.map((variable) => variable.text('name')));
    return !this.declared.has(name) && this.declared.has(stem) ? stem : name;
  }

  named(name: string): Op {
    const value = this.values.get(name);
    if (!value) throw new Error(`%${name} is used before it is defined in ${this.definition.symbol}`);
    return value;
  }

  has(name: string): boolean {
    return this.values.has(name);
  }

  value(value: Value): Op {
    const { build } = this;
    const width = widthOf(value.type);
    switch (value.kind) {
      case 'local':
        return this.assertions.apply(this.named(value.name));
      case 'global': {
        const definition = this.linker.resolve(value.name, this.file);
        // Only a function can be missing, and a call through this pointer is then refused.
        return definition ? build.address(this.linker.objectOf(definition)) : build.constant(width, 0n);
      }
      case 'bits':
        return build.constant(width, value.bits);
      case 'undefined':
        return build.undefined(width);
      case 'bytes':
        return build.constant(width, readBytes(value.bytes, 0, value.bytes.length));
      case 'aggregate':
        return value.parts.reduce<Op>(
          (whole, part, at) => this.insert(whole, this.value(part), this.bitOf(value.type, [at])),
          build.constant(width, 0n),
        );
      case 'expression':
        return this.compute(value.instruction, build.bit(true));
    }
  }

  private bitOf(type: Type, indices: number[]): number {
    let bit = 0;
    for (const index of indices) {
      const part = partOf(type, index);
      bit += type.kind === 'vector' ? index * widthOf(part.type) : part.offset * 8;
      type = part.type;
    }
    return bit;
  }

  private insert(whole: Op, part: Op, bit: number): Op {
    const { build } = this;
    const above = bit + part.width;
    const upper = above < whole.width ? [build.slice(whole, above, whole.width - above)] : [];
    return build.concat([...upper, part, ...(bit > 0 ? [build.slice(whole, 0, bit)] : [])]);
  }

  private local(name: string, type: Type): DataObject {
    const variable = this.file.module.metadata.node(this.definition.variables.get(name));
    return createObject(this.linker.program, {
      name: variable?.text('name') ?? name.replace(/\..*/, ''),
      layout: variable ? layoutOfVariable(variable, type) : layoutOfLlvmType(type),
      lifetime: 'local',
      position: positionOf(variable),
      owner: this.func,
      declaredIn: this.func.sourceName.replace(/<.*/, ''),
    });
  }

  translate(instruction: Instruction, guard: Op): void {
    this.locate(instruction);
    const value = this.compute(instruction, guard);
    if (instruction.result !== undefined) this.define(instruction.result, value);
  }

  private compute(instruction: Instruction, guard: Op, lanes?: Op[]): Op {
    const { build } = this;
    const { opcode, operands, type, volatile } = instruction;
    const width = widthOf(type);
    if (opcode === 'call') return this.call(instruction, guard);
    const args = lanes ?? operands.map((operand) => this.value(operand));
    const [a, b] = args;
    const unsupported = (what: string): Op =>
      build.refuse(
        frontendMessages.noHardware({ what, position: build.position ?? this.func.position }),
        width,
        guard,
      );
    const isVector = type.kind === 'vector' || operands[0]?.type.kind === 'vector';
    if (isVector && !/^(load|store|bitcast|and|or|xor|freeze|.*value)$/.test(opcode))
      return vectorInstruction(build, instruction, args, (scalar, given) =>
        this.compute(scalar, guard, given),
      );
    switch (opcode) {
      case 'add':
      case 'sub':
      case 'mul':
      case 'udiv':
      case 'urem':
      case 'sdiv':
      case 'srem':
      case 'and':
      case 'or':
      case 'xor':
        return build.plain(opcode, args);
      case 'shl':
      case 'lshr':
      case 'ashr':
        // C gives no meaning to larger amounts. Ignoring their upper bits is smallest, and is what the host does.
        return build.plain(opcode, [a, build.slice(b, 0, Math.max(1, bitLength(BigInt(width - 1))))]);
      case 'icmp': {
        const [kind, swapped, inverted] = comparisons[instruction.predicate ?? ''];
        const result = build.plain(kind, swapped ? [b, a] : [a, b]);
        return inverted ? build.not(result) : result;
      }
      case 'trunc':
      case 'zext':
      case 'sext':
      case 'bitcast':
      case 'ptrtoint':
      case 'inttoptr':
        return build.resize(a, width, opcode === 'sext');
      case 'freeze':
        return a.opcode === 'undefined' ? build.constant(width, 0n) : a;
      case 'select':
        return build.select(a, b, args[2]);
      case 'extractvalue':
        return build.slice(a, this.bitOf(operands[0].type, instruction.indices ?? []), width);
      case 'insertvalue':
        return this.insert(a, b, this.bitOf(type, instruction.indices ?? []));
      case 'alloca':
        return this.allocate(instruction, a, guard);
      case 'getelementptr':
        return this.elementPointer(instruction.subject ?? type, args);
      case 'load':
        return build.resize(
          build.accessObject('load', Math.ceil(width / 8) * 8, args, guard, volatile),
          width,
        );
      case 'store':
        return build.accessObject(
          'store',
          0,
          [b, build.resize(a, Math.ceil(a.width / 8) * 8)],
          guard,
          volatile,
        );
      default: {
        const isLong = [type, operands[0]?.type].some((each) => each?.kind === 'float' && each.bits > 64);
        const what = isLong
          ? "'long double'"
          : 'a conversion between floating point and an integer of over 64 bits';
        const call = (name: string, given: Op[], size: number): Op =>
          this.callOperator(name, given, size, guard) ??
          build.refuse(frontendMessages.noHardware({ what, position: build.position }), size, guard);
        const float = args.length > 0 ? floatInstruction(build, call, instruction, args, width) : undefined;
        return float ?? unsupported(sourceWords[opcode] ?? `the operation '${opcode}'`);
      }
    }
  }

  private allocate({ result = '', subject, type }: Instruction, count: Op | undefined, guard: Op): Op {
    const { build } = this;
    if (count && count.opcode !== 'constant') {
      return build.refuse(
        frontendMessages.variableLengthArray({ position: build.position }),
        POINTER_WIDTH,
        guard,
      );
    }
    const element = subject ?? type;
    return build.address(
      this.local(result, count ? { kind: 'array', length: Number(count.value), element } : element),
    );
  }

  private elementPointer(subject: Type, [base, first, ...indices]: Op[]): Op {
    const { build } = this;
    const step = (index: Op): Op => build.resize(index, POINTER_WIDTH, true);
    let pointer = build.advance(base, step(first), sizeOf(subject));
    let type = subject;
    for (const index of indices) {
      const part = partOf(
        type,
        type.kind === 'struct' && index.opcode === 'constant' ? Number(index.value) : 0,
      );
      pointer =
        type.kind === 'array' || type.kind === 'vector'
          ? build.offset(pointer, step(index), {
              scale: BigInt(sizeOf(part.type)),
              limit: type.length,
              member: false,
            })
          : build.offset(pointer, build.constant(POINTER_WIDTH, BigInt(part.offset)), {
              scale: 1n,
              limit: 0,
              member: true,
            });
      type = part.type;
    }
    return pointer;
  }

  private callOperator(name: string, args: Op[], width: number, guard: Op): Op | undefined {
    const definition = this.linker.resolve(`__hlsh_${name}`, undefined);
    return (
      definition && this.resultOf(this.build.call(this.linker.functionOf(definition), args, guard), width)
    );
  }

  private resultOf(call: Op, width: number): Op {
    return width === 0 ? call : this.build.result(call, 0, width);
  }

  private call(instruction: Instruction, guard: Op): Op {
    const { build } = this;
    const [callee, ...operands] = instruction.operands;
    const width = widthOf(instruction.type);
    if (
      callee.kind === 'global' &&
      isPrinting(callee.name) &&
      !this.linker.isUsersOwn(callee.name, this.file)
    ) {
      if (build.position)
        this.report(
          frontendMessages.droppedCall({ name: readableName(callee.name), position: build.position }),
        );
      return build.undefined(width);
    }
    const args = operands.map((operand) => this.value(operand));
    if (callee.kind !== 'global')
      return this.resultOf(build.invoke([this.value(callee), ...args], guard), width);
    if (callee.name === '__hlsh_pragma') {
      this.pragmas.place(build, args, guard);
      return build.undefined(0);
    }
    const definition = this.linker.resolve(callee.name, this.file);
    if (definition?.symbol.isFunction)
      return this.resultOf(build.call(this.linker.functionOf(definition), args, guard), width);
    const callOperator = (name: string, given: Op[], size: number): Op | undefined =>
      this.callOperator(name, given, size, guard);
    return externalCall(callee.name, {
      build,
      instruction,
      args,
      width,
      guard,
      callOperator,
      report: this.report,
      mayBeConstant: (value) => value.opcode === 'constant' || this.func.library === true,
      approximated: this.linker.approximated,
    });
  }
}
