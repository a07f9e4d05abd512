// What the parts of the Verilog printer share while they print one module: its names, the text so
// far, and which bits of each net have been read.

import { Namer } from './names.js';
import type { Module } from './netlist.js';
import { netWidths } from './traversal.js';

export function range(width: number): string {
  return width === 1 ? '' : `[${width - 1}:0] `;
}

export function literal(width: number, value: bigint): string {
  const bits = BigInt.asUintN(width, value);
  if (width === 1) return `1'b${bits}`;
  return bits < 4096n ? `${width}'d${bits}` : `${width}'h${bits.toString(16)}`;
}

/** Users' text stays a comment: on one line, and never read as a tool's directive. */
export function comment(text: string): string {
  const line = text
    .replace(/[^ -~]+/g, ' ')
    .replace(/[`\\]/g, "'")
    .trim();
  const isDirective = /^(verilator|synopsys|synthesis|pragma|cadence|ambit)|translate_o|_case\b/i.test(line);
  return `// ${isDirective ? `(${line.replace(/_/g, '-')})` : line}`;
}

/** Joins items with commas, on several lines when there are many: tools limit a line's length. */
export function list(items: string[]): string {
  if (items.length <= 8) return items.join(', ');
  const lines: string[] = [];
  for (let at = 0; at < items.length; at += 6) lines.push(items.slice(at, at + 6).join(', '));
  return lines.join(',\n      ');
}

function part(name: string, netWidth: number, low: number, width: number): string {
  if (width === netWidth) return name;
  return width === 1 ? `${name}[${low}]` : `${name}[${low + width - 1}:${low}]`;
}

export class VerilogScope {
  readonly declarations: string[] = [];
  readonly functions: string[] = [];
  readonly assignments: string[] = [];
  /** Terms, beside unread bits, that nothing else reads. */
  readonly unread: string[] = [];
  private readonly widths: Map<string, number>;
  private readonly outputs: Set<string>;
  /** A mask of the bits read so far, or `true` for all of them. */
  private readonly bitsRead = new Map<string, bigint | true>();
  private namer?: Namer;

  constructor(readonly module: Module) {
    this.widths = netWidths(module);
    this.outputs = new Set(module.ports.filter((port) => port.direction === 'out').map((port) => port.name));
  }

  newName(hint: string): string {
    if (!this.namer) {
      this.namer = new Namer();
      for (const name of this.widths.keys()) this.namer.reserve(name);
      for (const { name } of [this.module, ...this.module.storages, ...this.module.instances]) {
        this.namer.reserve(name);
      }
    }
    return this.namer.unique(hint);
  }

  /** An output port is declared in the module's header instead. */
  declareWire(name: string, width: number): void {
    if (!this.outputs.has(name)) this.declarations.push(`  wire ${range(width)}${name};`);
  }

  declareRegister(name: string, width: number, initial: bigint, note?: string): void {
    if (this.outputs.has(name)) return;
    const declaration = `  reg ${range(width)}${name} = ${literal(width, initial)};`;
    this.declarations.push(note ? `${declaration} ${comment(note)}` : declaration);
  }

  newWire(hint: string, width: number): string {
    const name = this.newName(hint);
    this.widths.set(name, width);
    this.declareWire(name, width);
    return name;
  }

  /** The text that reads `width` bits of a net, which its reader takes to be `netWidth` wide. */
  read(name: string, netWidth: number, low = 0, width = netWidth): string {
    const declared = this.widths.get(name);
    if (declared !== netWidth || low < 0 || low + width > netWidth) {
      const state = declared === undefined ? 'is not declared' : `has ${declared}`;
      throw new Error(`${this.module.name} reads ${width} of ${netWidth} bits of '${name}', which ${state}`);
    }
    const before = this.bitsRead.get(name) ?? 0n;
    if (before !== true) {
      this.bitsRead.set(name, width === netWidth || before | (((1n << BigInt(width)) - 1n) << BigInt(low)));
    }
    return part(name, netWidth, low, width);
  }

  /** Each run of bits that has not been read. */
  unreadParts(): string[] {
    const parts = [...this.unread];
    for (const [name, width] of this.widths) {
      const mask = this.bitsRead.get(name) ?? 0n;
      if (mask === true || this.outputs.has(name)) continue;
      for (const run of mask.toString(2).padStart(width, '0').matchAll(/0+/g)) {
        parts.push(part(name, width, width - run.index - run[0].length, run[0].length));
      }
    }
    return parts;
  }
}
