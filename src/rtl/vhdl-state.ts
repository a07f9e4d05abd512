// Prints as VHDL what changes at a clock edge: registers, and memories in the forms from which logic
// synthesis infers RAMs and ROMs.

import { indexWidth } from '../ir/bits.js';
import { isHigh, resize, slice } from './expression.js';
import { indent } from './module-scope.js';
import type { Expression, Register, Storage, StoragePort } from './netlist.js';
import { inferredStyle, writePortCount } from './traversal.js';
import type { VhdlExpressions } from './vhdl-expression.js';
import { initialValue, type VhdlScope } from './vhdl-scope.js';

/** A statement, and the condition on which it runs; with none it always does. */
type Branch = [condition: string | undefined, statements: string[]];

/** The first branch that holds is taken. */
function branches(all: Branch[]): string[] {
  if (all.length === 0 || all[0][0] === undefined) return all[0]?.[1] ?? [];
  const lines = all.flatMap(([condition, statements], at) => [
    condition === undefined ? 'else' : `${at > 0 ? 'elsif' : 'if'} ${condition} then`,
    ...indent(statements),
  ]);
  return [...lines, 'end if;'];
}

function conditionOf(when: Expression, owner: string, printer: VhdlExpressions): string | undefined {
  return isHigh(when) ? undefined : printer.printCondition(when, owner);
}

/** `reset` is taken without waiting for the clock. */
function clocked(scope: VhdlScope, statements: string[], reset?: Branch): string[] {
  const { clock, name, reset: signal } = scope.module;
  if (clock === undefined) throw new Error(`${name} has state but no clock`);
  const edge: Branch = [`rising_edge(${scope.read(clock, 1)})`, statements];
  const sensitivity = [clock, ...(reset && signal ? [signal.name] : [])].map((each) => scope.read(each, 1));
  const body = branches(reset ? [reset, edge] : [edge]);
  return indent([`process (${sensitivity.join(', ')})`, 'begin', ...indent(body), 'end process;']);
}

function writesOf({ name, width, writes }: Register, scope: VhdlScope, printer: VhdlExpressions): Branch[] {
  const always = writes.findIndex(({ when }) => isHigh(when));
  return (always < 0 ? writes : writes.slice(0, always + 1)).map(({ when, value }) => {
    const text =
      value.kind === 'constant' && value.width === width
        ? initialValue(width, value.value)
        : printer.print(value, width, name);
    return [conditionOf(when, name, printer), [`${scope.nameOf(name)} <= ${text};`]];
  });
}

/** Returns the processes. Registers that load under the same condition share one test of it. */
export function printRegisters(scope: VhdlScope, printer: VhdlExpressions): string[][] {
  const { registers, reset } = scope.module;
  const processes: string[][] = [];
  const statements: string[][] = [];
  const loads = new Map<string | undefined, string[]>();
  for (const register of registers) {
    const { name, width, initial } = register;
    scope.declareWire(name, width, initial, register.comment);
    const writes = writesOf(register, scope, printer);
    if (register.reset && reset) {
      const isReset = `${scope.read(reset.name, 1)} = '${reset.activeLow ? 0 : 1}'`;
      const restore: Branch = [isReset, [`${scope.nameOf(name)} <= ${initialValue(width, initial)};`]];
      if (reset.asynchronous) processes.push(clocked(scope, branches(writes), restore));
      else statements.push(branches([restore, ...writes]));
    } else if (writes.length === 1) {
      const [[condition, [statement]]] = writes;
      if (!loads.get(condition)?.push(statement)) loads.set(condition, [statement]);
    } else statements.push(branches(writes));
  }
  const body = [...statements, ...[...loads].map((load) => branches([load]))].flat();
  return body.length > 0 ? [...processes, clocked(scope, body)] : processes;
}

class StoragePrinter {
  /** A variable takes a simulator far less room than a signal, but nothing can wait for it to change. */
  private readonly kind: 'constant' | 'signal' | 'variable';
  private readonly index: string;

  constructor(
    private readonly storage: Storage,
    private readonly scope: VhdlScope,
    private readonly printer: VhdlExpressions,
  ) {
    const isWatched = storage.ports.some((port) => port.asynchronous);
    this.kind = writePortCount(storage) === 0 ? 'constant' : isWatched ? 'signal' : 'variable';
    this.declare();
    this.index = storage.words === 2 ** indexWidth(storage.words) ? 'to_integer' : this.declareIndex();
  }

  private declare(): void {
    const { storage, scope, kind } = this;
    const { name, width, words, initial } = storage;
    const [type, contents] = scope.arrayOf(name, width, words, initial, 0n);
    scope.definitions.push(
      `  ${kind === 'variable' ? 'shared ' : ''}${kind} ${name} : ${type} := ${contents};`,
    );
    const hint = inferredStyle(storage);
    if (!hint) return;
    const declaration = `  attribute ${hint.attribute} : string;`;
    if (!scope.definitions.includes(declaration)) scope.definitions.push(declaration);
    scope.definitions.push(`  attribute ${hint.attribute} of ${name} : ${kind} is "${hint.value}";`);
  }

  /** A design may read past the end and not use the word, where a simulator would stop. */
  private declareIndex(): string {
    const { storage, scope } = this;
    const [name, address] = [scope.newName(`${storage.name}_index`), scope.newName('place')];
    scope.definitions.push(
      `  function ${name}(${address} : unsigned) return natural is`,
      '  begin',
      '    -- pragma translate_off',
      `    if to_integer(${address}) >= ${storage.words} then return 0; end if;`,
      '    -- pragma translate_on',
      `    return to_integer(${address});`,
      '  end function;',
    );
    return name;
  }

  private word({ address }: StoragePort): string {
    const { name, words } = this.storage;
    return `${name}(${this.index}(${this.printer.printIndex(resize(address, indexWidth(words)), name)}))`;
  }

  private read(port: StoragePort): string[] {
    if (port.output === undefined) return [];
    this.scope.declareWire(port.output, this.storage.width);
    const statement = `${this.scope.nameOf(port.output)} <= ${this.word(port)};`;
    if (port.asynchronous) this.scope.assignments.push(`  ${statement}`);
    return port.asynchronous ? [] : [statement];
  }

  private write(port: StoragePort): string[] {
    if (!port.write) return [];
    const { name, width, words, style } = this.storage;
    const { enable, data } = port.write;
    const [column, word] = [width / enable.width, this.word(port)];
    const becomes = this.kind === 'signal' ? '<=' : ':=';
    return Array.from({ length: enable.width }, (_, at) => {
      const value = this.printer.print(slice(data, at * column, column), column, name);
      const bits =
        column === width ? '' : `(${column > 1 ? `${(at + 1) * column - 1} downto ` : ''}${at * column})`;
      const statements =
        style === 'shift'
          ? [
              `${name}(1 to ${words - 1}) ${becomes} ${name}(0 to ${words - 2});`,
              `${name}(0) ${becomes} ${value};`,
            ]
          : [`${word}${bits} ${becomes} ${value};`];
      return branches([[conditionOf(slice(enable, at, 1), name, this.printer), statements]]);
    }).flat();
  }

  /** Reads come first, to get the old word. Only a true dual-port RAM needs a process for each port. */
  print(): string[][] {
    const { storage, scope, printer } = this;
    const bodies = storage.ports
      .toSorted((a, b) => Number(a.write !== undefined) - Number(b.write !== undefined))
      .map((port) => {
        const statements = [...this.read(port), ...this.write(port)];
        return statements.length > 0
          ? branches([[conditionOf(port.enable, storage.name, printer), statements]])
          : [];
      })
      .filter((body) => body.length > 0);
    const isApart = bodies.length === 0 || (this.kind === 'variable' && writePortCount(storage) > 1);
    return (isApart ? bodies : [bodies.flat()]).map((body) => clocked(scope, body));
  }
}

export function printStorage(storage: Storage, scope: VhdlScope, printer: VhdlExpressions): string[][] {
  return new StoragePrinter(storage, scope, printer).print();
}
