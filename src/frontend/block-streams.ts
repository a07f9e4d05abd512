// An hls::stream_of_blocks is declared with room for any depth, so that one type serves them all. This cuts
// its layout down to the depth that a variable has.

import { indexWidth } from '../ir/bits.js';
import { arrayLayout, type Layout, type RecordLayout, scalarLayout } from '../ir/layout.js';

/** Blocks are numbered by a counter that simply wraps, so there is room for a power of two of them. */
export function withDepth(layout: Layout, depth: number): Layout {
  if (layout.kind !== 'record') return layout;
  const bits = Math.max(1, indexWidth(depth));
  const cut = ({ name, layout: own }: RecordLayout['members'][number]): Layout => {
    if (own.kind === 'stream') return { ...own, depth };
    if (own.kind === 'scalar') return scalarLayout(own.size, bits);
    return name === 'blocks' && own.kind === 'array'
      ? arrayLayout(2 ** bits, own.element)
      : withDepth(own, depth);
  };
  return { ...layout, members: layout.members.map((member) => ({ ...member, layout: cut(member) })) };
}
