// Chooses the points, a batch at a time. Every measured point offers moves, and those that promise most are tried
// next. A batch follows from the seed and the batches before it alone, so neither the number of workers nor the
// order in which they finish can change the search.

import { digest } from '../host/cache.js';
import { arrayMoves } from './array-moves.js';
import { borrowMoves } from './borrow-moves.js';
import { type Amounts, amountsOf, type Goal, paretoFront } from './goal.js';
import { loopMoves } from './loop-moves.js';
import { type Move, Origin, together } from './move.js';
import { amend, keyOf, tidy } from './plan.js';
import { isMeasured, type MeasuredPoint, type Outcome, type Plan, type Point } from './point.js';
import { objectionTo, portKeepers, type PortPolicy } from './port-policy.js';
import { shrinkMoves } from './shrink-moves.js';

/** The points of a batch. A long search takes an eighth of those behind it, where that is more. */
export const BATCH = 16;
/** The runs that are kept for the end, to put together the last small gains. */
const LAST_RUNS = 2;
/** A point may have this many operations, or else this many times those of the user's own design. */
const MOST_OPERATIONS = 5000;
const MOST_GROWTH = 4;

/** What is added to a candidate's expected cost, which is a logarithm: 0.1 is about a tenth. */
const penalties = {
  failedMove: 0.25,
  triedMove: 0.03,
  sameMove: 0.3,
  sameFamily: 0.1,
  sameOrigin: 0.02,
  size: 0.3,
  chance: 0.08,
};

interface Candidate {
  origin: Origin;
  move: Move;
  /** The same for moves that differ only in a factor or an interval. */
  family: string;
  expectedCost: number;
  operations: number;
  /** From 0 to 1, by the seed. */
  chance: number;
  isUsed?: boolean;
}

export interface Trial extends Candidate {
  plan: Plan;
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
  private readonly trials = new Map<Point, Trial>();
  /** For a move or a family, how much worse than its guess it has turned out. */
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

  /** At most `most` trials, the largest first so that workers end together. None when nothing is left. */
  nextBatch(most: number): Trial[] {
    const { goal } = this;
    const ranked = this.origins.toSorted((a, b) => goal.compare(a.point, b.point));
    const best = ranked.at(0);
    if (!best) return [];
    const lenders = ranked.filter(({ point }) => point.failure === undefined && goal.meetsClock(point));
    // The best may have paid dearly for its last cycles, and the way on may lie through a leaner point.
    const leanest = lenders.reduce((a, b) => (this.costOf(b.point) < this.costOf(a.point) ? b : a), best);
    for (const origin of new Set([...ranked.slice(0, 2), leanest]))
      this.offer(origin, borrowMoves(origin, lenders));
    const sums = this.offer(best, this.sumsOfGains(best));
    this.pool = this.pool.filter(({ isUsed }) => !isUsed);

    const full = Math.max(BATCH, this.points.length >> 3);
    const isLast = most <= full + LAST_RUNS && this.points.length > 3 * BATCH;
    const size = Math.min(most, isLast && most > LAST_RUNS ? most - LAST_RUNS : full);
    const fromBest = this.pool.filter(({ origin }) => origin === best);
    const front = new Set<Point>(paretoFront(this.points.filter(isMeasured), goal));
    const batch: Trial[] = [];
    this.choose(batch, sums, Math.min(size, 2));
    // The end of a search is spent on taking from the best point what it does not need.
    const trimmings = fromBest.filter(({ move }) => move.logic < 0 && move.saving >= 0);
    if (isLast) this.choose(batch, trimmings, size);
    this.choose(batch, fromBest, isLast ? size : Math.ceil(size / 4));
    this.choose(batch, this.pool, size - (size >> 3));
    // The rest goes by chance to the whole front, which the user may value more than its fastest end.
    const onFront = this.pool.filter(({ origin }) => front.has(origin.point));
    this.choose(batch, onFront, size, (candidate) => 4 * candidate.chance + this.doubtOf(candidate));
    this.choose(batch, this.pool, size);
    return batch.sort((a, b) => b.operations - a.operations);
  }

  /** The outcomes of a batch, in its order. */
  record(batch: Trial[], outcomes: Outcome[]): void {
    batch.forEach((trial, at) => {
      const [outcome, { plan, move, family, origin, expectedCost }] = [outcomes[at], trial];
      const point: Point = { number: this.points.length, plan };
      if ('measurement' in outcome) {
        point.measurement = outcome.measurement;
        point.failure = objectionTo(outcome.measurement, this.own.measurement, this.ports);
      } else point.failure = outcome.failure;
      this.points.push(point);
      this.trials.set(point, trial);
      const error = isMeasured(point) ? Math.max(0, this.costOf(point) - expectedCost) : 1;
      const hasHelped = isMeasured(point) && this.goal.compare(point, origin.point) < 0;
      const known = Math.max(this.experience.get(move.name) ?? 0, error / 2);
      this.experience.set(move.name, known + (hasHelped ? penalties.triedMove : penalties.failedMove));
      this.experience.set(family, error / 2);
      if (isMeasured(point)) this.expand(point);
    });
  }

  private costOf({ measurement }: MeasuredPoint): number {
    return this.goal.costOf(amountsOf(measurement));
  }

  private get mostOperations(): number {
    return Math.max(MOST_OPERATIONS, MOST_GROWTH * this.origins[0].top.operations);
  }

  /** What counts against a candidate besides its guess. A large point takes the time of many small ones. */
  private doubtOf({ move, family, operations, chance }: Candidate): number {
    const learnt = (this.experience.get(move.name) ?? 0) + (this.experience.get(family) ?? 0);
    return learnt + (penalties.size * operations) / this.mostOperations + penalties.chance * chance;
  }

  private expand(point: MeasuredPoint): void {
    const figures = JSON.stringify(amountsOf(point.measurement));
    const isTwin = ({ point: other }: Origin): boolean =>
      other.measurement.latency === point.measurement.latency &&
      other.plan.length <= point.plan.length &&
      other.failure === point.failure &&
      JSON.stringify(amountsOf(other.measurement)) === figures;
    if (point.measurement.parts.length === 0 || this.origins.some(isTwin)) return;
    const origin = new Origin(point, this.ports === 'partition');
    this.origins.push(origin);
    this.offer(origin, [...loopMoves(origin), ...arrayMoves(origin), ...shrinkMoves(origin)]);
  }

  private offer(origin: Origin, moves: Move[]): Candidate[] {
    const candidates = moves
      .map((move) => ({
        origin,
        move,
        family: `any ${move.name.replace(/\b(at|by|from) \d+|[\d.]+ times/, '')}`,
        expectedCost: this.goal.costOf(expectedAmounts(origin, move)),
        operations: origin.top.operations + move.operations,
        chance:
          parseInt(digest([`${this.seed} ${origin.point.number} ${move.name}`]).slice(0, 8), 16) / 2 ** 32,
      }))
      .filter(({ operations }) => operations <= this.mostOperations);
    this.pool.push(...candidates);
    return candidates;
  }

  /** The moves that each improved on the best point's origin may well do so together. */
  private sumsOfGains({ point: best }: Origin): Move[] {
    const source = this.trials.get(best)?.origin;
    const gains = this.points
      .filter(isMeasured)
      .filter((point) => source && this.trials.get(point)?.origin === source)
      .filter((point) => this.goal.compare(point, source!.point) < 0)
      .sort(this.goal.compare)
      .map((point) => this.trials.get(point)!.move)
      // One that adds much hardware would undo the others, or be too much with them.
      .filter(({ logic, dsp }, at) => at === 0 || Math.max(logic, dsp) < 0.5)
      .map((move) => ({ ...move, saving: 0, logic: 0, dsp: 0, operations: 0 }));
    const drops = gains.filter(({ add }) => add.length === 0);
    return [gains, drops].flatMap((moves) => (moves.length > 0 ? together('sum of gains', moves) : []));
  }

  /** Fills the batch up to `size` with the cheapest, counting against each what the batch already has like it. */
  private choose(
    batch: Trial[],
    candidates: Candidate[],
    size: number,
    costOf = (candidate: Candidate): number => candidate.expectedCost + this.doubtOf(candidate),
  ): void {
    const costs = batch.length < size ? candidates.map(costOf) : [];
    while (batch.length < size) {
      let [chosen, least]: [Candidate | undefined, number] = [undefined, Infinity];
      for (let at = 0; at < candidates.length; at++) {
        const candidate = candidates[at];
        if (costs[at] >= least || candidate.isUsed) continue;
        let cost = costs[at];
        for (const { move, family, origin } of batch) {
          if (move.name === candidate.move.name) cost += penalties.sameMove;
          if (family === candidate.family) cost += penalties.sameFamily;
          if (origin === candidate.origin) cost += penalties.sameOrigin;
        }
        if (cost < least) [chosen, least] = [candidate, cost];
      }
      if (!chosen) return;
      chosen.isUsed = true;
      const { origin, move } = chosen;
      const plan = tidy(
        amend(origin.plan, [...move.add, ...this.keepers], move.drop),
        this.own.measurement.parts,
      );
      const key = keyOf(plan);
      if (!this.tried.has(key)) batch.push({ ...chosen, plan });
      this.tried.add(key);
    }
  }
}
