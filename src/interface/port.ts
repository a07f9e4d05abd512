// A piece of the top function's data as the outside sees it: its mode, and the stems of its ports' names.

import type { MemoryUse } from '../analysis/memory-use.js';
import type { Field, PortDescription } from '../design/top-interface.js';
import type { Memory } from '../ir/storage.js';
import { interfaceMessages } from '../messages/catalogue/interface.js';
import { HlsError } from '../messages/message.js';
import type { Role } from '../rtl/links.js';
import { type PortRequest, requestOf } from '../transform/port-request.js';
import type { Shell } from './shell.js';

/** Some fields of a word, with ports of their own. A stream of structs has one for each member. */
export interface Member {
  stem: string;
  fields: (Field & { name: string })[];
  low: number;
  width: number;
}

export interface Port {
  memory: Memory;
  request: PortRequest;
  mode: string;
  members: Member[];
  /** An unused port counts as read. */
  reads: boolean;
  writes: boolean;
}

/** One protocol. */
export interface PortProtocol {
  /** What follows a stem in the names of its ports. */
  suffixes: string[];
  /** The port that is itself one of a link's incoming signals, with no logic between. */
  pinOf?(port: Port, role: Role): string | undefined;
  build(port: Port, shell: Shell): void;
}

export function cTypeOf({ kind, object }: Memory): PortDescription['cType'] {
  if (kind === 'ram' && object.port?.extent === undefined) return 'array';
  return object.port?.role === 'value' ? 'scalar' : 'pointer';
}

/** A word that goes both ways has a port for each. */
export function sideName(
  { members, reads, writes }: Port,
  side: 'i' | 'o',
  member: Member = members[0],
): string {
  return reads && writes ? `${member.stem}_${side}` : member.stem;
}

export function sideChannelOf({ name }: { name: string }): string | undefined {
  return /^(keep|strb|user|last|id|dest)(?:_V)?$/.exec(name)?.[1];
}

/** Whether the word is a struct of `data` and the side channels of AXI4-Stream. */
export function hasSideChannels({ fields, packed }: Memory): boolean {
  const isData = ({ name }: { name: string }): boolean => /^data(_|$)/.test(name);
  const others = fields.filter((field) => !isData(field));
  return !packed && others.length > 0 && others.length < fields.length && others.every(sideChannelOf);
}

/** The stems are those that the vendor would give, and may yet clash. */
function membersOf(memory: Memory, { mode, options, lite }: PortRequest, suffix: string): Member[] {
  const { fields, packed, elementSize, object, width } = memory;
  const given = options.name ?? lite?.options.name ?? (mode === 'axis' ? options.bundle : undefined);
  const own = memory.name.startsWith(object.name) ? memory.name.slice(object.name.length) : '';
  const name =
    given === undefined
      ? memory.name.replace(/^return(?=_|$)/, 'agg_result')
      : `${given}${own.replace(/_V$/, '')}`;
  const whole = (stem: string): Member[] => [{ stem, fields, low: 0, width }];
  if (!elementSize || (mode === 'axis' && hasSideChannels(memory))) return whole(name);
  const isMacro = object.layout.kind === 'stream' && object.layout.mode !== undefined;
  const marker = given === undefined && !isMacro ? suffix : '';
  if (packed || (fields.length > 1 && mode === 'axis') || (fields.length === 1 && !marker))
    return whole(name + marker);
  let low = 0;
  return fields.map((field) => {
    const stem = `${name}${marker}${field.name && `_${field.name}`}`;
    return { stem, fields: [field], low: (low += field.width) - field.width, width: field.width };
  });
}

/** `uses` says which ways each FIFO is used. `suffix` ends the name of a stream. */
export function portOf(memory: Memory, use: MemoryUse, uses: Map<Memory, Set<string>>, suffix: string): Port {
  const request = requestOf(memory);
  const opcodes = new Set(
    [memory, memory.queues?.input, memory.queues?.output].flatMap((each) => [
      ...((each && uses.get(each)) ?? []),
    ]),
  );
  const writes = ['write', 'push', 'canPush'].some((opcode) => opcodes.has(opcode));
  const reads = !writes || use.isRead(memory) || opcodes.has('pop') || opcodes.has('canPop');
  if (memory.kind === 'fifo' && reads && writes) {
    const values = { name: memory.object.name, mode: 'a stream', instead: 'ap_memory on an array' };
    throw new HlsError(interfaceMessages.bothWays(values));
  }
  const plain = reads && writes ? 'ap_ovld' : writes ? 'ap_vld' : 'ap_none';
  const isMoot = memory.kind === 'register' && (request.mode === 'ap_memory' || request.mode === 'bram');
  const mode =
    (isMoot ? undefined : request.mode) ??
    { register: plain, ram: 'ap_memory', fifo: 'ap_fifo' }[memory.kind];
  return { memory, request, mode, members: membersOf(memory, request, suffix), reads, writes };
}
