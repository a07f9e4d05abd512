// The moves that take over, for one loop or function, what another point did better. Each part of a point is
// timed by itself, so a point that is poor as a whole can still hold the best way to build one of them.

import type { Directive } from '../directives/directive.js';
import { directiveIdentity } from '../directives/identity.js';
import { partitionsOf } from './array-moves.js';
import { type Move, type Origin, together } from './move.js';
import { directivesAt } from './plan.js';
import { locationOf, type Part } from './point.js';

/** How many of the faster ways to build a part are offered. */
const MOST_LENDERS = 3;

const banksOf = ({ options }: Directive): number => Number(options.factor ?? Infinity);

/** Roughly, how many units the part has of those that `count` counts. */
function unitsOf(origin: Origin, part: Part, count: 'operations' | 'multiplications'): number {
  const intervals = [part, ...origin.partsIn(part)].flatMap(({ pipeline }) => pipeline?.interval ?? []);
  return (part[count] + 1e-3) / (intervals.length > 0 ? Math.min(...intervals) : 2);
}

function borrow(origin: Origin, part: Part, lender: Origin, theirs: Part): Move {
  const locations = [locationOf(part), ...part.inner, ...theirs.inner];
  const ours = new Map(origin.plan.map((each) => [directiveIdentity(each), each]));
  // An array that became registers there is known only here.
  const partitions = [...lender.arraysOf(theirs), ...origin.arraysOf(part)]
    .flatMap((array) => partitionsOf(lender.plan, array))
    .filter((each) => {
      const own = ours.get(directiveIdentity(each));
      return !own || banksOf(own) < banksOf(each);
    });
  const count = part.multiplications > 0 ? 'multiplications' : 'operations';
  return origin.move(part, `borrow from ${lender.point.number}`, {
    add: [...directivesAt(lender.plan, locations), ...partitions],
    drop: directivesAt(origin.plan, locations),
    cycles: theirs.cycles,
    growth: unitsOf(lender, theirs, count) / unitsOf(origin, part, count),
    operations: theirs.operations - part.operations,
  });
}

/** `lenders` come best first. */
export function borrowMoves(origin: Origin, lenders: Origin[]): Move[] {
  const offers = origin.parts
    .filter((part) => part !== origin.top)
    .flatMap((part) => {
      const byCycles = new Map<number, Move>();
      for (const lender of lenders) {
        const theirs = lender.parts.find((each) => locationOf(each) === locationOf(part));
        // A part that runs less often there owes its saving to something around it.
        const isAlike = theirs && Math.abs(theirs.runs - part.runs) < 0.5;
        if (isAlike && theirs.cycles < part.cycles && !byCycles.has(theirs.cycles))
          byCycles.set(theirs.cycles, borrow(origin, part, lender, theirs));
      }
      const moves = [...byCycles.values()].sort((a, b) => b.saving - a.saving).slice(0, MOST_LENDERS);
      return moves.map((move) => ({ part, move }));
    })
    .sort((a, b) => b.move.saving - a.move.saving);
  const atOnce = (name: string, some: typeof offers): Move[] => {
    const taken: typeof offers = [];
    const holds = (a: Part, b: Part): boolean => a === b || a.inner.includes(locationOf(b));
    for (const offer of some)
      if (!taken.some(({ part }) => holds(part, offer.part) || holds(offer.part, part))) taken.push(offer);
    const moves = taken.map(({ move }) => move);
    return moves.length > 1 ? [together(`${name} for ${origin.point.number}`, moves)] : [];
  };
  return [
    ...atOnce('borrow all', offers),
    ...atOnce(
      'borrow all that needs no DSP',
      offers.filter(({ move }) => move.dsp < 0.01),
    ),
    ...offers.map(({ move }) => move),
  ];
}
