// Which bus each mastered port is on, where its words lie there, and where its base address comes from.

import { bytesOfWord } from '../../design/channel-shape.js';
import type { Settings } from '../../directives/directive.js';
import { isPowerOfTwo } from '../../ir/bits.js';
import { leavesOf, wordCount } from '../../ir/layout.js';
import type { Bus, DataObject, Memory } from '../../ir/storage.js';
import { interfaceMessages } from '../../messages/catalogue/interface.js';
import { HlsError } from '../../messages/message.js';
import { type PassContext, settingOf } from '../context.js';
import { isMaster, requestOf } from '../port-request.js';

const DEFAULT_BUNDLE = 'gmem';
const NARROWEST_BYTES = 4;
const WIDEST_BYTES = 128;

/** In bytes on AXI4, and in words on ap_bus. */
export interface BusPlace {
  offset: number;
  strides: number[];
  /** Of one word. */
  size: number;
}

export function isAxi(memory: Memory): boolean {
  return requestOf(memory).mode === 'm_axi';
}

/** Data lies on AXI4 as it does in C, unless it is packed. */
export function busPlaceOf(memory: Memory): BusPlace {
  const { offset, dimensions, fields, width } = memory;
  if (isAxi(memory) && fields.length === 1)
    return { offset, strides: dimensions.map(({ stride }) => stride), size: fields[0].size };
  const size = isAxi(memory) ? bytesOfWord(width) : 1;
  return { offset: 0, strides: dimensions.map((_, at) => size * wordCount(dimensions.slice(at + 1))), size };
}

export function offsetModeOf(memory: Memory, settings: Settings): 'off' | 'direct' | 'slave' {
  const { options, lite } = requestOf(memory);
  const given =
    options.offset ?? (lite ? 'slave' : settingOf(settings, 'config_interface', 'm_axi_offset')) ?? 'off';
  return lite ? 'slave' : (String(given).toLowerCase() as 'off' | 'direct' | 'slave');
}

export function expectedLatency(memories: Memory[]): number {
  return Math.max(0, ...memories.map((memory) => Number(requestOf(memory).options.latency ?? 0)));
}

function checkWord(memory: Memory, siblings: Memory[], top: string): void {
  const { name } = memory.object;
  const { offset, strides, size } = busPlaceOf(memory);
  const refuse = (why: string, remedy: string): never => {
    throw new HlsError(interfaceMessages.unfitWord({ name, why, remedy }));
  };
  if (size > WIDEST_BYTES)
    refuse(`a word has ${memory.width} bits, and the widest bus 1024`, 'Use narrower words.');
  if (memory.fields.length > 1 && siblings.length > 1)
    refuse('only a part of it is packed', `Pack all of it: set_directive_data_pack ${top} ${name}`);
  if (!isPowerOfTwo(BigInt(size)) || [offset, ...strides].some((bytes) => bytes % size !== 0))
    refuse(
      'a member is not aligned to its size',
      'Remove the packed attribute or the bit-fields, or use an ap_uint.',
    );
}

/** The vendor's ports for an ap_int end in the name of its one member. */
function nameOf(object: DataObject, memory: Memory): string {
  const given = requestOf(memory).options.name;
  return given === undefined
    ? leavesOf(object.layout).length === 1
      ? memory.name
      : object.name
    : String(given);
}

function baseRegister(memory: Memory, width: number): Memory {
  const { object } = memory;
  const fields = [{ name: '', offset: 0, size: width / 8, width, signed: false }];
  const shape = { words: 1, offset: 0, dimensions: [], initial: [], directives: [] };
  return { name: nameOf(object, memory), kind: 'register', width, object, fields, ...shape };
}

function gatherBundles({ program, settings }: PassContext): Map<string, Memory[]> {
  const bundles = new Map<string, Memory[]>();
  for (const memory of program.ports.filter(isAxi)) {
    const own = offsetModeOf(memory, settings) === 'off' ? nameOf(memory.object, memory) : DEFAULT_BUNDLE;
    const name = String(requestOf(memory).options.bundle ?? own);
    const known = [...bundles.keys()].find((other) => other.toLowerCase() === name.toLowerCase()) ?? name;
    bundles.set(known, [...(bundles.get(known) ?? []), memory]);
  }
  return bundles;
}

/** Sets `bus` and `base` on each port that is mastered, and gives those ports. */
export function assignBuses(context: PassContext): Memory[] {
  const { program, settings, report } = context;
  const addressBits = settingOf(settings, 'config_interface', 'm_axi_addr64') ? 64 : 32;
  for (const [name, memories] of gatherBundles(context)) {
    const bytes = Math.max(NARROWEST_BYTES, ...memories.map((memory) => busPlaceOf(memory).size));
    const bus: Bus = { name, dataWidth: 8 * bytes, addressWidth: addressBits - Math.log2(bytes) };
    const objects = new Set(memories.map(({ object }) => object));
    for (const object of objects) {
      const own = memories.filter((memory) => memory.object === object);
      const isOff = offsetModeOf(own[0], settings) === 'off';
      if (isOff && objects.size > 1)
        report(interfaceMessages.sharedOrigin({ name: object.name, bundle: name }));
      const base = isOff && objects.size === 1 ? undefined : baseRegister(own[0], addressBits);
      for (const memory of own) {
        checkWord(memory, own, program.top.sourceName);
        Object.assign(memory, { bus, base });
      }
    }
  }
  const mastered = program.ports.filter((memory) => isMaster(requestOf(memory).mode));
  for (const memory of mastered)
    memory.bus ??= { name: memory.name, dataWidth: memory.width, addressWidth: 32 };
  return mastered;
}
