// The figures of a solution, read from its reports as a user's script would read them.

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { XMLParser } from 'fast-xml-parser';

interface LoopElement {
  [tag: string]: LoopElement | number | 'undef';
}

/** A figure that the report leaves open is absent. */
export interface Reported {
  figures: Map<string, number>;
  ports: string[];
}

const loopFigures = { PipelineII: 'ii', PipelineDepth: 'depth', Latency: 'latency', TripCount: 'trips' };

function worstCase(value: LoopElement[string] | undefined): unknown {
  return typeof value === 'object' ? (value.range as LoopElement).max : value;
}

function loopsIn(parent: LoopElement = {}): [string, unknown][] {
  return Object.entries(parent).flatMap(([name, loop]) => {
    if (typeof loop !== 'object' || !('TripCount' in loop)) return [];
    const own = Object.entries(loopFigures).map(([tag, figure]): [string, unknown] => [
      `${name}.${figure}`,
      worstCase(loop[tag]),
    ]);
    return [...own, ...loopsIn(loop)];
  });
}

export function readReported(solution: string): Reported {
  const parser = new XMLParser({ isArray: (tag) => tag === 'RtlPorts' });
  const { profile } = parser.parse(readFileSync(join(solution, 'syn/report/csynth.xml'), 'utf8'));
  const performance = profile.PerformanceEstimates;
  const overall = performance.SummaryOfOverallLatency;
  const resources = profile.AreaEstimates.Resources;
  const figures: [string, unknown][] = [
    ['latency', overall['Worst-caseLatency']],
    ['best latency', overall['Best-caseLatency']],
    ['interval', overall['Interval-max']],
    ['best interval', overall['Interval-min']],
    ['period', performance.SummaryOfTimingAnalysis.EstimatedClockPeriod],
    ['dsp', resources.DSP48E ?? resources.DSP],
    ['bram', resources.BRAM_18K],
    ['uram', resources.URAM],
    ['lut', resources.LUT],
    ['ff', resources.FF],
    ...loopsIn(performance.SummaryOfLoopLatency),
    ...profile.InterfaceSummary.RtlPorts.map((port: { name: string; Bits: number }) => [
      `${port.name}.bits`,
      port.Bits,
    ]),
  ];
  return {
    figures: new Map(figures.filter((entry): entry is [string, number] => typeof entry[1] === 'number')),
    ports: profile.InterfaceSummary.RtlPorts.map(({ name }: { name: string }) => name),
  };
}

/** The cycles of each call in co-simulation, and from each start to the next. */
export function readMeasured(solution: string, language: string): Record<'latency' | 'interval', number[]> {
  const text = readFileSync(join(solution, 'sim/report', language, 'result.transaction.rpt'), 'utf8');
  const rows = [...text.matchAll(/^transaction\s*\d+:\s*(\d+)\s+(\d+)$/gm)];
  return {
    latency: rows.map((row) => Number(row[1])),
    interval: rows.slice(0, -1).map((row) => Number(row[2])),
  };
}
