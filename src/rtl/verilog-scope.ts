// What the parts of the Verilog printer share while they print one module: its names, the text so
// far, and which bits of each net have been read.

import { commentText, ModuleScope } from './module-scope.js';

export function range(width: number): string {
  return width === 1 ? '' : `[${width - 1}:0] `;
}

export function literal(width: number, value: bigint): string {
  const bits = BigInt.asUintN(width, value);
  if (width === 1) return `1'b${bits}`;
  return bits < 4096n ? `${width}'d${bits}` : `${width}'h${bits.toString(16)}`;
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

export class VerilogScope extends ModuleScope {
  readonly functions: string[] = [];
  /** Terms, beside unread bits, that nothing else reads. */
  readonly unread: string[] = [];
  /** A mask of the bits read so far, or `true` for all of them. */
  private readonly bitsRead = new Map<string, bigint | true>();

  comment(text: string): string {
    return `// ${commentText(text)}`;
  }

  /** An output port is declared in the module's header instead. */
  declareWire(name: string, width: number): void {
    if (!this.outputs.has(name)) this.declarations.push(`  wire ${range(width)}${name};`);
  }

  declareRegister(name: string, width: number, initial: bigint, note?: string): void {
    if (this.outputs.has(name)) return;
    const declaration = `  reg ${range(width)}${name} = ${literal(width, initial)};`;
    this.declarations.push(note ? `${declaration} ${this.comment(note)}` : declaration);
  }

  /** The text that reads `width` bits of a net, which its reader takes to be `netWidth` wide. */
  read(name: string, netWidth: number, low = 0, width = netWidth): string {
    this.checkRead(name, netWidth, low, width);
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
