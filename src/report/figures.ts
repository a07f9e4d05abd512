// Reads a solution's figures from its XML report, whether hlsh or the vendor's tool wrote that.

import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import type { ComparedSolution, Figures } from '../design/analysis.js';
import { readXml, select, type XmlElement } from '../project/xml.js';

export const figureNames = [
  'latency_min',
  'latency_max',
  'interval_min',
  'interval_max',
  'clock_ns',
  'lut',
  'ff',
  'dsp',
  'bram',
] as const satisfies (keyof Figures)[];

/** Older releases write no `csynth.xml`, but only a report for each function. */
function reportIn(folder: string, top: string | undefined): XmlElement | undefined {
  const names = existsSync(folder) ? readdirSync(folder) : [];
  const name = ['csynth.xml', `${top}_csynth.xml`].find((each) => names.includes(each));
  return name === undefined ? undefined : readXml(join(folder, name), 'profile');
}

export function readSolutionFigures(project: string, name: string, top?: string): ComparedSolution {
  const folder = join(project, name, 'syn', 'report');
  const root = reportIn(folder, top);
  if (!root) return { name };
  const text = (...path: string[]): string | undefined => select(root, ...path).at(0)?.text;
  const number = (...path: string[]): number | undefined => {
    const value = Number(text(...path) || NaN);
    return Number.isFinite(value) ? value : undefined;
  };
  const cycles = (tag: string): number | undefined =>
    number('PerformanceEstimates', 'SummaryOfOverallLatency', tag);
  const area = (tag: string): number | undefined => number('AreaEstimates', 'Resources', tag);
  const page = ['index.html', `${text('UserAssignments', 'TopModelName')}_csynth.rpt`].find((each) =>
    existsSync(join(folder, each)),
  );
  const isOurs = existsSync(join(project, name, '.autopilot', 'db', 'synthesis.json'));
  return {
    name,
    part: text('UserAssignments', 'Part'),
    target: number('UserAssignments', 'TargetClockPeriod'),
    tool: isOurs ? 'hlsh' : `vendor ${text('ReportVersion', 'Version') ?? ''}`.trim(),
    link: page && [name, 'syn', 'report', page].map(encodeURIComponent).join('/'),
    figures: {
      latency_min: cycles('Best-caseLatency'),
      latency_max: cycles('Worst-caseLatency'),
      interval_min: cycles('Interval-min'),
      interval_max: cycles('Interval-max'),
      clock_ns: number('PerformanceEstimates', 'SummaryOfTimingAnalysis', 'EstimatedClockPeriod') ?? 0,
      lut: area('LUT') ?? 0,
      ff: area('FF') ?? 0,
      dsp: area('DSP48E') ?? area('DSP') ?? area('DSP48A') ?? 0,
      bram: area('BRAM_18K') ?? 0,
    },
  };
}
