// The headline figures as columns, for the tables that compare designs.

import type { Figures } from '../src/design/analysis.js';
import { count, nanoseconds, range } from './format.js';

export interface FigureColumn {
  name: string;
  /** Less is better. */
  value: (figures: Figures) => number | undefined;
  text: (figures: Figures) => string;
}

const resource = (name: string, key: 'lut' | 'ff' | 'dsp' | 'bram'): FigureColumn => ({
  name,
  value: (figures) => figures[key],
  text: (figures) => count(figures[key]),
});

const cycles = (name: string, key: 'latency' | 'interval'): FigureColumn => ({
  name,
  value: (figures) => figures[`${key}_max`],
  text: (figures) => range({ min: figures[`${key}_min`], max: figures[`${key}_max`] }),
});

export const speeds = [cycles('Latency', 'latency'), cycles('Interval', 'interval')];
export const costs = [
  resource('LUT', 'lut'),
  resource('FF', 'ff'),
  resource('DSP', 'dsp'),
  resource('BRAM', 'bram'),
];

export const figureColumns: FigureColumn[] = [
  ...speeds,
  { name: 'Clock', value: ({ clock_ns }) => clock_ns, text: ({ clock_ns }) => nanoseconds(clock_ns) },
  ...costs,
];
