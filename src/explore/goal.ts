// What the user wants of a point: the budget that it must keep, and how points are ranked.

import type { Resources } from '../device/device.js';
import { exploreMessages } from '../messages/catalogue/explore.js';
import { HlsError } from '../messages/message.js';
import { suggestion } from '../messages/nearest.js';
import type { MeasuredPoint, Measurement } from './point.js';

export const objectives = ['latency', 'interval', 'area'] as const;
export type Objective = (typeof objectives)[number];

const resources = ['lut', 'ff', 'dsp', 'bram', 'uram'] as const;
const quantities = [...resources, 'latency', 'interval', 'clock_ns'] as const;
type Quantity = (typeof quantities)[number];
export type Amounts = Record<Quantity, number>;
export type Budget = Partial<Amounts>;

export function parseBudget(text: string): Budget {
  const words = text.split(/\s+/).filter(Boolean);
  const budget: Budget = {};
  const refuse = (why: string): HlsError =>
    new HlsError(exploreMessages.badBudget({ budget: words.join(' '), why, names: quantities.join(', ') }));
  for (let at = 0; at < words.length; at += 2) {
    const [word, value = ''] = words.slice(at);
    const name = quantities.find((each) => each === word.toLowerCase());
    if (!name) throw refuse(`'${word}' cannot be limited. ${suggestion(word, quantities)}`.trim());
    if (name in budget) throw refuse(`'${name}' comes twice.`);
    const [pattern, kind] = name === 'clock_ns' ? [/^\d*\.?\d+$/, 'number'] : [/^\d+$/, 'whole number'];
    if (!pattern.test(value)) throw refuse(`'${name}' must be followed by a ${kind} of at least 0.`);
    budget[name] = Number(value);
  }
  return budget;
}

export function amountsOf({
  figures: { lut, ff, dsp, bram, clock_ns },
  uram,
  latency,
  interval,
}: Measurement): Amounts {
  return { lut, ff, dsp, bram, uram, latency, interval, clock_ns };
}

/** How much worse it is to go over the budget by some factor than to miss the objective by the same. */
const EXCESS_WEIGHT = 1.5;
/** The objective decides, but a search that is blind to the rest would buy a cycle at any price. */
const SECOND_WEIGHT = 0.12;

export class Goal {
  private readonly part: Pick<Amounts, (typeof resources)[number]>;
  private readonly limits: Amounts;

  /** `clock` is the longest path that is allowed where the budget names none. */
  constructor(
    readonly objective: Objective,
    budget: Budget,
    { bram18k: bram, ...available }: Resources,
    clock: number,
  ) {
    this.part = { ...available, bram };
    this.limits = { ...this.part, latency: Infinity, interval: Infinity, clock_ns: clock, ...budget };
  }

  /** The shares of the part's resources, added up. */
  areaOf(amounts: Amounts): number {
    return resources.reduce((sum, name) => sum + amounts[name] / Math.max(1, this.part[name]), 0);
  }

  /** For messages: `dsp 24 (budget 20)`. */
  overruns({ measurement }: MeasuredPoint): string[] {
    const amounts = amountsOf(measurement);
    return quantities
      .filter((name) => amounts[name] > this.limits[name])
      .map((name) => `${name} ${amounts[name]} (budget ${this.limits[name]})`);
  }

  meetsClock({ measurement }: MeasuredPoint): boolean {
    return measurement.figures.clock_ns <= this.limits.clock_ns;
  }

  /** 0 within the budget, and beyond it the logarithm of the factors by which it is exceeded. */
  excessOf(amounts: Amounts): number {
    const over = (name: Quantity): number => Math.log((amounts[name] + 0.5) / (this.limits[name] + 0.5));
    return quantities.reduce((sum, name) => sum + Math.max(0, over(name)), 0);
  }

  /** One number that steers the search. Lower is better. */
  costOf(amounts: Amounts): number {
    const [first, second] = this.valuesOf(amounts).map((value) => Math.log(value + 1e-9));
    const excess = this.excessOf(amounts);
    return first + SECOND_WEIGHT * second + EXCESS_WEIGHT * excess + (excess > 0 ? 0.1 : 0);
  }

  /** The better point first. */
  readonly compare = (a: MeasuredPoint, b: MeasuredPoint): number => {
    const [first, second] = [a, b].map(({ measurement, failure, plan, number }) => {
      const amounts = amountsOf(measurement);
      return [
        Number(failure !== undefined),
        this.excessOf(amounts),
        ...this.valuesOf(amounts),
        plan.length,
        number,
      ];
    });
    return first.map((value, at) => value - second[at]).find((difference) => difference !== 0) ?? 0;
  };

  /** The objective, and then what breaks a tie. */
  private valuesOf(amounts: Amounts): number[] {
    const [area, latency, interval] = [this.areaOf(amounts), amounts.latency + 1, amounts.interval];
    if (this.objective === 'area') return [area, latency];
    return this.objective === 'latency' ? [latency, area] : [interval, area];
  }
}

/** Of the usable points that meet the clock, those that no other matches in every figure and beats in one. */
export function paretoFront(points: MeasuredPoint[], goal: Goal): MeasuredPoint[] {
  const usable = points.filter((point) => point.failure === undefined && goal.meetsClock(point));
  const all = usable.map(({ measurement }) => amountsOf(measurement));
  const names = quantities.filter((name) => name !== 'clock_ns');
  const beats = (a: Amounts, b: Amounts): boolean =>
    names.every((name) => a[name] <= b[name]) && names.some((name) => a[name] < b[name]);
  return usable.filter((_, at) => !all.some((other) => beats(other, all[at])));
}
