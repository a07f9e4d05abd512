// Prints modules in both languages, holds the text to the tools, and simulates it.

import { spawnSync } from 'node:child_process';
import { expect } from 'vitest';
import type { HdlFile } from '../../src/rtl/module-scope.js';
import type { Module, Port } from '../../src/rtl/netlist.js';
import { printVerilog } from '../../src/rtl/verilog.js';
import { literal, typeOf } from '../../src/rtl/vhdl-scope.js';
import { printVhdl } from '../../src/rtl/vhdl.js';
import { Workspace } from '../shell/workspace.js';

export type Row = Record<string, bigint | number>;

function outputsOf({ ports }: Module): Port[] {
  return ports.filter((port) => port.direction === 'out');
}

/** Writes the files, and gives their names and a way to run programs beside them. */
function place(files: HdlFile[]): [string[], (program: string, ...args: string[]) => string] {
  const { folder } = new Workspace(Object.fromEntries(files.map(({ name, text }) => [name, text])));
  const tool = (program: string, ...args: string[]): string => {
    const { status, stdout, stderr } = spawnSync(program, args, { cwd: folder, encoding: 'utf8' });
    expect({ status, stderr }, stdout).toEqual({ status: 0, stderr: '' });
    return stdout;
  };
  return [files.map(({ name }) => name), tool];
}

function inIcarus(modules: Module[], top: Module, rows: Row[]): string {
  const outputs = outputsOf(top).map((port) => port.name);
  const bench = [
    '`timescale 1 ns / 1 ps',
    'module bench;',
    ...top.ports.map(({ name, direction, width }) =>
      direction === 'in' ? `reg [${width - 1}:0] ${name} = 0;` : `wire [${width - 1}:0] ${name};`,
    ),
    `${top.name} dut(${top.ports.map(({ name }) => `.${name}(${name})`).join(', ')});`,
    'initial begin',
    ...rows.flatMap((row) => [
      ...Object.entries(row).map(([name, value]) => `${name} = 1000'h${value.toString(16)};`),
      top.clock ? `#1 ${top.clock} = 1; #1 ${top.clock} = 0;` : '#1;',
      `$display("${outputs.map(() => '%b').join(' ')}", ${outputs.join(', ')});`,
    ]),
    'end endmodule',
  ];
  const [[benchFile, ...files], tool] = place([
    { name: 'bench.v', text: bench.join('\n') },
    ...printVerilog({ modules }),
  ]);
  tool('verilator', '--lint-only', '-Wall', ...files);
  tool('yosys', '-q', '-p', `hierarchy -check -top ${top.name}; proc; check -assert`, ...files);
  tool('iverilog', '-g2001', '-o', 'bench.vvp', benchFile, ...files);
  return tool('vvp', '-n', 'bench.vvp');
}

function inGhdl(modules: Module[], top: Module, rows: Row[]): string {
  const widths = new Map(top.ports.map(({ name, width }) => [name, width]));
  const bench = [
    'library ieee; use ieee.std_logic_1164.all; use ieee.std_logic_textio.all; use std.textio.all;',
    'entity bench is end; architecture rows of bench is',
    ...top.ports.map(({ name, width }) => `signal ${name} : ${typeOf(width)} := ${literal(width, 0n)};`),
    `begin dut : entity work.${top.name} port map (${top.ports.map(({ name }) => `${name} => ${name}`).join(', ')});`,
    'process variable printed : line; begin',
    ...rows.flatMap((row) => [
      ...Object.entries(row).map(
        ([name, value]) => `${name} <= ${literal(widths.get(name)!, BigInt(value))};`,
      ),
      `wait for 1 ns; ${top.clock ? `${top.clock} <= '1'; wait for 1 ns; ${top.clock} <= '0';` : ''}`,
      ...outputsOf(top).map(({ name }) => `write(printed, ${name}); write(printed, character'(' '));`),
      'writeline(output, printed);',
    ]),
    'wait; end process; end;',
  ];
  const [[benchFile, ...files], tool] = place([
    { name: 'bench.vhd', text: bench.join('\n') },
    ...printVhdl({ modules }),
  ]);
  tool('ghdl', '-a', ...files.toReversed());
  tool('ghdl', '-a', '-fsynopsys', benchFile);
  return tool('ghdl', '-r', '-fsynopsys', 'bench');
}

/**
 * Applies each row of inputs to the last module, with a clock edge if there is a clock, and gives the
 * outputs. The Verilog and the VHDL must agree on them.
 */
export function simulate(modules: Module[], rows: Row[]): bigint[][] {
  const [verilog, vhdl] = [inIcarus, inGhdl].map((simulator) =>
    simulator(modules, modules[modules.length - 1], rows)
      .trim()
      .split('\n')
      .map((line) => line.trim().split(' ')),
  );
  expect(vhdl).toEqual(verilog);
  return verilog.map((row) => row.map((digits) => BigInt(`0b${digits}`)));
}
