// Prints what changes at a clock edge: registers, and memories in the forms from which logic synthesis
// infers RAMs and ROMs.

import { indexWidth } from '../ir/bits.js';
import { guardHeap } from '../ir/heap-guard.js';
import { resize, slice } from './expression.js';
import { indent } from './module-scope.js';
import type { Register, Storage, StoragePort } from './netlist.js';
import { inferredStyle } from './traversal.js';
import type { VerilogExpressions } from './verilog-expression.js';
import { literal, range, type VerilogScope } from './verilog-scope.js';

/** Event-driven simulators pay for each block, and synthesis tools for very long ones. */
const statementsPerBlock = 64;

/** Parsers run out of stack on a much longer `else if` chain. */
const longestChain = 32;

const always = "1'b1";

function guarded(condition: string, statements: string[]): string[] {
  if (condition === always) return statements;
  if (statements.length === 1) return [`if (${condition}) ${statements[0]}`];
  return [`if (${condition}) begin`, ...indent(statements), 'end'];
}

function clocked(scope: VerilogScope, statements: string[], otherEdge = ''): string[] {
  const { clock, name } = scope.module;
  if (clock === undefined) throw new Error(`${name} has state but no clock`);
  return indent([
    `always @(posedge ${scope.read(clock, 1)}${otherEdge}) begin`,
    ...indent(statements),
    'end',
  ]);
}

interface Update {
  condition: string;
  statement: string;
}

function updatesOf(register: Register, scope: VerilogScope, printer: VerilogExpressions): Update[] {
  const { name, width } = register;
  const { reset } = scope.module;
  const updates: Update[] = [];
  if (register.reset && reset) {
    const condition = `${reset.activeLow ? '!' : ''}${scope.read(reset.name, 1)}`;
    updates.push({ condition, statement: `${name} <= ${literal(width, register.initial)};` });
  }
  for (const { when, value } of register.writes) {
    const condition = printer.print(when, 1, name);
    updates.push({ condition, statement: `${name} <= ${printer.print(value, width, name)};` });
    if (condition === always) break;
  }
  return updates;
}

function prioritized(updates: Update[]): string[] {
  if (updates.length > longestChain) {
    // The last assignment wins, so the rest go in reverse. The first stays apart, as it may be a reset.
    const [first, ...rest] = updates;
    const others = rest.reverse().flatMap(({ condition, statement }) => guarded(condition, [statement]));
    return [`if (${first.condition}) ${first.statement}`, 'else begin', ...indent(others), 'end'];
  }
  return updates.map(
    ({ condition, statement }, at) => `${at > 0 ? 'else ' : ''}${guarded(condition, [statement])[0]}`,
  );
}

/** Returns the blocks. Registers that load under the same condition share one test of it. */
export function printRegisters(scope: VerilogScope, printer: VerilogExpressions): string[][] {
  const { registers, reset } = scope.module;
  const blocks: string[][] = [];
  const statements: string[][] = [];
  const loads = new Map<string, string[]>();
  for (const register of registers) {
    scope.declareRegister(register.name, register.width, register.initial, register.comment);
    const updates = updatesOf(register, scope, printer);
    if (register.reset && reset?.asynchronous) {
      blocks.push(
        clocked(scope, prioritized(updates), ` or ${reset.activeLow ? 'neg' : 'pos'}edge ${reset.name}`),
      );
    } else if (updates.length === 1) {
      const [{ condition, statement }] = updates;
      if (!loads.get(condition)?.push(statement)) loads.set(condition, [statement]);
    } else if (updates.length > 1) statements.push(prioritized(updates));
  }
  for (const [condition, group] of loads) {
    for (let at = 0; at < group.length; at += statementsPerBlock) {
      statements.push(guarded(condition, group.slice(at, at + statementsPerBlock)));
    }
  }
  for (let at = 0; at < statements.length; at += statementsPerBlock) {
    blocks.push(clocked(scope, statements.slice(at, at + statementsPerBlock).flat()));
  }
  return blocks;
}

function styleAttribute(storage: Storage): string {
  const hint = inferredStyle(storage);
  if (!hint) return '';
  // These are for Yosys. It has no distributed ROM, and reads only the first attribute of a ROM.
  const before =
    hint.attribute === 'rom_style' && hint.value === 'distributed' ? 'rom_block = "logic", ' : '';
  return `(* ${before}${hint.attribute} = "${hint.value}"${storage.style === 'shift' ? ', mem2reg' : ''} *) `;
}

/** Logic synthesis unrolls the loop that clears a memory, and fails on a longer one. Block RAM starts as zeros anyway. */
const LONGEST_SYNTHESIZED_LOOP = 65_536;

function printContents({ name, width, words, initial }: Storage, scope: VerilogScope): string[] {
  const lines = ['  initial begin'];
  if (initial.length < words) {
    const word = scope.newName(`${name}_word`);
    scope.declarations.push(`  integer ${word};`);
    const clearing = `    for (${word} = 0; ${word} < ${words}; ${word} = ${word} + 1) ${name}[${word}] = ${literal(width, 0n)};`;
    lines.push(
      ...(words > LONGEST_SYNTHESIZED_LOOP ? ['`ifndef SYNTHESIS', clearing, '`endif'] : [clearing]),
    );
  }
  initial.slice(0, words).forEach((value, at) => {
    guardHeap('printing the RTL');
    if (value !== 0n || initial.length >= words) lines.push(`    ${name}[${at}] = ${literal(width, value)};`);
  });
  lines.push('  end');
  return lines;
}

function printWrite(
  { name, width, words, style }: Storage,
  { enable, data }: NonNullable<StoragePort['write']>,
  word: string,
  printer: VerilogExpressions,
): string[] {
  const column = width / enable.width;
  return Array.from({ length: enable.width }, (_, at) => {
    const value = printer.print(slice(data, at * column, column), column, name);
    const bits = column === width ? '' : `[${(at + 1) * column - 1}:${at * column}]`;
    const statements =
      style === 'shift'
        ? Array.from(
            { length: words },
            (_, to) => `${name}[${to}] <= ${to > 0 ? `${name}[${to - 1}]` : value};`,
          )
        : [`${word}${bits} <= ${value};`];
    return guarded(printer.print(slice(enable, at, 1), 1, name), statements);
  }).flat();
}

function printPort(
  storage: Storage,
  port: StoragePort,
  scope: VerilogScope,
  printer: VerilogExpressions,
): string[] {
  const { name, width } = storage;
  if (!port.write && port.output === undefined) return [];
  const addressWidth = indexWidth(storage.words);
  // Braces stop a simulator from working out an index in more bits than it has.
  const address = printer.print(resize(port.address, addressWidth), addressWidth, name);
  const word = `${name}[${/^[\w'[\]:]+$/.test(address) ? address : `{${address}}`}]`;
  const statements = port.write ? printWrite(storage, port.write, word, printer) : [];
  if (port.output !== undefined && port.asynchronous) {
    scope.declareWire(port.output, width);
    scope.assignments.push(`  assign ${port.output} = ${word};`);
  } else if (port.output !== undefined) {
    scope.declareRegister(port.output, width, 0n);
    statements.push(`${port.output} <= ${word};`);
  }
  return statements.length === 0
    ? []
    : clocked(scope, guarded(printer.print(port.enable, 1, name), statements));
}

/** Returns the blocks: the contents, and one for each port. */
export function printStorage(storage: Storage, scope: VerilogScope, printer: VerilogExpressions): string[][] {
  const { name, width, words, ports } = storage;
  scope.declarations.push(`  ${styleAttribute(storage)}reg ${range(width)}${name} [0:${words - 1}];`);
  if (ports.every((port) => port.output === undefined)) scope.unread.push(`${name}[0]`);
  return [printContents(storage, scope), ...ports.map((port) => printPort(storage, port, scope, printer))];
}
