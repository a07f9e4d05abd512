// Parses one line of LLVM text: a type, a value or an instruction.

import { type Instruction, MalformedLlvm, type Value } from './syntax.js';
import { partOf, type Type } from './types.js';

const tokenPattern = /[c%@!$]?"[^"]*"|[%@!#$]?[-\w.$+]+|\S/g;
const integerText = /^-?\d+$/;
const floatText = /^(0x[HRKL]?[\dA-F]+|-?\d+\.\d+(e[-+]?\d+)?)$/i;
const floats: Record<string, number | undefined> = {
  half: 16,
  bfloat: 16,
  float: 32,
  double: 64,
  x86_fp80: 80,
  fp128: 128,
};
const nesting = new Map([
  ['(', 1],
  [')', -1],
]);
const VOID: Type = { kind: 'void' };
const POINTER: Type = { kind: 'pointer' };
const BIT: Type = { kind: 'integer', bits: 1 };

const binary = new Set(
  'add sub mul udiv sdiv urem srem and or xor shl lshr ashr fadd fsub fmul fdiv frem'.split(' '),
);
const casts = new Set(
  'trunc zext sext bitcast ptrtoint inttoptr fpext fptrunc fptosi fptoui sitofp uitofp'.split(' '),
);
const flags = new Set(
  'nuw nsw exact disjoint nneg inbounds nusw fast nnan ninf nsz arcp contract afn reassoc'.split(' '),
);
const literals = new Set(
  'true false null undef poison zeroinitializer getelementptr asm blockaddress'.split(' '),
);

export function unescapeText(text: string): string {
  return text.replace(/\\([\da-f]{2}|\\)/gi, (_, code: string) =>
    code === '\\' ? code : String.fromCharCode(parseInt(code, 16)),
  );
}

/** A name without its sigil and quotes. */
export function nameOf(token: string): string {
  return token[1] === '"' ? token.slice(2, -1) : token.slice(1);
}

function floatBits(text: string, width: number): bigint {
  if (/^0x[HRKL]/.test(text)) return BigInt(`0x${text.slice(3)}`);
  // A float is written as the double of the same value.
  const view = new DataView(new ArrayBuffer(8));
  if (text.startsWith('0x')) view.setBigUint64(0, BigInt(text));
  else view.setFloat64(0, Number(text));
  if (width === 64) return view.getBigUint64(0);
  // The host would make a signalling NaN quiet.
  if (Number.isNaN(view.getFloat64(0))) {
    const bits = view.getBigUint64(0);
    return ((bits >> 63n) << 31n) | BigInt.asUintN(31, bits >> 29n);
  }
  view.setFloat32(0, view.getFloat64(0));
  return BigInt(view.getUint32(0));
}

export class LineParser {
  private readonly tokens: string[];
  private at = 0;

  constructor(
    private readonly line: string,
    private readonly namedType: (name: string) => Type,
  ) {
    this.tokens = line.match(tokenPattern) ?? [];
  }

  peek(): string {
    return this.tokens[this.at] ?? '';
  }

  take(): string {
    if (this.at >= this.tokens.length) this.fail('more');
    return this.tokens[this.at++];
  }

  accept(token: string): boolean {
    if (this.peek() !== token) return false;
    this.at++;
    return true;
  }

  expect(token: string): void {
    if (!this.accept(token)) this.fail(`'${token}'`);
  }

  private fail(wanted: string): never {
    throw new MalformedLlvm(
      `expected ${wanted} before '${this.peek()}' in LLVM text: ${this.line.slice(0, 200).trim()}`,
    );
  }

  list<T>(close: string, item: () => T): T[] {
    const items: T[] = [];
    while (!this.accept(close)) {
      items.push(item());
      this.accept(',');
    }
    return items;
  }

  /** Skips one attribute or keyword, with its argument. */
  skipAttribute(): void {
    if (this.take() === 'align') this.at++;
    else if (this.peek() === '(') this.skipGroup();
  }

  private skipGroup(): void {
    for (let depth = 0; (depth += nesting.get(this.take()) ?? 0) > 0;);
  }

  atType(): boolean {
    return /^([%[{<]|i\d+$|(ptr|void|metadata)$)/.test(this.peek()) || Object.hasOwn(floats, this.peek());
  }

  /** The number of the metadata attached under `name`, such as `!dbg`. */
  attachment(name: string): number | undefined {
    const at = this.tokens.lastIndexOf(name);
    return at < 0 ? undefined : Number((this.tokens[at + 1] ?? this.fail('a number')).slice(1));
  }

  type(): Type {
    const token = this.take();
    if (token === 'ptr') return POINTER;
    if (token[0] === 'i') return { kind: 'integer', bits: Number(token.slice(1)) || this.fail('a type') };
    if (token[0] === '%') return this.namedType(nameOf(token));
    if (token === 'void' || token === 'metadata' || token === 'opaque') return VOID;
    if (token === '{') return { kind: 'struct', packed: false, members: this.list('}', () => this.type()) };
    if (token === '<' && this.accept('{')) {
      const members = this.list('}', () => this.type());
      this.expect('>');
      return { kind: 'struct', packed: true, members };
    }
    if (token === '[' || token === '<') {
      const length = Number(this.take());
      this.expect('x');
      const element = this.type();
      this.take();
      return { kind: token === '[' ? 'array' : 'vector', length, element };
    }
    return { kind: 'float', bits: (Object.hasOwn(floats, token) && floats[token]) || this.fail('a type') };
  }

  typed(): Value {
    const type = this.type();
    const isValue = (token: string): boolean =>
      !/^[a-z]\w*$/.test(token) || literals.has(token) || casts.has(token) || binary.has(token);
    while (!isValue(this.peek())) this.skipAttribute();
    return this.value(type);
  }

  value(type: Type): Value {
    const token = this.take();
    if (token[0] === '%' || token[0] === '@')
      return { type, kind: token[0] === '%' ? 'local' : 'global', name: nameOf(token) };
    if (/^-?\d/.test(token)) {
      if (!(type.kind === 'float' ? floatText : integerText).test(token)) this.fail('a number');
      return {
        type,
        kind: 'bits',
        bits: type.kind === 'float' ? floatBits(token, type.bits) : BigInt(token),
      };
    }
    if (token.startsWith('c"'))
      return { type, kind: 'bytes', bytes: Buffer.from(unescapeText(token.slice(2, -1)), 'latin1') };
    switch (token) {
      case 'true':
        return { type, kind: 'bits', bits: 1n };
      case 'false':
      case 'null':
      case 'zeroinitializer':
        return { type, kind: 'bits', bits: 0n };
      case 'undef':
      case 'poison':
        return { type, kind: 'undefined' };
      case '[':
      case '{':
        return { type, kind: 'aggregate', parts: this.list(token === '[' ? ']' : '}', () => this.typed()) };
      case '<': {
        const packed = this.accept('{');
        const parts = this.list(packed ? '}' : '>', () => this.typed());
        if (packed) this.expect('>');
        return { type, kind: 'aggregate', parts };
      }
      default:
        return { type, kind: 'expression', instruction: this.expression(token, type) };
    }
  }

  private expression(opcode: string, type: Type): Instruction {
    while (this.peek() !== '(' || this.tokens[this.at - 1] === 'inrange') {
      if (this.peek() === '(') this.skipGroup();
      else this.take();
    }
    if (opcode === 'blockaddress') {
      this.skipGroup();
      return { opcode, type, operands: [], blocks: [] };
    }
    this.expect('(');
    const subject = opcode === 'getelementptr' ? this.type() : undefined;
    this.accept(',');
    const operands = this.list(')', () => {
      const operand = this.typed();
      if (this.accept('to')) this.type();
      return operand;
    });
    return { opcode, type, subject, operands, blocks: [] };
  }

  /** Operands separated by commas, up to the line's alignment or metadata. */
  private operands(): Value[] {
    const operands = [this.typed()];
    while (this.accept(',') && this.atType()) operands.push(this.typed());
    return operands;
  }

  private label(): string {
    this.expect('label');
    return nameOf(this.take());
  }

  instruction(): Instruction {
    const result = this.tokens[1] === '=' ? nameOf(this.take()) : undefined;
    this.accept('=');
    if (/^(tail|musttail|notail)$/.test(this.peek())) this.at++;
    const opcode = this.take();
    while (flags.has(this.peek())) this.at++;
    const location = this.attachment('!dbg');
    const instruction: Instruction = { opcode, result, type: VOID, operands: [], blocks: [], location };
    return Object.assign(instruction, this.details(opcode));
  }

  private details(opcode: string): Partial<Instruction> {
    if (binary.has(opcode) || opcode === 'icmp' || opcode === 'fcmp') {
      const predicate = binary.has(opcode) ? undefined : this.take();
      const left = this.typed();
      this.expect(',');
      const compared: Type = left.type.kind === 'vector' ? { ...left.type, element: BIT } : BIT;
      return { type: predicate ? compared : left.type, predicate, operands: [left, this.value(left.type)] };
    }
    if (casts.has(opcode)) {
      const operands = [this.typed()];
      this.expect('to');
      return { operands, type: this.type() };
    }
    switch (opcode) {
      case 'alloca': {
        const subject = this.type();
        return { type: POINTER, subject, operands: this.accept(',') && this.atType() ? [this.typed()] : [] };
      }
      case 'load':
      case 'store':
      case 'getelementptr': {
        this.accept('atomic');
        const volatile = this.accept('volatile');
        if (opcode === 'store') return { volatile, operands: this.operands() };
        const first = this.type();
        this.expect(',');
        return {
          volatile,
          subject: first,
          type: opcode === 'load' ? first : POINTER,
          operands: this.operands(),
        };
      }
      case 'fneg':
      case 'freeze':
      case 'select':
      case 'insertelement':
      case 'extractelement':
      case 'shufflevector': {
        const operands = this.operands();
        if ((opcode === 'select' || opcode === 'shufflevector') && operands.length < 3)
          this.fail('three operands');
        const { type } = operands[opcode === 'select' ? 1 : 0];
        if (opcode === 'extractelement') return { operands, type: partOf(type, 0).type };
        const mask = opcode === 'shufflevector' ? operands[2].type : undefined;
        return {
          operands,
          type: mask?.kind === 'vector' ? { ...mask, element: partOf(type, 0).type } : type,
        };
      }
      case 'extractvalue':
      case 'insertvalue': {
        const operands = this.operands();
        const indices: number[] = [];
        do indices.push(Number(this.take()));
        while (this.accept(',') && /^\d/.test(this.peek()));
        const whole = operands[0].type;
        const part = indices.reduce((type, index) => partOf(type, index).type, whole);
        return { operands, indices, type: opcode === 'insertvalue' ? whole : part };
      }
      case 'call':
        return this.call();
      case 'phi':
        return this.phi();
      default:
        return this.terminator(opcode);
    }
  }

  private call(): Partial<Instruction> {
    while (!this.atType()) this.skipAttribute();
    const type = this.type();
    if (this.peek() === '(') this.skipGroup();
    if (this.peek() === 'asm') return { type, opcode: 'asm' };
    const callee = this.value(POINTER);
    if (callee.kind === 'global' && callee.name.startsWith('llvm.experimental.noalias'))
      return { operands: [callee] };
    this.expect('(');
    const implicit = this.attachment('!annotation') !== undefined;
    return { type, implicit, operands: [callee, ...this.list(')', () => this.typed())] };
  }

  private phi(): Partial<Instruction> {
    const type = this.type();
    const operands: Value[] = [];
    const blocks: string[] = [];
    while (this.accept('[')) {
      operands.push(this.value(type));
      this.expect(',');
      blocks.push(nameOf(this.take()));
      this.expect(']');
      this.accept(',');
    }
    return { type, operands, blocks };
  }

  private terminator(opcode: string): Partial<Instruction> {
    if (opcode === 'ret') return { operands: this.peek() === 'void' ? [] : [this.typed()] };
    if (opcode !== 'br' && opcode !== 'switch') return { type: { kind: 'integer', bits: 64 } };
    const operands: Value[] = [];
    const blocks: string[] = [];
    for (;;) {
      while (this.accept(',') || this.accept('[') || this.accept(']'));
      if (this.peek() === 'label') blocks.push(this.label());
      else if (this.atType()) operands.push(this.typed());
      else return { operands, blocks, loop: this.attachment('!llvm.loop') };
    }
  }
}
