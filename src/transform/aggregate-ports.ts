// Settles which structs on ports are one word. `aggregate` and `disaggregate` say so of one port, and the
// conventions of all the others. In an array inside the design, a vector is one word too.

import { conventionsOf } from '../directives/conventions.js';
import type { Directive } from '../directives/directive.js';
import { isPowerOfTwo } from '../ir/bits.js';
import type { Program } from '../ir/ir.js';
import { innermost, type Layout, leavesOf } from '../ir/layout.js';
import type { DataObject, Row } from '../ir/storage.js';
import { memoryMessages } from '../messages/catalogue/memories.js';
import type { PassContext } from './context.js';
import { addDefault } from './default-ports.js';
import { requestOfObject } from './port-request.js';

const MOST_BYTES = 512;
const WIDEST_BUS_BYTES = 128;

/** What an array or stream is made of. */
function wordOf(layout: Layout): Layout {
  return layout.kind === 'array' || layout.kind === 'stream' ? wordOf(layout.element) : layout;
}

function liesAsInC({ options: { compact } }: Directive, object: DataObject): boolean {
  if (compact !== 'auto') return compact === 'none';
  const { mode, lite } = requestOfObject(object);
  return lite !== undefined || mode === 'm_axi' || mode === 'axis';
}

/** How a `data_pack` or `aggregate` of the struct `element` fills the gaps between members. */
export function paddingOf(directive: Directive, object: DataObject, element: Layout): Row['padding'] {
  const { byte_pad: pad, compact } = directive.options;
  if (liesAsInC(directive, object)) return wordOf(element).size;
  return pad === 'field_level' || compact === 'byte' ? 'lane' : pad === 'struct_level' ? 'word' : undefined;
}

function hasSideChannels(word: Layout): boolean {
  const names = leavesOf(word).map(({ path }) => path[0]);
  const others = names.filter((name) => name !== 'data');
  const isSide = (name: string): boolean => /^(keep|strb|user|last|id|dest)$/.test(name);
  return others.length > 0 && others.length < names.length && others.every(isSide);
}

/** An argument that is passed in registers is copied to a local, and it is the copy that a directive names. */
function adoptFromCopy(port: DataObject, { objects, top }: Program): void {
  const isAbout = ({ kind, subject }: Directive): boolean =>
    (kind === 'data_pack' || kind === 'disaggregate') &&
    subject === port.name &&
    port.port?.role !== 'pointer';
  const onCopies = objects.flatMap(({ owner, directives }) =>
    owner === top ? directives.map(({ directive }) => directive) : [],
  );
  for (const directive of new Set([...top.directives, ...onCopies].filter(isAbout)))
    if (!port.directives.some((given) => given.directive === directive)) addDefault(port, directive);
}

function isLeftToDefault(object: DataObject, word: Layout): boolean {
  const leaves = leavesOf(word);
  const isSpokenFor = object.directives.some(
    ({ directive: { kind, subject = '' } }) =>
      kind === 'data_pack' || kind === 'disaggregate' || /[.>]/.test(subject),
  );
  const isStruct = leaves.length > 1 || leaves.some(({ dimensions }) => dimensions.length > 0);
  const isBeat = requestOfObject(object).mode === 'axis' && hasSideChannels(word);
  return isStruct && !isSpokenFor && !isBeat && leaves.every(({ layout }) => layout.kind === 'scalar');
}

/** Not where a directive names a dimension past the array's own, which is that of the vectors' elements. */
function isArrayOfVectors({ layout, directives }: DataObject): boolean {
  const { element, rank } = innermost(layout);
  const splitsVectors = directives.some(({ directive: { options } }) => Number(options.dim) > rank);
  return rank > 0 && element.kind === 'record' && element.isVector === true && !splitsVectors;
}

export function packVectors({ program }: PassContext): boolean {
  for (const object of program.objects.filter((each) => !each.port && isArrayOfVectors(each))) {
    const word = wordOf(object.layout);
    if (word.size > MOST_BYTES || !isLeftToDefault(object, word)) continue;
    const options = { compact: 'bit' };
    const written = { kind: 'aggregate' as const, options };
    addDefault(object, { kind: 'data_pack', function: program.top.sourceName, options, written });
  }
  return false;
}

export function aggregatePorts({ program, settings, report }: PassContext): boolean {
  const { aggregatesPorts } = conventionsOf(settings);
  for (const object of program.objects.filter(({ port }) => port !== undefined)) {
    const word = wordOf(object.layout);
    if (word.kind !== 'record') continue;
    adoptFromCopy(object, program);
    const isOnBus = requestOfObject(object).mode === 'm_axi';
    if (aggregatesPorts && isLeftToDefault(object, word)) {
      const options = { compact: 'auto' };
      const written = { kind: 'aggregate' as const, options };
      if (word.size <= MOST_BYTES)
        addDefault(object, { kind: 'data_pack', function: program.top.sourceName, options, written });
      else if (!isOnBus) report(memoryMessages.tooWideToPack({ name: object.name, bits: 8 * word.size }));
    }
    // Member by member, a struct that fills no word of a bus still lies in memory as it does in C.
    if (isOnBus && (word.size > WIDEST_BUS_BYTES || !isPowerOfTwo(BigInt(word.size))))
      object.directives = object.directives.filter(({ directive }) => !liesAsInC(directive, object));
  }
  return false;
}
