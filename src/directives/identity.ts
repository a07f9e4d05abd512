// When a new directive takes the place of an old one.

import type { Directive } from './directive.js';

/** What tells apart directives of one kind that can stand together on one subject. */
function aspect({ kind, options }: Directive): unknown {
  switch (kind) {
    case 'array_partition':
    case 'array_reshape':
      return options.dim ?? 1;
    case 'allocation':
      return options.type ?? 'function';
    case 'bind_op':
      return options.op;
    case 'dependence':
      return [options.class, options.type ?? 'inter', options.direction];
    // A port has a protocol, and may be reached over AXI-Lite as well.
    case 'interface':
      return options.mode === 's_axilite';
    default:
      return null;
  }
}

/** Equal for two directives when the later replaces the earlier. */
export function directiveIdentity(directive: Directive): string {
  const { kind, label, subject } = directive;
  return JSON.stringify([kind, directive.function, label, subject, aspect(directive)]);
}
