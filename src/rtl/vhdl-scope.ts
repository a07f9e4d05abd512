// The names and types of one VHDL architecture. One bit is a std_logic, and more are a std_logic_vector.

import { guardHeap } from '../ir/heap-guard.js';
import { commentText, ModuleScope } from './module-scope.js';
import type { Module, Port } from './netlist.js';

export function vectorType(width: number): string {
  return `std_logic_vector(${width - 1} downto 0)`;
}

export function typeOf(width: number): string {
  return width === 1 ? 'std_logic' : vectorType(width);
}

/** Addresses and AXI's side signals are vectors even of one bit, as the wrappers that users have expect. */
export function isVectorPort({ name, width }: Pick<Port, 'name' | 'width'>): boolean {
  return width > 1 || /(address\d+|_T(LAST|KEEP|STRB|USER|ID|DEST)|_(AW|AR|W|R|B)(ID|USER))$/.test(name);
}

/** A literal that takes its type from where it stands. */
export function literal(width: number, value: bigint): string {
  const bits = BigInt.asUintN(width, value);
  if (width === 1) return `'${bits}'`;
  return width % 4 === 0 && width > 4
    ? `x"${bits.toString(16).padStart(width / 4, '0')}"`
    : `"${bits.toString(2).padStart(width, '0')}"`;
}

export function initialValue(width: number, value: bigint): string {
  return width > 1 && value === 0n ? "(others => '0')" : literal(width, value);
}

export class VhdlScope extends ModuleScope {
  /** Types, constants and functions, which come before the signals. */
  readonly definitions: string[] = [];
  /** The nets that go by another name: an output cannot be read, and a port may be a vector of one bit. */
  private readonly aliases = new Map<string, string>();
  private readonly inner = new Set<string>();

  constructor(module: Module) {
    super(module);
    const values = new Map(
      module.wires.filter(({ name }) => this.outputs.has(name)).map(({ name, value }) => [name, value]),
    );
    for (const port of module.ports) {
      const { name, width, direction } = port;
      const whole = width === 1 && isVectorPort(port) ? `${name}(0)` : name;
      const value = values.get(name);
      // The printer names a shared expression by the first wire that it drives.
      const isDirect =
        direction === 'in' || (value !== undefined && !this.outputsRead.has(name) && !this.shared.has(value));
      if (isDirect) this.aliases.set(name, whole);
      else {
        const inner = this.newName(`${name}_i`);
        this.aliases.set(name, inner);
        this.inner.add(name);
        this.assignments.push(`  ${whole} <= ${inner};`);
      }
    }
  }

  comment(text: string): string {
    return `-- ${commentText(text)}`;
  }

  nameOf(name: string): string {
    return this.aliases.get(name) ?? name;
  }

  /** Every signal starts from a known value, so that arithmetic has nothing to warn of. */
  declareWire(name: string, width: number, initial = 0n, note?: string): void {
    if (this.outputs.has(name) && !this.inner.has(name)) return;
    const declaration = `  signal ${this.nameOf(name)} : ${typeOf(width)} := ${initialValue(width, initial)};`;
    this.declarations.push(note ? `${declaration} ${this.comment(note)}` : declaration);
  }

  /** The text that reads `width` bits of a net, which its reader takes to be `netWidth` wide. */
  read(name: string, netWidth: number, low = 0, width = netWidth): string {
    this.checkRead(name, netWidth, low, width);
    if (width === netWidth) return this.nameOf(name);
    return `${this.nameOf(name)}(${width === 1 ? low : `${low + width - 1} downto ${low}`})`;
  }

  /** Declares an array of words, and gives its type and the aggregate of its contents. */
  arrayOf(
    hint: string,
    width: number,
    words: number,
    contents: bigint[],
    rest: bigint,
  ): [type: string, value: string] {
    const type = this.newName(`${hint}_type`);
    this.definitions.push(`  type ${type} is array (0 to ${words - 1}) of ${typeOf(width)};`);
    const listed = contents.slice(0, words).flatMap((word, at) => {
      guardHeap('printing the RTL');
      return word === rest ? [] : [`${at} => ${literal(width, word)}`];
    });
    const choices = [...listed, `others => ${initialValue(width, rest)}`];
    return [type, listed.length === 0 ? `(${choices[0]})` : `(\n    ${choices.join(',\n    ')}\n  )`];
  }
}
