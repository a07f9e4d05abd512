// The moves that give hardware back: a longer interval, fewer copies or banks, or a directive less.

import type { Directive } from '../directives/directive.js';
import { formatDirective } from '../directives/format.js';
import { numberOption } from '../transform/context.js';
import { aloneAndTogether, type Move, type Origin } from './move.js';
import { directiveFor, directiveOn } from './plan.js';
import { locationOf, type Part } from './point.js';

/** The longer a pipeline's interval, the more of its operations share a unit. */
function retime(origin: Origin, part: Part, times: number): Move | undefined {
  if (!part.pipeline || !part.allows.pipeline) return undefined;
  const now = part.pipeline.interval;
  const interval = Math.ceil(now * times);
  if (interval === now || (times < 1 && now > part.pipeline.target)) return undefined;
  return origin.move(part, `${times} times the interval of`, {
    add: [directiveFor(part, 'pipeline', interval > 1 ? { II: interval } : {})],
    cycles: Math.max(origin.floorOf(part), part.cycles + part.runs * part.trips * (interval - now)),
    growth: now / interval,
  });
}

function halve(origin: Origin, part: Part): Move | undefined {
  const directive = directiveOn(origin.plan, part, 'unroll');
  const factor = numberOption(directive, 'factor') ?? 0;
  if (factor < 4) return undefined;
  const add = [directiveFor(part, 'unroll', { factor: Math.floor(factor / 2) })];
  return origin.move(part, 'halve', {
    add,
    cycles: part.cycles * (part.pipeline?.limit ? 1 : 1.8),
    growth: 0.5,
  });
}

function withoutDirective(origin: Origin, directive: Directive): Move[] {
  const name = `drop ${formatDirective(directive)}`;
  const plain = { name, add: [], drop: [directive], saving: 0, logic: -0.05, dsp: 0, operations: 0 };
  const factor = numberOption(directive, 'factor') ?? 1;
  if (directive.kind === 'array_partition') {
    const fewer = { ...directive, options: { ...directive.options, factor: Math.floor(factor / 2) } };
    return factor < 4 ? [plain] : [plain, { ...plain, name: `fewer banks than ${name}`, add: [fewer] }];
  }
  const part = origin.parts.find((each) => locationOf(each) === locationOf(directive));
  if (!part || directive.kind === 'inline') return [plain];
  const slower = directive.kind === 'pipeline' ? 4 : part.pipeline?.limit ? 1 : factor;
  const change = { drop: [directive], cycles: part.cycles * slower, growth: 1 / Math.max(2, slower) };
  return [{ ...origin.move(part, '', change), name }];
}

export function shrinkMoves(origin: Origin): Move[] {
  const { parts, plan } = origin;
  const multipliers = parts.filter(({ multiplications }) => multiplications > 0);
  return [
    ...[0.5, 1.25, 2, 4].flatMap((times) => [
      ...aloneAndTogether(
        `${times} times every interval`,
        multipliers.flatMap((part) => retime(origin, part, times) ?? []),
      ),
      ...parts.flatMap((part) => (multipliers.includes(part) ? [] : (retime(origin, part, times) ?? []))),
    ]),
    ...parts.flatMap((part) => halve(origin, part) ?? []),
    ...plan
      .filter(({ kind }) => kind !== 'resource')
      .flatMap((directive) => withoutDirective(origin, directive)),
  ];
}
