// Random expressions over ap_int and ap_fixed, each with its C++ text and its meaning under the model.

import { Random } from '../../random.js';
import * as model from './model.js';
import type { Arithmetic, Comparison, Format, Value } from './model.js';

/** Every operand and result travels as a word of this many bits. */
export const wordWidth = 320;

export interface Case {
  /** The family of operation, for reports. */
  family: string;
  /** Statements that read the words `x`, `y` and `z`, and assign to the word `out`. */
  statements: string[];
  vectors: { inputs: bigint[]; expected: bigint }[];
}

export interface Options {
  seed: number;
  count: number;
  vectors: number;
  maximumWidth?: number;
  /** Draws every type from a pool of this many, which makes a long program quicker to compile. */
  typePool?: number;
}

const natives: Record<string, string> = {
  s8: 'signed char',
  u8: 'unsigned char',
  s16: 'short',
  u16: 'unsigned short',
  s32: 'int',
  u32: 'unsigned',
  s64: 'long long',
  u64: 'unsigned long long',
};

function typeName(format: Format): string {
  const { width, whole, signed, rounding = 'AP_TRN', overflow = 'AP_WRAP', saturationBits = 0 } = format;
  if (format.kind === 'native') return natives[`${signed ? 's' : 'u'}${width}`];
  if (format.kind === 'integer') return `ap_${signed ? '' : 'u'}int<${width}>`;
  return `ap_${signed ? '' : 'u'}fixed<${width}, ${whole}, ${rounding}, ${overflow}, ${saturationBits}>`;
}

const integerFormat = (width: number, signed: boolean): Format => ({
  kind: 'integer',
  width,
  whole: width,
  signed,
});
const plain = ({ kind, width, whole, signed }: Format): Format => ({ kind, width, whole, signed });
const valueOf = (bits: bigint, format: Format): Value => ({
  units: model.wrap(bits, format),
  fraction: model.fractionOf(format),
});

function declaration(name: string, word: string, format: Format): string {
  if (format.kind === 'native') return `${typeName(format)} ${name} = ${word}.to_uint64();`;
  return `${typeName(format)} ${name} = 0; ${name}.range(${format.width - 1}, 0) = ${word};`;
}

const output = (name: string, format: Format): string => `out = ${name}.range(${format.width - 1}, 0);`;

interface Expression {
  /** The formats of `a`, `b` and `c`. */
  operands: Format[];
  statements: string[];
  meaning(values: Value[]): bigint;
  inputs?(): bigint[];
}

class Generator {
  private readonly random: Random;
  private readonly pools: Partial<Record<Format['kind'], Format[]>> = {};

  constructor(private readonly options: Options) {
    this.random = new Random(options.seed);
  }

  private readonly families: Record<string, () => Expression> = {
    integers: () => this.arithmetic(this.format('integer'), this.format('integer')),
    fixed: () => this.arithmetic(this.format('fixed'), this.format('fixed')),
    mixed: () => this.arithmetic(...this.mixedPair()),
    chain: () => this.chain(),
    compound: () => this.compound(),
    conversion: () => this.conversion(),
    unary: () => this.unary(),
    shift: () => this.shift(),
    comparison: () => this.comparison(),
    fromDouble: () => this.fromDouble(),
    toDouble: () => this.toDouble(),
    range: () => this.range(),
    concatenation: () => this.concatenation(),
    reduction: () => this.reduction(),
  };

  next(): Case {
    const family = this.random.pick([...Object.keys(this.families), 'fixed', 'conversion', 'conversion']);
    const expression = this.families[family]();
    const vectors: Case['vectors'] = [];
    while (vectors.length < this.options.vectors) {
      const inputs =
        expression.inputs?.() ?? expression.operands.map(({ width }) => this.random.pattern(width));
      try {
        const values = expression.operands.map((format, index) => valueOf(inputs[index], format));
        vectors.push({ inputs: [...inputs, 0n, 0n].slice(0, 3), expected: expression.meaning(values) });
      } catch (error) {
        // A divisor of zero: draw again.
        if (!(error instanceof RangeError)) throw error;
      }
    }
    const declarations = expression.operands.map((format, index) =>
      declaration('abc'[index], 'xyz'[index], format),
    );
    return { family, statements: [...declarations, ...expression.statements], vectors };
  }

  private freshFormat(kind: Format['kind']): Format {
    const { random } = this;
    const signed = random.below(2) === 0;
    if (kind === 'native') return { ...integerFormat(random.pick([8, 16, 32, 32, 64]), signed), kind };
    const largest = this.options.maximumWidth ?? 300;
    const boundary = random.pick([1, 2, 8, 31, 32, 33, 63, 64, 65, 127, 128, 129]);
    const widths = [random.between(1, 12), random.between(1, 40), random.between(1, largest), boundary];
    const width = Math.min(largest, random.pick(widths));
    if (kind === 'integer') return integerFormat(width, signed);
    const whole = random.pick([
      random.between(1, width),
      random.between(-6, width + 6),
      random.between(-2, 8),
    ]);
    const overflow = random.pick(model.overflows.filter((mode) => signed || mode !== 'AP_WRAP_SM'));
    const saturationBits = overflow.startsWith('AP_WRAP') ? random.below(Math.min(width, 4) + 1) : 0;
    return { kind, width, whole, signed, rounding: random.pick(model.roundings), overflow, saturationBits };
  }

  private format(kind: Format['kind'] = this.random.pick(['integer', 'fixed', 'fixed'])): Format {
    const size = this.options.typePool;
    if (!size) return this.freshFormat(kind);
    return this.random.pick(
      (this.pools[kind] ??= Array.from({ length: size }, () => this.freshFormat(kind))),
    );
  }

  private mixedPair(): [Format, Format] {
    const [ours, other] = [this.format(), this.format(this.random.pick(['native', 'native', 'integer']))];
    return this.random.below(2) === 0 ? [ours, other] : [other, ours];
  }

  private symbolFor(left: Format, right: Format): Arithmetic {
    const whole = left.kind !== 'fixed' && right.kind !== 'fixed';
    return this.random.pick<Arithmetic>(['+', '-', '*', '/', '&', '|', '^', '+', '*', whole ? '%' : '-']);
  }

  /** Half of the time the target is the result's own format, so that no bit of it escapes the check. */
  private assigned(
    operands: Format[],
    text: string,
    source: Format,
    value: (values: Value[]) => Value,
  ): Expression {
    const exact = this.random.below(2) === 0 && source.width <= wordWidth;
    const target = exact ? plain(source) : this.format();
    return {
      operands,
      statements: [`${typeName(target)} result = ${text};`, output('result', target)],
      meaning: (values) => BigInt.asUintN(target.width, model.assign(value(values), source, target)),
    };
  }

  private arithmetic(left: Format, right: Format): Expression {
    const symbol = this.symbolFor(left, right);
    const result = model.resultFormat(symbol, left, right);
    const expression = this.assigned([left, right], `a ${symbol} b`, result, ([a, b]) =>
      model.compute(symbol, a, b, result),
    );
    expression.statements.push(`CHECK_WIDTH(a ${symbol} b, ${result.width});`);
    return expression;
  }

  private chain(): Expression {
    const operands = [this.format(), this.format(), this.format()];
    const first = this.symbolFor(operands[0], operands[1]);
    const middle = model.resultFormat(first, operands[0], operands[1]);
    const second = this.random.pick<Arithmetic>(['+', '-', '^']);
    const result = model.resultFormat(second, middle, operands[2]);
    return this.assigned(operands, `(a ${first} b) ${second} c`, result, ([a, b, c]) =>
      model.compute(second, model.compute(first, a, b, middle), c, result),
    );
  }

  private compound(): Expression {
    const left = this.format();
    const right = this.format(this.random.pick([left.kind, left.kind, 'integer', 'native']));
    const symbol = this.symbolFor(left, right);
    const result = model.resultFormat(symbol, left, right);
    return {
      operands: [left, right],
      statements: [`a ${symbol}= b;`, output('a', left)],
      meaning: ([a, b]) =>
        BigInt.asUintN(left.width, model.assign(model.compute(symbol, a, b, result), result, left)),
    };
  }

  /** The target lies near the source, so that values both round and overflow. */
  private conversion(): Expression {
    const source = plain(this.format());
    const modes = this.format('fixed');
    const whole = source.whole - this.random.between(-1, 3);
    const target = this.options.typePool
      ? modes
      : { ...modes, whole, width: Math.max(1, source.width - this.random.below(7)) };
    target.saturationBits = Math.min(target.saturationBits ?? 0, target.width);
    return {
      operands: [source],
      statements: [`${typeName(target)} result = a;`, output('result', target)],
      meaning: ([a]) => BigInt.asUintN(target.width, model.assign(a, source, target)),
    };
  }

  private unary(): Expression {
    const format = this.format();
    if (this.random.below(2) === 0) {
      return this.assigned([format], '~a', plain(format), ([a]) => valueOf(~a.units, format));
    }
    const grown = { ...plain(format), width: format.width + 1, whole: format.whole + 1, signed: true };
    return this.assigned([format], '-a', grown, ([a]) => ({ ...a, units: -a.units }));
  }

  private shift(): Expression {
    const format = this.format();
    const amount = integerFormat(this.random.between(1, 10), this.random.below(2) === 0);
    const symbol = this.random.pick(['<<', '>>']);
    return {
      operands: [format, amount],
      statements: [`${typeName(plain(format))} result = a ${symbol} b;`, output('result', format)],
      meaning: ([a, b]) =>
        BigInt.asUintN(format.width, symbol === '<<' ? a.units << b.units : a.units >> b.units),
    };
  }

  private comparison(): Expression {
    const formats =
      this.random.below(2) === 0 ? this.mixedPair() : ([this.format(), this.format()] as [Format, Format]);
    const symbol = this.random.pick<Comparison>(['==', '!=', '<', '<=', '>', '>=']);
    return {
      operands: formats,
      statements: [`out = a ${symbol} b;`],
      meaning: ([a, b]) => BigInt(model.compare(symbol, a, b, formats)),
      inputs: () => {
        const first = this.random.pattern(formats[0].width);
        const near = model.round(valueOf(first, formats[0]), model.fractionOf(formats[1]), 'AP_TRN');
        return [
          first,
          BigInt.asUintN(formats[1].width, this.random.pick([near, this.random.pattern(formats[1].width)])),
        ];
      },
    };
  }

  private fromDouble(): Expression {
    const target = this.format();
    const bits = { ...integerFormat(64, false), kind: 'native' } as const;
    return {
      operands: [bits],
      statements: [`${typeName(target)} result = double_of(a);`, output('result', target)],
      meaning: ([a]) =>
        BigInt.asUintN(target.width, model.assign(model.valueOfDouble(a.units), undefined, target)),
      inputs: () => {
        const { random } = this;
        const lowest = -model.fractionOf(target);
        const exponent = random.pick([
          random.between(lowest - 4, target.whole + 4),
          target.whole - 1,
          lowest + random.between(-2, 3),
        ]);
        return [(random.bits(1) << 63n) | (BigInt(1023 + exponent) << 52n) | random.pattern(52)];
      },
    };
  }

  private toDouble(): Expression {
    return {
      operands: [this.format()],
      statements: ['out = bits_of_double(a.to_double());'],
      meaning: ([a]) => model.bitsOfDouble(a),
    };
  }

  /** Both ends are known only at run time, and either may be the higher. */
  private range(): Expression {
    const format = this.format();
    const ends = integerFormat(18, false);
    const writes = this.random.below(2) === 0;
    const place = 'a.range(b.to_int() >> 9, b.to_int() & 511)';
    const part = this.format('integer');
    return {
      operands: [format, ends, part],
      statements: writes ? [`${place} = c;`, output('a', format)] : [`out = ${place};`],
      inputs: () => [
        this.random.pattern(format.width),
        BigInt(512 * this.random.below(format.width) + this.random.below(format.width)),
        this.random.pattern(part.width),
      ],
      meaning: ([a, b, c]) => {
        const [high, low] = [b.units >> 9n, b.units & 511n];
        const step = high < low ? -1n : 1n;
        let result = writes ? BigInt.asUintN(format.width, a.units) : 0n;
        for (let index = 0n; index <= (high - low) * step; index++) {
          const position = low + index * step;
          if (writes) result = (result & ~(1n << position)) | (((c.units >> index) & 1n) << position);
          else result |= ((a.units >> position) & 1n) << index;
        }
        return result;
      },
    };
  }

  private concatenation(): Expression {
    const operands = [this.format('integer'), this.format('integer'), this.format('integer')];
    const [high, low] = operands;
    const writes = this.random.below(2) === 0;
    const join = (top: bigint, bottom: bigint, [first, second]: Format[]): bigint =>
      BigInt.asUintN(
        wordWidth,
        (BigInt.asUintN(first.width, top) << BigInt(second.width)) | BigInt.asUintN(second.width, bottom),
      );
    return {
      operands,
      statements: writes ? ['(a, b) = c;', 'out = (b, a);'] : ['out = (a, b);'],
      meaning: ([a, b, c]) =>
        writes ? join(c.units, c.units >> BigInt(low.width), [low, high]) : join(a.units, b.units, operands),
    };
  }

  private reduction(): Expression {
    const format = this.format('integer');
    const meanings: Record<string, (digits: string) => bigint | number | boolean> = {
      'a.and_reduce()': (digits) => !digits.includes('0'),
      'a.nor_reduce()': (digits) => !digits.includes('1'),
      'a.xor_reduce()': (digits) => digits.replaceAll('0', '').length % 2,
      'a.countLeadingZeros()': (digits) => `${digits}1`.indexOf('1'),
      [`a.reverse().range(${format.width - 1}, 0)`]: (digits) =>
        BigInt(`0b${[...digits].reverse().join('')}`),
    };
    const text = this.random.pick(Object.keys(meanings));
    return {
      operands: [format],
      statements: [`out = ${text};`],
      meaning: ([a]) =>
        BigInt(meanings[text](BigInt.asUintN(format.width, a.units).toString(2).padStart(format.width, '0'))),
    };
  }
}

export function generateCases(options: Options): Case[] {
  const generator = new Generator(options);
  return Array.from({ length: options.count }, () => generator.next());
}
