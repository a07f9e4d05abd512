// Identifiers that are legal, and distinct, in Verilog, SystemVerilog, Verilator's C++ and VHDL.
// VHDL is the strictest: it ignores case, and wants a letter first and single underscores inside.

import { cppWords, verilogWords, vhdlWords } from './reserved-words.js';

/** Longer hints are cut, which also keeps a module's file name within the file system's limit. */
const longestHint = 120;

const wellFormed = /^[A-Za-z](?:_?[A-Za-z0-9])*$/;

function spell(hint: string): string {
  if (wellFormed.test(hint)) return hint;
  const name = hint.replace(/[^A-Za-z0-9]+/g, '_').replace(/^_|_$/g, '');
  if (name === '') return 'p';
  return /^\d/.test(name) ? `p_${name}` : name;
}

function isHdlWord(name: string): boolean {
  return verilogWords.has(name) || vhdlWords.has(name.toLowerCase());
}

/** The name of the port, or the stem of the ports, for a C argument: `in` gives `in_r`, `_x` gives `p_x`. */
export function portName(cName: string): string {
  const name = spell(cName.startsWith('_') ? `p${cName}` : cName);
  return isHdlWord(name) ? `${name}_r` : name;
}

/** Hands out the names of one scope. */
export class Namer {
  private readonly taken = new Set<string>();
  private readonly lastSuffix = new Map<string, number>();

  /** Keeps `unique` from giving a name that is fixed elsewhere, such as a port's or the module's own. */
  reserve(name: string): void {
    this.taken.add(name.toLowerCase());
  }

  has(name: string): boolean {
    return this.taken.has(name.toLowerCase());
  }

  /** The hint itself where it is legal and free, and otherwise the nearest name that is. */
  unique(hint: string): string {
    let stem = spell(hint.length > longestHint ? hint.slice(0, longestHint) : hint);
    if (isHdlWord(stem) || cppWords.has(stem)) stem += '_r';
    const key = stem.toLowerCase();
    if (!this.taken.has(key)) {
      this.taken.add(key);
      return stem;
    }
    let suffix = this.lastSuffix.get(key) ?? 0;
    do suffix++;
    while (this.taken.has(`${key}_${suffix}`));
    this.lastSuffix.set(key, suffix);
    this.taken.add(`${key}_${suffix}`);
    return `${stem}_${suffix}`;
  }
}
