// Where each argument lies in its AXI4-Lite bundle. The return value comes first, and then the arguments
// in their order: a register takes the words of its data and one for its flags, and an array is aligned
// to its own size. An argument with an offset lies there, and the others keep clear of it.

import { endAddress, FIRST_FREE_ADDRESS, hexadecimal } from '../../design/buses.js';
import type { SlaveEntry } from '../../design/top-interface.js';
import type { Directive } from '../../directives/directive.js';
import { describeDirective } from '../../frontend/place-pragmas.js';
import { interfaceMessages } from '../../messages/catalogue/interface.js';
import { HlsError } from '../../messages/message.js';
import { refuseOption } from '../../transform/check-interfaces.js';

/** The entries that one directive puts in a bundle. Their addresses are set here. */
export interface Claim {
  directive?: Directive;
  entries: SlaveEntry[];
}

const LARGEST_OFFSET = 2 ** 31;

function alignmentOf(entry: SlaveEntry): number {
  return entry.kind === 'array' ? entry.bytes : 4;
}

function overlaps(a: SlaveEntry, b: SlaveEntry): boolean {
  return a.address < endAddress(b) && b.address < endAddress(a);
}

function describeRange(entry: SlaveEntry): string {
  return `${hexadecimal(entry.address)} to ${hexadecimal(endAddress(entry) - 1)}`;
}

function offsetOf({ directive, entries: [first] }: Claim): number | undefined {
  const given = directive?.options.offset;
  // Scripts that give a master's offset mode on both of its directives mean no address by it.
  if (!directive || given === undefined || /^(slave|direct|off)$/i.test(String(given))) return undefined;
  const offset = /^(0x[\da-f]+|\d+)$/i.test(String(given)) ? Number(given) : NaN;
  const refuse = (remedy: string): never => refuseOption(directive, first.name, 'offset', remedy);
  if (!(offset < LARGEST_OFFSET)) refuse('Give a byte address below 0x80000000, such as 0x40.');
  if (offset < FIRST_FREE_ADDRESS)
    refuse('Addresses below 0x10 are kept for control and interrupts. Give 0x10 or more.');
  if (offset % alignmentOf(first) !== 0) refuse(`Give a multiple of ${hexadecimal(alignmentOf(first))}.`);
  return offset;
}

/** Gives the entries in order of address. */
export function mapRegisters(bundle: string, claims: Claim[]): SlaveEntry[] {
  const placed: SlaveEntry[] = [];
  const put = (entry: SlaveEntry, from: number): SlaveEntry | undefined => {
    entry.address = Math.ceil(from / alignmentOf(entry)) * alignmentOf(entry);
    return placed.find((other) => overlaps(entry, other));
  };
  for (const claim of claims) {
    let next = offsetOf(claim);
    if (next === undefined || !claim.directive) continue;
    for (const entry of claim.entries) {
      const other = put(entry, next);
      if (other) {
        const [range, otherRange] = [entry, other].map(describeRange);
        const free = hexadecimal(Math.ceil(endAddress(other) / alignmentOf(entry)) * alignmentOf(entry));
        const values = { name: entry.name, other: other.name, bundle, range, otherRange, free };
        throw new HlsError(
          interfaceMessages.overlappingOffsets({ ...values, where: describeDirective(claim.directive) }),
        );
      }
      placed.push(entry);
      next = endAddress(entry);
    }
  }
  let next = FIRST_FREE_ADDRESS;
  for (const entry of claims.flatMap(({ entries }) => entries).filter((each) => !placed.includes(each))) {
    for (let other = put(entry, next); other;) other = put(entry, endAddress(other));
    placed.push(entry);
    next = endAddress(entry);
  }
  return placed.sort((a, b) => a.address - b.address);
}
