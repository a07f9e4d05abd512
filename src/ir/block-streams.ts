// An hls::stream_of_blocks is declared with room for any depth, so that one type serves them all. This cuts
// its layout down to the depth that a variable has.

import { indexWidth } from './bits.js';
import { arrayLayout, type Layout, type RecordLayout, scalarLayout } from './layout.js';

/** As in hls_streamofblocks.h. */
export const MOST_BLOCKS = 64;

/** Blocks are numbered by a counter that simply wraps, so there is room for a power of two of them. */
export function withDepth(layout: Layout, depth: number): Layout {
  if (layout.kind === 'array') return { ...layout, element: withDepth(layout.element, depth) };
  if (layout.kind !== 'record') return layout;
  const bits = Math.max(1, indexWidth(depth));
  const cut = ({ name, layout: own }: RecordLayout['members'][number]): Layout => {
    if (own.kind === 'stream') return { ...own, depth };
    if (own.kind === 'scalar') return scalarLayout(own.size, bits);
    return name === 'blocks' && own.kind === 'array'
      ? arrayLayout(2 ** bits, own.element)
      : withDepth(own, depth);
  };
  const members = layout.members.map((member) => ({ ...member, layout: cut(member) }));
  return { ...layout, members, isBlockStream: true };
}

/** If the byte at `offset` belongs to an hls::stream_of_blocks: how many arrays enclose that. */
export function blockStreamRank(layout: Layout, offset: number, rank = 0): number | undefined {
  if (layout.kind === 'array')
    return blockStreamRank(layout.element, offset % (layout.element.size || 1), rank + 1);
  if (layout.kind !== 'record') return undefined;
  if (layout.isBlockStream) return rank;
  const member = layout.members.findLast((each) => each.offset <= offset);
  return member && blockStreamRank(member.layout, offset - member.offset, rank);
}
