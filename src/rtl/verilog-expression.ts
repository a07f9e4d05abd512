// Prints expressions. Verilog sizes and signs an operator by its context, so one rule keeps the text
// exact: every term is unsigned, and stands only where exactly its own width is wanted.

import { indexWidth } from '../ir/bits.js';
import { ExpressionPrinter, type Of } from './expression-printer.js';
import type { Choice, Expression } from './netlist.js';
import { list, literal, range, type VerilogScope } from './verilog-scope.js';

const symbols = { add: '+', sub: '-', and: '&', or: '|', xor: '^' };

/** The most choices in one chain of `?:`. */
const longestChain = 5;

/** Verilator has no signed product beyond this width. */
const widestSignedProduct = 512;

function slice(of: Expression, low: number, width: number): Expression {
  return { kind: 'slice', width, of, low };
}

function select(condition: Expression, whenTrue: Expression, whenFalse: Expression): Expression {
  return { kind: 'select', width: whenTrue.width, condition, whenTrue, whenFalse };
}

function constant(width: number, value: bigint): Expression {
  return { kind: 'constant', width, value };
}

function isZero(value: Expression): Expression {
  return { kind: 'eq', width: 1, left: value, right: constant(value.width, 0n) };
}

function anyOf(values: Expression[]): Expression {
  if (values.length === 1) return values[0];
  const half = values.length >> 1;
  return {
    kind: 'or',
    width: values[0].width,
    left: anyOf(values.slice(0, half)),
    right: anyOf(values.slice(half)),
  };
}

export class VerilogExpressions extends ExpressionPrinter<VerilogScope> {
  protected statement(name: string, value: Expression): string {
    return `  assign ${name} = ${this.spell(value, 0)};`;
  }

  protected standsAlone({ kind }: Expression): boolean {
    return kind === 'multiply' || kind === 'mux' || kind === 'oneOf';
  }

  private operand(value: Expression, depth: number): string {
    const text = this.term(value, depth + 1);
    const isPrimary = value.kind === 'concat' || value.kind === 'signExtend' || /^~?[\w'[\]:]+$/.test(text);
    return isPrimary ? text : `(${text})`;
  }

  protected spell(value: Expression, depth: number): string {
    switch (value.kind) {
      case 'net':
        return this.scope.read(value.name, value.width);
      case 'constant':
        return literal(value.width, value.value);
      case 'slice':
        return this.slice(value.of, value.low, value.width);
      case 'concat':
        this.check(
          value.parts.reduce((sum, part) => sum + part.width, 0),
          value,
        );
        return `{${list(value.parts.filter((part) => part.width > 0).map((part) => this.term(part, depth + 1)))}}`;
      case 'signExtend':
        return this.signExtend(value.of, value.width);
      case 'not': {
        this.check(value.width, value.of);
        const text = this.operand(value.of, depth);
        return text.startsWith('~') ? `~(${text})` : `~${text}`;
      }
      case 'add':
      case 'sub':
      case 'and':
      case 'or':
      case 'xor':
        this.check(value.width, value.left, value.right);
        return `${this.operand(value.left, depth)} ${symbols[value.kind]} ${this.operand(value.right, depth)}`;
      case 'multiply':
        return this.multiply(value);
      case 'eq':
      case 'ult':
      case 'slt':
        return this.compare(value, depth);
      case 'shl':
      case 'lshr':
      case 'ashr':
        return this.shift(value, depth);
      case 'select':
        return this.chain(
          [{ when: value.condition, value: value.whenTrue }],
          value.whenFalse,
          value.width,
          depth,
        );
      case 'mux':
        return this.mux(value);
      case 'oneOf':
        return this.oneOf(value);
    }
  }

  private slice(of: Expression, low: number, width: number): string {
    for (; of.kind === 'slice'; of = of.of) low += of.low;
    if (of.kind === 'constant') return literal(width, of.value >> BigInt(low));
    return this.scope.read(this.wire(of).name, of.width, low, width);
  }

  private signExtend(of: Expression, width: number): string {
    const whole = this.slice(of, 0, of.width);
    if (width === of.width) return whole;
    if (of.width === 1) return `{${width}{${whole}}}`;
    return `{{${width - of.width}{${this.slice(of, of.width - 1, 1)}}}, ${whole}}`;
  }

  /** Always the whole of an assignment, which is what widens the operands. */
  private multiply({ left, right, signed, width }: Of<'multiply'>): string {
    const factors = [left, right].map((factor) => {
      if (factor.width > width) return this.slice(factor, 0, width);
      if (!signed) return this.slice(factor, 0, factor.width);
      return width > widestSignedProduct
        ? this.signExtend(factor, width)
        : `$signed(${this.term(factor, 1)})`;
    });
    if (!signed || width > widestSignedProduct) return factors.join(' * ');
    return factors.map((text) => (text.startsWith('$signed') ? text : `$signed(${text})`)).join(' * ');
  }

  private compare({ kind, left, right }: Of<'eq' | 'ult' | 'slt'>, depth: number): string {
    this.check(left.width, right);
    if (kind === 'slt')
      return `$signed(${this.term(left, depth + 1)}) < $signed(${this.term(right, depth + 1)})`;
    // Lint objects to a comparison that cannot hold.
    const largest = (1n << BigInt(left.width)) - 1n;
    if (kind === 'ult' && (this.constantOf(right) === 0n || this.constantOf(left) === largest)) return "1'b0";
    return `${this.operand(left, depth)} ${kind === 'eq' ? '==' : '<'} ${this.operand(right, depth)}`;
  }

  private shift(value: Of<'shl' | 'lshr' | 'ashr'>, depth: number): string {
    this.check(value.width, value.left);
    const distance = this.operand(this.shiftAmount(value), depth);
    if (value.kind === 'ashr')
      return `$unsigned($signed(${this.term(value.left, depth + 1)}) >>> ${distance})`;
    return `${this.operand(value.left, depth)} ${value.kind === 'shl' ? '<<' : '>>'} ${distance}`;
  }

  private chain(choices: Choice[], otherwise: Expression, width: number, depth: number): string {
    const arms = choices.map(({ when, value }) => {
      this.check(1, when);
      this.check(width, value);
      return `${this.operand(when, depth)} ? ${this.operand(value, depth)} :`;
    });
    this.check(width, otherwise);
    return [...arms, this.operand(otherwise, depth)].join(arms.length > 1 ? '\n      ' : ' ');
  }

  /** Three choices fill a LUT, and as no two hold at once, the groups need no priority among them. */
  private oneOf({ choices, otherwise, width }: Of<'oneOf'>): string {
    if (choices.length <= longestChain) return this.chain(choices, otherwise, width, 0);
    const named = choices.map(({ when, value }) => ({ when: this.repeatable(when), value }));
    const groups: Expression[] = [];
    for (let at = 0; at < named.length; at += 3) {
      groups.push({ kind: 'oneOf', width, choices: named.slice(at, at + 3), otherwise: constant(width, 0n) });
    }
    if (this.constantOf(otherwise) === 0n) return this.spell(anyOf(groups), 0);
    const conditions = named.map(({ when }) => when);
    const none = isZero({ kind: 'concat', width: conditions.length, parts: conditions });
    return this.spell(select(none, otherwise, anyOf(groups)), 0);
  }

  private mux({ index, cases: all, width }: Of<'mux'>): string {
    const cases = all.slice(0, 2 ** index.width);
    for (const value of cases) this.check(width, value);
    if (cases.length > 2 && cases.every((value) => value.kind === 'constant'))
      return this.table(index, cases);
    const last = this.repeatable(cases[cases.length - 1]);
    const tree = (first: number, bit: number): Expression => {
      if (first >= cases.length - 1) return last;
      if (bit < 0) return cases[first];
      const node = select(slice(index, bit, 1), tree(first + 2 ** bit, bit - 1), tree(first, bit - 1));
      // Four inputs make one line, and one LUT.
      return bit % 2 === 1 && 2 ** (bit + 1) < cases.length ? this.wire(node) : node;
    };
    const bits = indexWidth(cases.length);
    const inRange = tree(0, bits - 1);
    if (index.width === bits) return this.spell(inRange, 0);
    return this.spell(select(isZero(slice(index, bits, index.width - bits)), inRange, last), 0);
  }

  private table(index: Expression, cases: Of<'constant'>[]): string {
    const { width, value: last } = cases[cases.length - 1];
    const name = this.scope.newName(`${this.owner}_table`);
    const input = this.scope.newName(`${this.owner}_index`);
    const lines = this.scope.functions;
    lines.push(
      `  function ${range(width)}${name}(input ${range(index.width)}${input});`,
      `    case (${input})`,
    );
    cases.forEach(({ value }, at) => {
      if (value !== last)
        lines.push(`      ${literal(index.width, BigInt(at))}: ${name} = ${literal(width, value)};`);
    });
    lines.push(`      default: ${name} = ${literal(width, last)};`, '    endcase', '  endfunction');
    return `${name}(${this.term(index, 1)})`;
  }
}
