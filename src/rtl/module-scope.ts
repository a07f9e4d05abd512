// What a printer of either HDL keeps while it prints one module: its names, and the text so far.

import { reserveHeap } from '../ir/heap-guard.js';
import { Namer } from './names.js';
import type { Expression, Module } from './netlist.js';
import { findUses, netWidths } from './traversal.js';

export interface HdlFile {
  /** The file's name, such as `fir.v`. */
  name: string;
  text: string;
}

/** Users' text stays a comment: on one line, and never read as a tool's directive. */
export function commentText(text: string): string {
  const line = text
    .replace(/[^ -~]+/g, ' ')
    .replace(/[`\\]/g, "'")
    .trim();
  const isDirective = /^(verilator|synopsys|synthesis|pragma|cadence|ambit|psl)|translate_o|_case\b/i.test(
    line,
  );
  return isDirective ? `(${line.replace(/_/g, '-')})` : line;
}

export function indent(lines: string[]): string[] {
  return lines.map((line) => (line === '' ? line : `  ${line}`));
}

/** A file's text, with a blank line between sections. */
export function joinSections(sections: string[][]): string {
  const size = sections.reduce((sum, lines) => lines.reduce((all, line) => all + line.length, sum), 0);
  // The sections are held twice: apart, and joined.
  reserveHeap('printing the RTL', 2 * size);
  return `${sections
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join('\n'))
    .join('\n\n')}\n`;
}

/** Ports of one group come together, in the order in which the groups first appear. */
export function withGroupedPorts(module: Module): Module {
  const order = new Map<string, number>();
  for (const { group } of module.ports) if (!order.has(group)) order.set(group, order.size);
  return { ...module, ports: module.ports.toSorted((a, b) => order.get(a.group)! - order.get(b.group)!) };
}

export abstract class ModuleScope {
  readonly declarations: string[] = [];
  readonly assignments: string[] = [];
  readonly shared: Set<Expression>;
  protected readonly outputsRead: Set<string>;
  protected readonly widths: Map<string, number>;
  protected readonly outputs: Set<string>;
  private known?: Namer;

  constructor(readonly module: Module) {
    this.widths = netWidths(module);
    this.outputs = new Set(module.ports.filter((port) => port.direction === 'out').map((port) => port.name));
    ({ shared: this.shared, read: this.outputsRead } = findUses(module, this.outputs));
  }

  get namer(): Namer {
    if (!this.known) {
      this.known = new Namer();
      for (const name of this.widths.keys()) this.known.reserve(name);
      for (const { name } of [this.module, ...this.module.storages, ...this.module.instances])
        this.known.reserve(name);
    }
    return this.known;
  }

  newName(hint: string): string {
    return this.namer.unique(hint);
  }

  abstract declareWire(name: string, width: number): void;

  abstract comment(text: string): string;

  newWire(hint: string, width: number): string {
    const name = this.newName(hint);
    this.widths.set(name, width);
    this.declareWire(name, width);
    return name;
  }

  protected checkRead(name: string, netWidth: number, low: number, width: number): void {
    const declared = this.widths.get(name);
    if (declared === netWidth && low >= 0 && low + width <= netWidth) return;
    const state = declared === undefined ? 'is not declared' : `has ${declared}`;
    throw new Error(`${this.module.name} reads ${width} of ${netWidth} bits of '${name}', which ${state}`);
  }
}
