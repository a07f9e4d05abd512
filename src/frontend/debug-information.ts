// Reads C types and source positions from debug information.

import { join } from 'node:path';
import { installationRoot } from '../host/installation.js';
import { withDepth } from '../ir/block-streams.js';
import { arrayLayout, type Layout, leavesOf, type RecordLayout, scalarLayout } from '../ir/layout.js';
import type { SourcePosition } from '../messages/message.js';
import type { MetadataNode } from './llvm/metadata.js';
import { memberOffsets, sizeOf, type Type } from './llvm/types.js';

const libraryFolders = [
  '/usr/include/',
  '/usr/lib/',
  '/usr/bin/',
  join(installationRoot, 'include/'),
  join(installationRoot, 'runtime/'),
];

/** Whether the node was declared in a header of the system's or of ours. */
export function isLibrary(node: MetadataNode | undefined): boolean {
  const path = node?.node('file')?.text('filename') ?? '';
  return node === undefined || libraryFolders.some((folder) => path.startsWith(folder));
}

const positions = new WeakMap<MetadataNode, SourcePosition | null>();

/** The innermost position in the user's own files, for a location or a declaration. */
export function positionOf(node: MetadataNode | undefined): SourcePosition | undefined {
  if (!node) return undefined;
  let position = positions.get(node);
  if (position === undefined) {
    const holder = node.kind === 'DILocation' ? node.node('scope') : node;
    const line = node.number('line');
    const file = holder?.node('file')?.text('filename')?.replace(/^\.\//, '');
    position =
      line && file && !isLibrary(holder) ? { file, line } : (positionOf(node.node('inlinedAt')) ?? null);
    positions.set(node, position);
  }
  return position ?? undefined;
}

/** The type with typedefs and qualifiers taken off. */
export function bareType(type: MetadataNode | undefined): MetadataNode | undefined {
  while (type && /typedef|const_type|volatile_type|restrict_type|atomic_type/.test(type.text('tag') ?? '')) {
    type = type.node('baseType');
  }
  return type;
}

/** Of an array, whether its elements are. */
export function isVolatile(type: MetadataNode | undefined): boolean {
  const tag = type?.text('tag') ?? '';
  if (/typedef|const_type|array_type/.test(tag)) return isVolatile(type?.node('baseType'));
  return tag === 'DW_TAG_volatile_type';
}

export function isReference(type: MetadataNode | undefined): boolean {
  return /reference_type/.test(bareType(type)?.text('tag') ?? '');
}

export function isPointer(type: MetadataNode | undefined): boolean {
  return bareType(type)?.text('tag') === 'DW_TAG_pointer_type';
}

function bytesOf(type: MetadataNode): number {
  return (type.number('size') ?? 0) / 8;
}

/** Overlapping members are kept as plain words, of the size of the smallest of them. */
function rawLayout(size: number, parts: Layout[]): Layout {
  if (size <= 16) return scalarLayout(size);
  const sizes = parts.flatMap((part) => leavesOf(part)).map((leaf) => leaf.layout.size);
  const word = [8, 4, 2, 1].find((unit) => [size, ...sizes].every((each) => each % unit === 0)) ?? 1;
  return arrayLayout(size / word, scalarLayout(word));
}

function hasVirtualBase(type: MetadataNode | undefined): boolean {
  return (bareType(type)?.list('elements') ?? []).some(
    (element) =>
      element.text('tag') === 'DW_TAG_inheritance' &&
      (element.text('flags')?.includes('Virtual') === true || hasVirtualBase(element.node('baseType'))),
  );
}

function recordLayout(type: MetadataNode): RecordLayout {
  const size = bytesOf(type);
  const members: RecordLayout['members'] = [];
  const elements = type
    .list('elements')
    .filter((element) => /DW_TAG_(member|inheritance)/.test(element.text('tag') ?? ''))
    .filter((element) => !element.text('flags')?.includes('StaticMember'));
  // Debug information does not say where a virtual base lies.
  if (hasVirtualBase(type)) {
    const parts = elements.map((element) => layoutOf(element.node('baseType')));
    return { kind: 'record', size, members: [{ name: '', offset: 0, layout: rawLayout(size, parts) }] };
  }
  for (const element of elements.sort((a, b) => (a.number('offset') ?? 0) - (b.number('offset') ?? 0))) {
    const bit = element.number('offset') ?? 0;
    const offset = Math.floor(bit / 8);
    const name = element.text('name') ?? '';
    const isBitField = element.text('flags')?.includes('BitField');
    const layout = isBitField
      ? scalarLayout(Math.ceil((bit + (element.number('size') ?? 0)) / 8) - offset)
      : layoutOf(element.node('baseType'));
    const leaves = leavesOf(layout);
    if (leaves.length === 0 || layout.size === 0) continue;
    const previous = members.at(-1);
    // A derived class may put members in the padding at the end of its base.
    if (previous?.layout.kind === 'record' && !previous.name && offset > previous.offset) {
      previous.layout = {
        ...previous.layout,
        size: Math.min(previous.layout.size, offset - previous.offset),
      };
    }
    if (previous && offset < previous.offset + previous.layout.size) {
      const merged = Math.max(previous.layout.size, offset + layout.size - previous.offset);
      previous.layout = rawLayout(merged, [previous.layout, layout]);
      if (!isBitField) previous.name = '';
    } else members.push({ name, offset, layout });
  }
  return { kind: 'record', size, members };
}

function vendorLayout(type: MetadataNode): Layout | undefined {
  const name = `${type.node('scope')?.text('name')}::${type.text('name')}`;
  const [first, second] = type.list('templateParams') as (MetadataNode | undefined)[];
  const size = bytesOf(type);
  if (name.startsWith('hlsh::bits<'))
    return scalarLayout(size, first?.number('value'), second?.number('value') !== 0);
  if (name.startsWith('hls::stream_of_blocks<'))
    return withDepth(recordLayout(type), second?.number('value') ?? 2);
  if (name.startsWith('hls::vector<')) return { ...recordLayout(type), isVector: true };
  if (name.startsWith('hls::stream<')) {
    return {
      kind: 'stream',
      size,
      element: layoutOf(first?.node('type')),
      depth: second?.number('value') ?? 0,
    };
  }
  const mode = /^hlsh_(ap_fifo|ap_hs)_/.exec(type.text('name') ?? '')?.[1];
  const words = mode && layoutOf(type.list('elements')[0].node('baseType')?.node('baseType'));
  if (words && words.kind === 'array')
    return { kind: 'stream', size, element: words.element, depth: words.length, mode };
  return type.text('name') === 'half' && isLibrary(type) ? { ...scalarLayout(size), float: true } : undefined;
}

function computeLayout(type: MetadataNode): Layout {
  const tag = type.text('tag') ?? '';
  const base = type.node('baseType');
  if (type.kind === 'DIBasicType') {
    const encoding = type.text('encoding') ?? '';
    const size = bytesOf(type) || 8;
    if (encoding === 'DW_ATE_complex_float')
      return arrayLayout(2, { ...scalarLayout(size / 2), float: true });
    if (encoding === 'DW_ATE_float') return { ...scalarLayout(size), float: true };
    return scalarLayout(
      size,
      encoding === 'DW_ATE_boolean' ? 1 : size * 8,
      encoding.startsWith('DW_ATE_signed'),
    );
  }
  if (/pointer|reference|ptr_to_member/.test(tag)) return scalarLayout(bytesOf(type) || 8);
  if (tag === 'DW_TAG_enumeration_type') return base ? layoutOf(base) : scalarLayout(bytesOf(type));
  if (tag === 'DW_TAG_array_type') {
    const lengths = type.list('elements').map((range) => Math.max(0, range.number('count') ?? 0));
    const layout = lengths.reduceRight<Layout>(
      (element, length) => arrayLayout(length, element),
      layoutOf(base),
    );
    if (!type.text('flags')?.includes('Vector')) return layout;
    return {
      kind: 'record',
      size: bytesOf(type),
      members: [{ name: '', offset: 0, layout }],
      isVector: true,
    };
  }
  if (type.kind === 'DICompositeType') return vendorLayout(type) ?? recordLayout(type);
  const layout = layoutOf(base);
  // Debug information gives a `_BitInt` only its size in memory; ap_cint.h's names give the width.
  const exact = /^(u?)int(\d+)$/.exec(type.text('name') ?? '');
  return exact && isLibrary(type) ? scalarLayout(layout.size, Number(exact[2]), exact[1] === '') : layout;
}

const layouts = new WeakMap<MetadataNode, Layout>();

export function layoutOf(type: MetadataNode | undefined): Layout {
  if (!type) return { kind: 'record', size: 0, members: [] };
  let layout = layouts.get(type);
  if (!layout) layouts.set(type, (layout = computeLayout(type)));
  return layout;
}

/** For data that has no debug information: temporaries and literals. */
export function layoutOfLlvmType(type: Type): Layout {
  if (type.kind === 'array' || type.kind === 'vector')
    return arrayLayout(type.length, layoutOfLlvmType(type.element));
  if (type.kind !== 'struct') return scalarLayout(sizeOf(type));
  const offsets = memberOffsets(type);
  const members = type.members.map((member, at) => ({
    name: `${at}`,
    offset: offsets[at],
    layout: layoutOfLlvmType(member),
  }));
  return { kind: 'record', size: sizeOf(type), members: members.filter(({ layout }) => layout.size > 0) };
}

/** The declared layout where there is one that fits the storage. */
export function layoutOfVariable(variable: MetadataNode | undefined, storage: Type): Layout {
  const declared = variable && layoutOf(variable.node('type'));
  return declared?.size === sizeOf(storage) ? declared : layoutOfLlvmType(storage);
}
