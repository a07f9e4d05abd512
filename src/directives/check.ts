// Ranges and combinations of a directive's options, once every value is known.

import { dialectMessages } from '../messages/catalogue/dialects.js';
import { directiveMessages } from '../messages/catalogue/directives.js';
import { formatPosition, HlsError, type Reporter, type SourcePosition } from '../messages/message.js';
import type { Directive, DirectiveKind } from './directive.js';
import { checkLimits } from './limits.js';
import { parseValue } from './option.js';
import { directiveTable } from './table.js';

/** How a message names a directive: as the pragma with its line, or as the command. */
export function describeOwner(kind: DirectiveKind, position?: SourcePosition): string {
  return position ? `#pragma HLS ${kind} (${formatPosition(position)})` : `set_directive_${kind}`;
}

function checkCombination({ kind, subject, options }: Directive, owner: string): void {
  const missing = (option: string, remedy: string): HlsError =>
    new HlsError(directiveMessages.missingOption({ owner, option, remedy }));
  const conflict = (first: string, second: string): HlsError =>
    new HlsError(directiveMessages.conflictingOptions({ owner, first, second }));

  if (kind === 'array_partition' || kind === 'array_reshape') {
    const isPartial = options.type === 'block' || options.type === 'cyclic';
    if (isPartial && options.factor === undefined) {
      throw missing('factor', `Type ${options.type} needs the number of pieces.`);
    }
  }
  if (kind === 'array_map' && options.mode === 'vertical' && options.offset !== undefined) {
    throw conflict('vertical', 'offset');
  }
  if (kind === 'interface' && subject !== undefined && String(options.mode).startsWith('ap_ctrl_')) {
    throw conflict(String(options.mode), `port ${subject}`);
  }
  if (kind === 'bind_op' && options.op === undefined) throw missing('op', 'Name the operation, such as mul.');
  if (kind === 'bind_storage' && options.type === undefined && options.impl === undefined)
    throw missing('type', 'Name the kind of memory, such as ram_2p.');
  if (kind === 'performance' && options.target_ti === undefined && options.target_tl === undefined)
    throw missing('target_ti', 'Give it or target_tl.');
  if (kind === 'alias' && 'distance' in options && 'offset' in options) throw conflict('distance', 'offset');
  if (kind === 'pipeline' && options.off && options.rewind) throw conflict('off', 'rewind');
}

/** A pragma's expressions have their values only in its lowered form. */
function asWritten(directive: Directive): Directive {
  if (!directive.written) return directive;
  const { kind, options } = directive.written;
  const numbers = Object.entries(directive.options).filter(
    ([name]) => directiveTable[kind].options[name]?.type === 'integer',
  );
  return { ...directive, kind, options: { ...Object.fromEntries(numbers), ...options } };
}

/** Refuses what is not built, and says what changes nothing. Gives whether the engine needs the directive. */
export function checkDirectiveLimits(
  { kind, options }: Pick<Directive, 'kind' | 'options'>,
  position: SourcePosition | undefined,
  report: Reporter,
): boolean {
  const { options: table, noEffect: reason } = directiveTable[kind];
  const owner = describeOwner(kind, position);
  checkLimits(owner, table, options, report);
  if (reason && !options.off) report(dialectMessages.idleDirective({ owner, reason }));
  return reason === undefined;
}

export function checkDirective(lowered: Directive): void {
  const directive = asWritten(lowered);
  const { subject, options, ascending = [] } = directiveTable[directive.kind];
  const owner = describeOwner(directive.kind, directive.position);
  if (subject && !subject.optional && !directive.subject) {
    throw new HlsError(
      directiveMessages.missingOption({ owner, option: subject.key, remedy: `Name it. ${subject.help}` }),
    );
  }
  for (const [name, value] of Object.entries(directive.options)) {
    parseValue(owner, name, options[name], String(value));
  }
  const given = ascending.filter((name) => name in directive.options);
  given.slice(1).forEach((high, index) => {
    const low = given[index];
    const [lowValue, highValue] = [Number(directive.options[low]), Number(directive.options[high])];
    if (lowValue > highValue) {
      throw new HlsError(directiveMessages.reversedRange({ owner, low, lowValue, high, highValue }));
    }
  });
  checkCombination(directive, owner);
}
