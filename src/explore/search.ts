// Chooses the points, a batch at a time. Every measured point offers moves, and those that promise most are tried
// next. A batch follows from the seed and the batches before it alone, so neither the number of workers nor the
// order in which they finish can change the search.

import { digest } from '../host/cache.js';
import { arrayMoves } from './array-moves.js';
import { borrowMoves } from './borrow-moves.js';
import { type Amounts, amountsOf, type Goal, paretoFront } from './goal.js';
import { loopMoves } from './loop-moves.js';
import { type Move, Origin, together } from './move.js';
import { amend, keyOf } from './plan.js';
import { isMeasured, type MeasuredPoint, type Outcome, type Plan, type Point } from './point.js';
import { objectionTo, portKeepers, type PortPolicy } from './port-policy.js';
import { shrinkMoves } from './shrink-moves.js';

/** The points of a batch. A long search takes an eighth of those behind it, where that is more. */
export const BATCH = 16;
/** The runs that are kept for the end, to put together the last small gains. */
const LAST_RUNS = 2;
/** A point may have this many operations, or else this many times those of the user's own design. */
const MOST_OPERATIONS = 12_000;
const MOST_GROWTH = 4;

/** What is added to a candidate's expected cost, which is a logarithm: 0.1 is about a tenth. */
const penalties = {
  failedMove: 0.25,
  triedMove: 0.03,
  sameMove: 0.3,
  sameOrigin: 0.02,
  size: 0.5,
  chance: 0.08,
};

export interface Candidate {
  origin: Origin;
  move: Move;
  plan: Plan;
  key: string;
  /** With the seed's share of chance. */
  expectedCost: number;
  operations: number;
}

function expectedAmounts({ point, top }: Origin, { saving, logic, dsp }: Move): Amounts {
  const now = amountsOf(point.measurement);
  const speed = Math.max(1 / top.cycles, 1 - saving / top.cycles);
  const size = Math.max(0.3, 1 + logic);
  return {
    ...now,
    ...{
      latency: now.latency * speed,
      interval: now.interval * speed,
      lut: now.lut * size,
      ff: now.ff * size,
    },
    dsp: Math.round(now.dsp * Math.max(0.1, 1 + dsp)),
  };
}

export class Search {
  readonly points: Point[];
  private readonly origins: Origin[] = [];
  private readonly tried = new Set<string>();
  private readonly trials: { candidate: Candidate; point: Point }[] = [];
  private readonly experience = new Map<string, number>();
  private readonly keepers: Plan;
  private pool: Candidate[] = [];

  constructor(
    private readonly own: MeasuredPoint,
    private readonly goal: Goal,
    private readonly ports: PortPolicy,
    private readonly seed: number,
  ) {
    this.points = [own];
    this.keepers = amend([], portKeepers(own.measurement, ports));
    this.tried.add(keyOf(this.keepers));
    this.expand(own);
  }

  /** At most `most` candidates, the largest first so that workers end together. None when nothing is left. */
  nextBatch(most: number): Candidate[] {
    const { goal } = this;
    const ranked = this.origins.toSorted((a, b) => goal.compare(a.point, b.point));
    const best = ranked.at(0);
    if (!best) return [];
    const lenders = ranked.filter(({ point }) => point.failure === undefined && goal.meetsClock(point));
    // The best may have paid dearly for its last cycles, and the way on may lie through a leaner point.
    const costOf = ({ point }: Origin): number => goal.costOf(amountsOf(point.measurement));
    const leanest = lenders.reduce((a, b) => (costOf(b) < costOf(a) ? b : a), best);
    for (const origin of new Set([...ranked.slice(0, 2), leanest]))
      this.offer(origin, borrowMoves(origin, lenders));
    const sums = this.offer(best, this.sumsOfGains(best));
    this.pool = this.pool.filter(({ key }) => !this.tried.has(key));

    const full = Math.max(BATCH, this.points.length >> 3);
    const isLast = most <= full + LAST_RUNS && this.points.length > 2 * BATCH;
    const size = Math.min(most, isLast && most > LAST_RUNS ? most - LAST_RUNS : full);
    const fromBest = this.pool.filter(({ origin }) => origin === best);
    const front = new Set<Point>(paretoFront(this.points.filter(isMeasured), goal));
    const batch: Candidate[] = [];
    this.choose(batch, sums, Math.min(size, 2));
    // The end of a search is spent on taking from the best point what it does not need.
    if (isLast)
      this.choose(
        batch,
        fromBest.filter(({ move }) => move.logic < 0 && move.saving >= 0),
        size,
      );
    this.choose(batch, fromBest, isLast ? size : Math.ceil(size / 4));
    this.choose(batch, this.pool, size - (size >> 3));
    const onFront = this.pool.filter(({ origin }) => front.has(origin.point));
    this.choose(batch, onFront, size, ({ key }) => this.chance(`${this.points.length} ${key}`));
    this.choose(batch, this.pool, size);
    return batch.sort((a, b) => b.operations - a.operations);
  }

  /** The outcomes of a batch, in its order. */
  record(batch: Candidate[], outcomes: Outcome[]): void {
    batch.forEach((candidate, at) => {
      const [outcome, { plan, move, origin }] = [outcomes[at], candidate];
      const point: Point = { number: this.points.length, plan };
      if ('measurement' in outcome) {
        point.measurement = outcome.measurement;
        point.failure = objectionTo(outcome.measurement, this.own.measurement, this.ports);
      } else point.failure = outcome.failure;
      this.points.push(point);
      this.trials.push({ candidate, point });
      const hasHelped = isMeasured(point) && this.goal.compare(point, origin.point) < 0;
      const penalty = hasHelped ? penalties.triedMove : penalties.failedMove;
      this.experience.set(move.name, (this.experience.get(move.name) ?? 0) + penalty);
      if (isMeasured(point)) this.expand(point);
    });
  }

  /** From 0 to 1. */
  private chance(text: string): number {
    return parseInt(digest([String(this.seed), text]).slice(0, 8), 16) / 2 ** 32;
  }

  private expand(point: MeasuredPoint): void {
    const isTwin = ({ point: other }: Origin): boolean =>
      other.plan.length <= point.plan.length &&
      other.failure === point.failure &&
      JSON.stringify(amountsOf(other.measurement)) === JSON.stringify(amountsOf(point.measurement));
    if (point.measurement.parts.length === 0 || this.origins.some(isTwin)) return;
    const origin = new Origin(point, this.ports === 'partition');
    this.origins.push(origin);
    this.offer(origin, [...loopMoves(origin), ...arrayMoves(origin), ...shrinkMoves(origin)]);
  }

  private offer(origin: Origin, moves: Move[]): Candidate[] {
    const limit = Math.max(MOST_OPERATIONS, MOST_GROWTH * this.origins[0].top.operations);
    const candidates = moves.flatMap((move) => {
      const operations = origin.top.operations + move.operations;
      if (operations > limit) return [];
      const plan = amend(origin.plan, [...move.add, ...this.keepers], move.drop);
      const key = keyOf(plan);
      const doubt = (penalties.size * operations) / limit + penalties.chance * this.chance(key);
      const expectedCost = this.goal.costOf(expectedAmounts(origin, move)) + doubt;
      return { origin, move, plan, key, operations, expectedCost };
    });
    this.pool.push(...candidates);
    return candidates;
  }

  /** Moves that each improved on one point may well do so together. */
  private sumsOfGains(best: Origin): Move[] {
    const source = this.trials.find(({ point }) => point === best.point)?.candidate.origin;
    const gains = this.trials
      .flatMap(({ candidate: { origin, move }, point }) =>
        origin === source && isMeasured(point) && this.goal.compare(point, origin.point) < 0
          ? { move, point }
          : [],
      )
      .sort((a, b) => this.goal.compare(a.point, b.point))
      .map(({ move }) => ({ ...move, saving: 0, logic: 0, dsp: 0 }));
    const drops = gains.filter(({ add }) => add.length === 0);
    return [gains, drops].flatMap((moves) => (moves.length > 0 ? together('sum of gains', moves) : []));
  }

  /** Fills the batch up to `size` with the cheapest, counting against each what the batch already has like it. */
  private choose(
    batch: Candidate[],
    candidates: Candidate[],
    size: number,
    costOf = ({ expectedCost, move }: Candidate): number =>
      expectedCost + (this.experience.get(move.name) ?? 0),
  ): void {
    const costs = batch.length < size ? candidates.map(costOf) : [];
    while (batch.length < size) {
      let [chosen, least]: [Candidate | undefined, number] = [undefined, Infinity];
      for (const [at, candidate] of candidates.entries()) {
        if (costs[at] >= least || this.tried.has(candidate.key)) continue;
        let cost = costs[at];
        for (const { move, origin } of batch) {
          if (move.name === candidate.move.name) cost += penalties.sameMove;
          if (origin === candidate.origin) cost += penalties.sameOrigin;
        }
        if (cost < least) [chosen, least] = [candidate, cost];
      }
      if (!chosen) return;
      this.tried.add(chosen.key);
      batch.push(chosen);
    }
  }
}
