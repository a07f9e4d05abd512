// Random statements on pointers: chosen, kept in memory, walked, swapped, and cast to other sizes.

import type { Random } from '../../../test/random.js';
import type { Expressions } from './expressions.js';
import { members, nativeType, RECORD_BYTES, rowsOf, type Scope, type Variable } from './scope.js';
import type { Statements } from './statements.js';

type Choice = [weight: number | false, make: () => string[]];

function bytesOf({ type, lengths }: Variable): number {
  return lengths.reduce(
    (size, length) => size * length,
    type.kind === 'record' ? RECORD_BYTES : type.width / 8,
  );
}

export class PointerStatements {
  private readonly expressions: Expressions;
  private readonly rows: Variable[];
  private readonly arrays: Variable[];

  constructor(
    private readonly random: Random,
    private readonly statements: Statements,
    private readonly scope: Scope,
  ) {
    this.expressions = statements.expressions;
    this.rows = rowsOf(scope);
    this.arrays = scope.variables.filter(({ lengths, isWritable }) => lengths.length > 0 && isWritable);
  }

  choices(mayLoop: boolean): Choice[] {
    const { rows, arrays, random } = this;
    const hasRows = rows.length > 0;
    const mayWalk = hasRows && mayLoop && this.scope.counters.length === 0;
    const among = (found: Variable[], weight: number, make: (chosen: Variable) => string[]): Choice => [
      found.length > 0 && weight,
      () => make(random.pick(found)),
    ];
    const ofKind = (kind: string): Variable[] => arrays.filter(({ type }) => type.kind === kind);
    const grids = arrays.filter(({ lengths }) => lengths.length > 1);
    return [
      [hasRows && 1, () => this.chosen()],
      [hasRows && 1, () => this.table()],
      [mayWalk && 2, () => this.walk()],
      [mayWalk && 1, () => this.bump()],
      [mayWalk && 1, () => this.swap()],
      among(mayLoop ? rows.filter(({ type }) => type.kind === 'native') : [], 1, (row) => this.copy(row)),
      among(ofKind('native'), 1, (array) => this.recast(array)),
      among(grids, 2, (grid) => this.withinGrid(grid)),
      among(ofKind('record'), 3, (records) => this.withinRecords(records)),
    ];
  }

  /** Declares a pointer, which later statements use as an array. */
  private declare({ type }: Pick<Variable, 'type'>, length: number, value: string): string {
    const name = this.statements.freshName('p');
    this.scope.variables.push({ name, type, lengths: [length], isWritable: true });
    return `${type.name} *${name} = ${value};`;
  }

  /** The addresses of stretches of one length, in arrays of one type. */
  private stretches(count: number): { row: Variable; length: number; starts: string[] } {
    const { random, expressions, scope } = this;
    const row = random.pick(this.rows);
    const alike = this.rows.filter(({ type }) => type === row.type);
    const chosen = [row, ...Array.from({ length: count - 1 }, () => random.pick(alike))];
    const length = random.between(2, Math.min(...chosen.map(({ lengths }) => lengths[0])));
    const starts = chosen.map(
      ({ name, lengths }) => `&${name}[${expressions.index(scope, lengths[0] - length + 1, 1)}]`,
    );
    return { row, length, starts };
  }

  private chosen(): string[] {
    const { row, length, starts } = this.stretches(2);
    const either = `${this.expressions.condition(this.scope, 0)} ? ${starts.join(' : ')}`;
    return [this.declare(row, length, this.random.chance(2) ? starts[0] : either)];
  }

  private table(): string[] {
    const { row, length, starts } = this.stretches(this.random.between(2, 5));
    const name = this.statements.freshName('t');
    return [
      `${row.type.name} *${name}[${starts.length}] = {${starts.join(', ')}};`,
      this.declare(row, length, `${name}[${this.expressions.index(this.scope, starts.length, 1)}]`),
    ];
  }

  private copy(target: Variable): string[] {
    const { random, expressions, statements, scope } = this;
    const source = random.pick(this.rows.filter(({ type }) => type === target.type));
    const count = random.between(1, Math.min(target.lengths[0], source.lengths[0]));
    const [to, from] = [target, source].map(
      ({ name, lengths }) => `&${name}[${expressions.index(scope, lengths[0] - count + 1, 1)}]`,
    );
    const words = random.chance(3) ? `(uint8_t)${expressions.integer(scope, 0)} % ${count + 1}` : count;
    const bytes = `${words} * sizeof(${target.type.name})`;
    statements.work = Math.max(statements.work, count * scope.repeats);
    if (random.chance(3)) return [`__builtin_memset(${to}, ${random.pick([0, 0, 255, 90])}, ${bytes});`];
    return [`__builtin_memmove(${to}, ${from}, ${bytes});`];
  }

  /** A loop that moves a pointer along an array: back from its end, or on by as many words as its data says. */
  private walk(): string[] {
    const { random, expressions, statements, scope } = this;
    const row = random.pick(this.rows);
    const [name, trips] = [statements.freshName('p'), Math.min(row.lengths[0] - 1, 8)];
    const step = random.chance(2) ? 1 : `1 + ${expressions.condition(scope, 0)}`;
    const head = random.chance(3)
      ? `for (${row.type.name} *${name} = &${row.name}[${trips}]; ${name} != ${row.name} && ${name}--;) {`
      : `for (${row.type.name} *${name} = ${row.name}; ${name} < ${row.name} + ${trips}; ${name} += ${step}) {`;
    const counter = { name: `(${name} - ${row.name})`, low: 0, high: trips - 1 };
    return statements.around(scope, { head, counter, trips, isBounded: false }, (inside) => {
      inside.variables.push({ ...row, name, lengths: [2] });
      return statements.block({ ...inside, room: 1 }, random.between(1, 2));
    });
  }

  /** A pointer that moves on only in some iterations. */
  private bump(): string[] {
    const { random, expressions, statements, scope } = this;
    const row = random.pick(this.rows);
    const [name, end] = [statements.freshName('p'), `&${row.name}[${row.lengths[0]}]`];
    const [start, stop, place] = random.chance(3)
      ? [end, row.name, `*--${name}`]
      : [row.name, end, `*${name}++`];
    const loop = statements.around(scope, statements.loopForm(scope), (inside) => [
      `if (${name} != ${stop} && ${expressions.condition(inside, 1)}) ${place} = ${expressions.value(inside, row.type, 1)};`,
      ...statements.block({ ...inside, room: 0 }, random.between(0, 1)),
    ]);
    const count = expressions.place(scope, statements.target(scope), 0).text;
    return [`${row.type.name} *${name} = ${start};`, ...loop, `${count} += (int)(${name} - ${row.name});`];
  }

  /** Two buffers that change places in each iteration. */
  private swap(): string[] {
    const { random, statements, scope } = this;
    const { row, length, starts } = this.stretches(2);
    const declarations = starts.map((start) => this.declare(row, length, start));
    const [first, second] = scope.variables.slice(-2).map(({ name }) => name);
    const exchange = `{ ${row.type.name} *other = ${first}; ${first} = ${second}; ${second} = other; }`;
    return [
      ...declarations,
      ...statements.around(scope, statements.loopForm(scope), (inside) => [
        exchange,
        ...statements.block(inside, random.between(1, 2)),
      ]),
    ];
  }

  /** The bytes of an array as words of another size, which need not be aligned. */
  private recast(array: Variable): string[] {
    const type = nativeType(this.random);
    const skipped = this.random.chance(4) ? this.random.between(1, 3) : 0;
    const length = Math.floor((bytesOf(array) - skipped) / (type.width / 8));
    if (length < 2) return [this.statements.assignment(this.scope)];
    return [
      this.declare({ type }, Math.min(length, 20), `(${type.name} *)((char *)${array.name} + ${skipped})`),
    ];
  }

  /** One row of an array of two dimensions, or all of them as one. */
  private withinGrid(grid: Variable): string[] {
    const [rows, columns] = grid.lengths;
    if (this.random.chance(2)) return [this.declare(grid, rows * columns, `&${grid.name}[0][0]`)];
    return [this.declare(grid, columns, `${grid.name}[${this.expressions.index(this.scope, rows, 1)}]`)];
  }

  /** The array in one struct, or the bytes of its members after the padding. */
  private withinRecords(records: Variable): string[] {
    const element = this.expressions.element(this.scope, records, 1);
    const [[, byte], , [, word]] = members;
    if (this.random.chance(2)) return [this.declare({ type: word }, 2, `${element}.c`)];
    return [this.declare({ type: byte }, RECORD_BYTES - 2, `(${byte.name} *)&${element} + 2`)];
  }
}
