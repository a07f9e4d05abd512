// Some directives concern the operations written in certain lines. Those operations are known from then
// on by their positions, which every pass keeps, so the directive follows them into their callers.

import { namesOperator } from '../directives/cores.js';
import type { Directive, DirectiveKind } from '../directives/directive.js';
import type { Program, Scope } from '../ir/ir.js';
import { forEachOp } from '../ir/walk.js';
import type { SourcePosition } from '../messages/message.js';
import type { Extent } from './source/extents.js';

/** These may be given to a block that is no loop. */
export const blockDirectives = new Set<DirectiveKind>([
  'allocation',
  'latency',
  'loop_merge',
  'occurrence',
  'protocol',
]);

/** Whether it may concern how a variable is computed, as against where it is kept. */
export function concernsAssignments({ kind, options }: Pick<Directive, 'kind' | 'options'>): boolean {
  const isBare = options.core === undefined && options.memory_style === undefined;
  return kind === 'resource' && (isBare || namesOperator(options.core));
}

/** With no extents, the whole of `scope`. Gives whether there was any operation. */
export function placeAtSites(
  { sites }: Program,
  scope: Scope,
  directive: Directive,
  extents?: Extent[],
): boolean {
  const covers = ({ file, line }: SourcePosition): boolean =>
    extents?.some((extent) => extent.first <= line && line <= extent.last && extent.file.endsWith(file)) ??
    true;
  const positions = new Set<SourcePosition>();
  forEachOp(scope, ({ position }) => position && covers(position) && positions.add(position));
  for (const position of positions) sites.set(position, [...(sites.get(position) ?? []), directive]);
  return positions.size > 0;
}
