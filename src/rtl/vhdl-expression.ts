// Prints expressions as VHDL-93. A term has its net's type. Arithmetic is done on `unsigned` and `signed`,
// and conditions are booleans; choices and comparisons exist only as the whole of an assignment.

import { indexWidth } from '../ir/bits.js';
import { ExpressionPrinter, type Of } from './expression-printer.js';
import { equals, HIGH, LOW, select, slice } from './expression.js';
import type { Choice, Expression } from './netlist.js';
import { initialValue, literal, type VhdlScope } from './vhdl-scope.js';

/** The most parts that one line of a concatenation has. */
const partsPerLine = 6;

function isComparison(value: Expression): value is Of<'eq' | 'ult' | 'slt'> {
  return value.kind === 'eq' || value.kind === 'ult' || value.kind === 'slt';
}

function isArithmetic(value: Expression): value is Of<'add' | 'sub' | 'multiply' | 'shl' | 'lshr' | 'ashr'> {
  return ['add', 'sub', 'multiply', 'shl', 'lshr', 'ashr'].includes(value.kind);
}

export class VhdlExpressions extends ExpressionPrinter<VhdlScope> {
  /** A one-bit value as a boolean, for use in a statement about `owner`. */
  printCondition(value: Expression, owner: string): string {
    return this.about(owner, () => this.condition(value, 0));
  }

  printIndex(value: Expression, owner: string): string {
    return this.about(owner, () => this.number(value, 0));
  }

  /** A port of an instance takes only a name, or a constant. */
  printName(value: Expression, owner: string): string {
    return this.about(owner, () =>
      value.kind === 'constant' ? literal(value.width, value.value) : this.spell(this.wire(value), 0),
    );
  }

  protected standsAlone(value: Expression): boolean {
    return value.kind === 'select' || value.kind === 'mux' || value.kind === 'oneOf' || isComparison(value);
  }

  protected statement(name: string, value: Expression): string {
    const target = this.scope.nameOf(name);
    const { width } = value;
    if (value.kind === 'mux') return this.mux(target, value);
    if (isComparison(value)) return `  ${target} <= '1' when ${this.comparison(value, 0)} else '0';`;
    if (value.kind === 'oneOf') return this.chain(target, value.choices, value.otherwise, width);
    if (value.kind === 'select')
      return this.chain(target, [{ when: value.condition, value: value.whenTrue }], value.whenFalse, width);
    return `  ${target} <= ${value.kind === 'constant' ? initialValue(width, value.value) : this.spell(value, 0)};`;
  }

  /** Where the target gives the type, a constant needs no qualifying. */
  private whole(value: Expression, width: number): string {
    this.check(width, value);
    return value.kind === 'constant' ? initialValue(width, value.value) : this.term(value, 1);
  }

  private chain(target: string, choices: Choice[], otherwise: Expression, width: number): string {
    const arms = choices.map(
      ({ when, value }) => `${this.whole(value, width)} when ${this.condition(when, 1)} else`,
    );
    return `  ${target} <= ${[...arms, this.whole(otherwise, width)].join(arms.length > 1 ? '\n    ' : ' ')};`;
  }

  private mux(target: string, { index, cases: all, width }: Of<'mux'>): string {
    const cases = all.slice(0, 2 ** index.width);
    const last = cases[cases.length - 1];
    if (cases.length <= 2)
      return this.chain(target, [{ when: equals(index, 0n), value: cases[0] }], last, width);
    if (index.width === indexWidth(cases.length) && cases.every((each) => each.kind === 'constant')) {
      this.check(width, ...cases.slice(0, 1));
      const words = cases.map(({ value }) => BigInt.asUintN(width, value));
      const name = this.scope.newName(`${this.owner}_table`);
      const [type, contents] = this.scope.arrayOf(
        name,
        width,
        2 ** index.width,
        words,
        words[words.length - 1],
      );
      this.scope.definitions.push(`  constant ${name} : ${type} := ${contents};`);
      return `  ${target} <= ${name}(to_integer(${this.number(index, 1)}));`;
    }
    const arms = cases.map((value, at) => {
      const choice = at < cases.length - 1 ? literal(index.width, BigInt(at)) : 'others';
      return `    ${this.whole(value, width)} when ${choice}`;
    });
    return `  with ${this.spell(this.wire(index), 0)} select ${target} <=\n${arms.join(',\n')};`;
  }

  private operand(value: Expression, depth: number): string {
    const text = this.term(value, depth + 1);
    const isOperation = ['not', 'and', 'or', 'xor', 'add', 'sub'].includes(value.kind) && /\s/.test(text);
    return isOperation && !(value.width > 1 && isArithmetic(value)) ? `(${text})` : text;
  }

  protected spell(value: Expression, depth: number): string {
    const { width } = value;
    switch (value.kind) {
      case 'net':
        return this.scope.read(value.name, width);
      case 'constant':
        return `std_logic${width > 1 ? '_vector' : ''}'(${literal(width, value.value)})`;
      case 'slice':
        return this.slice(value, depth);
      case 'concat':
        return this.concat(value, depth);
      case 'signExtend':
        if (width === value.of.width) return this.operand(value.of, depth);
        return `std_logic_vector(resize(${this.number(value.of, depth, 'signed')}, ${width}))`;
      case 'not':
        this.check(width, value.of);
        return `not ${this.operand(value.of, depth)}`;
      case 'and':
      case 'or':
      case 'xor':
        this.check(width, value.left, value.right);
        return `${this.operand(value.left, depth)} ${value.kind} ${this.operand(value.right, depth)}`;
      default:
        if (!isArithmetic(value)) return this.spell(this.wire(value), depth);
        return width === 1
          ? `(${this.term(this.oneBit(value), depth + 1)})`
          : `std_logic_vector(${this.arithmetic(value, depth)})`;
    }
  }

  private slice({ of, low, width }: Of<'slice'>, depth: number): string {
    for (; of.kind === 'slice'; of = of.of) low += of.low;
    if (of.kind === 'constant') return this.spell(slice(of, low, width), depth);
    return this.scope.read(this.wire(of).name, of.width, low, width);
  }

  private concat(value: Of<'concat'>, depth: number): string {
    const parts = value.parts.filter((part) => part.width > 0);
    this.check(
      parts.reduce((sum, part) => sum + part.width, 0),
      value,
    );
    if (parts.length === 1) return this.operand(parts[0], depth);
    const texts = parts.map((part, at) => {
      const text = part.kind === 'constant' ? literal(part.width, part.value) : this.operand(part, depth);
      return at === 0 ? text : `${at % partsPerLine === 0 ? '\n      ' : ' '}& ${text}`;
    });
    // Left to itself, a concatenation could as well be one of words into an array of them.
    return `std_logic_vector'(${texts.join('')})`;
  }

  /** Arithmetic on one bit is a gate. */
  private oneBit(value: Of<'add' | 'sub' | 'multiply' | 'shl' | 'lshr' | 'ashr'>): Expression {
    const { kind, left, right } = value;
    if (kind === 'ashr') return left;
    if (kind === 'shl' || kind === 'lshr') return select(equals(right, 0n), left, LOW);
    return {
      kind: kind === 'multiply' ? 'and' : 'xor',
      width: 1,
      left: slice(left, 0, 1),
      right: slice(right, 0, 1),
    };
  }

  /** The value as an `unsigned` or a `signed` of its own width. */
  private number(value: Expression, depth: number, type: 'unsigned' | 'signed' = 'unsigned'): string {
    const { width } = value;
    if (value.kind === 'constant' && width > 1) {
      const bits = BigInt.asUintN(width, value.value);
      // GHDL refuses the last few integers below 2 ** 31, though the language allows them.
      return type === 'unsigned' && bits < 2n ** 30n
        ? `to_unsigned(${bits}, ${width})`
        : `${type}'(${literal(width, bits)})`;
    }
    if (width === 1) return `${type}'(0 => ${this.term(value, depth + 1)})`;
    if (value.kind === 'signExtend' && !this.isNamed(value, depth + 1))
      return `${type === 'signed' ? '' : type}(resize(${this.number(value.of, depth + 1, 'signed')}, ${width}))`;
    if (!isArithmetic(value) || this.isNamed(value, depth + 1))
      return `${type}(${this.term(value, depth + 1)})`;
    const text = this.arithmetic(value, depth + 1);
    return type === 'signed' ? `signed(${text})` : `(${text})`;
  }

  private arithmetic(value: Of<'add' | 'sub' | 'multiply' | 'shl' | 'lshr' | 'ashr'>, depth: number): string {
    const { width, left, right } = value;
    switch (value.kind) {
      case 'add':
      case 'sub':
        this.check(width, left, right);
        return `${this.number(left, depth)} ${value.kind === 'add' ? '+' : '-'} ${this.number(right, depth)}`;
      case 'multiply': {
        const type = value.signed ? 'signed' : 'unsigned';
        const product = `${this.number(left, depth, type)} * ${this.number(right, depth, type)}`;
        if (!value.signed) return `resize(${product}, ${width})`;
        // Cutting a `signed` down would keep its sign, and not its low bits.
        return width > left.width + right.width
          ? `unsigned(resize(${product}, ${width}))`
          : `resize(unsigned(${product}), ${width})`;
      }
      default: {
        this.check(width, left);
        const amount = `to_integer(${this.number(this.shiftAmount(value), depth)})`;
        if (value.kind === 'ashr')
          return `unsigned(shift_right(${this.number(left, depth, 'signed')}, ${amount}))`;
        return `shift_${value.kind === 'shl' ? 'left' : 'right'}(${this.number(left, depth)}, ${amount})`;
      }
    }
  }

  private comparison({ kind, left, right }: Of<'eq' | 'ult' | 'slt'>, depth: number): string {
    this.check(left.width, right);
    if (kind === 'eq')
      return `${this.operand(left, depth)} = ${right.kind === 'constant' ? literal(right.width, right.value) : this.operand(right, depth)}`;
    const type = kind === 'slt' ? 'signed' : 'unsigned';
    return `${this.number(left, depth, type)} < ${this.number(right, depth, type)}`;
  }

  private condition(value: Expression, depth: number): string {
    this.check(1, value);
    if (value.kind === 'not' && value.of.kind === 'net') return `${this.term(value.of, depth)} = '0'`;
    const isInline = isComparison(value) && !this.isNamed(value, depth);
    return this.comparison(isInline ? value : { kind: 'eq', width: 1, left: value, right: HIGH }, depth);
  }
}
