// The design's blocks, each of which has a chart, with the loops that they lie in.

import type { StepAnalysis } from '../src/design/analysis.js';
import type { BlockStep } from './chart.js';
import { analysis } from './data.js';

export interface PlacedBlock extends BlockStep {
  module: string;
  /** Outermost first. */
  loops: string[];
}

let blocks: PlacedBlock[] | undefined;

/** By the numbers of their charts. */
export function allBlocks(): PlacedBlock[] {
  const within = (steps: StepAnalysis[], module: string, loops: string[]): PlacedBlock[] =>
    steps.flatMap((step) =>
      step.kind === 'block'
        ? { ...step, module, loops }
        : step.kind === 'loop'
          ? within(step.steps, module, [...loops, step.name])
          : [],
    );
  return (blocks ??= analysis().steps.flatMap(({ module, steps }) => within(steps, module, [])));
}

export function busiest(some: PlacedBlock[]): PlacedBlock | undefined {
  return some.toSorted((a, b) => b.operations - a.operations).at(0);
}

export const pathOf = ({ module, loops }: PlacedBlock): string => [module, ...loops].join(' / ');
