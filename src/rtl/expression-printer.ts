// What printing an expression takes in either HDL. A term gets a wire of its own when it is sliced, shared
// or nested too deeply, or when the language allows it only as the whole of an assignment.

import { basename } from 'node:path';
import { indexWidth } from '../ir/bits.js';
import { guardHeap } from '../ir/heap-guard.js';
import { constant, equals, select, slice } from './expression.js';
import type { ModuleScope } from './module-scope.js';
import type { Expression, Net } from './netlist.js';
import { isLeaf } from './traversal.js';

export type Of<Kind> = Expression & { kind: Kind };

/** Bounds both the length of a line and the printer's recursion. */
const deepestNesting = 6;

export abstract class ExpressionPrinter<Scope extends ModuleScope> {
  private readonly wires = new Map<Expression, Net>();
  private readonly constants = new Map<string, bigint>();
  private readonly pending: { name: string; value: Expression; owner: string }[] = [];
  /** The net being printed, after which new wires are named. */
  protected owner = '';

  constructor(protected readonly scope: Scope) {
    for (const { name, value } of scope.module.wires) {
      if (value.kind === 'constant') this.constants.set(name, value.value);
      else if (this.scope.shared.has(value) && !this.wires.has(value)) {
        this.wires.set(value, { kind: 'net', width: value.width, name });
      }
    }
  }

  /** The statement that drives a net. */
  protected abstract statement(name: string, value: Expression): string;

  protected abstract spell(value: Expression, depth: number): string;

  /** Whether the value is printed only as the whole of an assignment. */
  protected abstract standsAlone(value: Expression): boolean;

  /** Declares and drives the module's wires, under comments that give their source lines. */
  printWires(): void {
    const { scope } = this;
    let lastPlace = '';
    for (const { name, value, position } of scope.module.wires) {
      const place = position ? `${position.file}:${position.line}` : '';
      if (place !== lastPlace)
        scope.assignments.push(place === '' ? '' : `  ${scope.comment(basename(place))}`);
      lastPlace = place;
      scope.declareWire(name, value.width);
      const wire = this.wires.get(value);
      scope.assignments.push(
        this.about(name, () => this.statement(name, wire && wire.name !== name ? wire : value)),
      );
    }
  }

  /** The text of a value that is `width` bits wide, for use in a statement about `owner`. */
  print(value: Expression, width: number, owner: string): string {
    return this.about(owner, () => {
      this.check(width, value);
      return this.term(value, 0);
    });
  }

  /** Also drives the wires that the text calls for. */
  protected about(owner: string, write: () => string): string {
    guardHeap('printing the RTL');
    this.owner = owner;
    const text = write();
    const lines: string[] = [];
    for (let next = this.pending.pop(); next; next = this.pending.pop()) {
      this.owner = next.owner;
      lines.push(this.statement(next.name, next.value));
    }
    // Parts read best before the whole.
    for (const line of lines.reverse()) this.scope.assignments.push(line);
    return text;
  }

  protected check(width: number, ...values: Expression[]): void {
    const wrong = values.find((value) => value.width !== width || width < 1);
    if (!wrong) return;
    const place = `${this.scope.module.name}.${this.owner}`;
    throw new Error(`${place} has a '${wrong.kind}' of ${wrong.width} bits where ${width} are wanted`);
  }

  protected wire(value: Expression): Net {
    if (value.kind === 'net') return value;
    let net = this.wires.get(value);
    if (!net) {
      const name = this.scope.newWire(`${this.owner}_${value.kind}`, value.width);
      net = { kind: 'net', width: value.width, name };
      this.wires.set(value, net);
      this.pending.push({ name, value, owner: this.owner });
    }
    return net;
  }

  /** A form of the value that can be repeated at no cost. */
  protected repeatable(value: Expression): Expression {
    return isLeaf(value) ? value : this.wire(value);
  }

  /** Whether the value is printed by the name of a wire, wherever it is a part of something else. */
  protected isNamed(value: Expression, depth: number): boolean {
    return depth > deepestNesting || this.scope.shared.has(value) || this.wires.has(value);
  }

  protected term(value: Expression, depth: number): string {
    return this.spell(
      this.isNamed(value, depth) || this.standsAlone(value) ? this.repeatable(value) : value,
      depth,
    );
  }

  protected constantOf(value: Expression): bigint | undefined {
    if (value.kind === 'constant') return BigInt.asUintN(value.width, value.value);
    return value.kind === 'net' ? this.constants.get(value.name) : undefined;
  }

  /** Simulators disagree on amounts that overflow an integer, so those are first cut down. */
  protected shiftAmount({ width, right }: Of<'shl' | 'lshr' | 'ashr'>): Expression {
    const [needed, limit] = [indexWidth(width + 1), BigInt(width)];
    const known = this.constantOf(right);
    if (known !== undefined) return constant(needed, known < limit ? known : limit);
    if (right.width < 31) return right;
    const amount = this.wire(right);
    const fits = equals(slice(amount, needed, amount.width - needed), 0n);
    return this.wire(select(fits, slice(amount, 0, needed), constant(needed, limit)));
  }
}
