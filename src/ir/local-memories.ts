// Memories that stand for no data of the C program.

import type { Func } from './ir.js';
import { scalarLayout } from './layout.js';
import type { Memory } from './storage.js';

/** A variable for a pass to read and write freely. `promoteRegisters` then makes plain values of it. */
export function localRegister(owner: Func | undefined, name: string, width: number): Memory {
  const size = Math.ceil(width / 8);
  return {
    name,
    kind: 'register',
    width,
    words: 1,
    object: { id: 0, name, layout: scalarLayout(size, width), lifetime: 'local', owner, directives: [] },
    offset: 0,
    dimensions: [],
    fields: [{ name: '', offset: 0, size, width, signed: false }],
    initial: [],
    directives: [],
  };
}

/** See `Memory.pause`. */
export function pauseMemory(owner: Func | undefined, name: string, cycles: number, width = 1): Memory {
  return { ...localRegister(owner, name, width), kind: 'fifo', pause: cycles };
}
