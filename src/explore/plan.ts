// Plans as sets of directives.

import type { Directive } from '../directives/directive.js';
import { formatDirective } from '../directives/format.js';
import { directiveIdentity } from '../directives/identity.js';
import { locationOf, type Part, type Plan } from './point.js';

/** Equal for plans with the same directives. */
export function keyOf(plan: Plan): string {
  return plan.map(formatDirective).join('\n');
}

/** An added directive replaces one of its kind in its place. */
export function amend(plan: Plan, add: Directive[], drop: Directive[] = []): Plan {
  const byIdentity = new Map(plan.map((directive) => [directiveIdentity(directive), directive]));
  for (const directive of drop) byIdentity.delete(directiveIdentity(directive));
  for (const directive of add) byIdentity.set(directiveIdentity(directive), directive);
  return [...byIdentity].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, directive]) => directive);
}

/** The plan's directives on loops and functions at these locations. */
export function directivesAt(plan: Plan, locations: string[]): Directive[] {
  return plan.filter((each) => each.subject === undefined && locations.includes(locationOf(each)));
}

/** The locations that run only inside `part`. A function that is also called from elsewhere is not among them. */
function ownedBy(part: Part, parts: Part[]): string[] {
  const isApart = (other: Part): boolean =>
    other !== part && !other.inner.includes(locationOf(part)) && !part.inner.includes(locationOf(other));
  const others = parts.filter(isApart);
  return part.inner.filter((location) => !others.some(({ inner }) => inner.includes(location)));
}

/** Without the directives that a pipeline around them, or the unrolling of their loop, makes idle. */
export function tidy(plan: Plan, parts: Part[]): Plan {
  const idle = parts.flatMap((part) => {
    const [pipeline, unroll] = [directiveOn(plan, part, 'pipeline'), directiveOn(plan, part, 'unroll')];
    if (!pipeline) return [];
    return unroll && !unroll.options.factor ? pipeline : directivesAt(plan, ownedBy(part, parts));
  });
  return plan.filter((each) => !idle.includes(each));
}

export function directiveOn(plan: Plan, part: Part, kind: Directive['kind']): Directive | undefined {
  return directivesAt(plan, [locationOf(part)]).find((each) => each.kind === kind);
}

export function directiveFor(
  part: Part,
  kind: Directive['kind'],
  options: Directive['options'] = {},
): Directive {
  return {
    kind,
    function: part.function,
    ...(part.label === undefined ? {} : { label: part.label }),
    options,
  };
}
