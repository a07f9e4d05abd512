// Which reads may be made when the C would not make them.

import type { MemoryAccess, Op } from '../ir/ir.js';
import { unsignedRange } from '../ir/range.js';

/** Behind a bus no address is known to have memory, and a read may have an effect. */
export function isAlwaysReadable({ memory, args }: MemoryAccess, address: Op = args[0]): boolean {
  return memory.object.port?.extent === undefined && unsignedRange(address).high < memory.words;
}
