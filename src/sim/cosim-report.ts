// The reports of co-simulation. Other programs split the table's rows at blanks, and take any line that
// names an HDL for a row.

import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { CosimRequest, CosimResult, Spread } from '../design/steps.js';
import { reportDate } from '../report/date.js';

/** The cycles of each call, and from each start to the next. */
export interface Measurements {
  latencies: number[];
  intervals: number[];
}

export function spreadOf(values: number[]): Spread | undefined {
  if (values.length === 0) return undefined;
  return {
    min: values.reduce((least, value) => Math.min(least, value)),
    average: Math.floor(values.reduce((sum, value) => sum + value) / values.length),
    max: values.reduce((most, value) => Math.max(most, value)),
  };
}

function figures(spread: Spread | undefined): string[] {
  return spread ? [spread.min, spread.average, spread.max].map(String) : ['NA', 'NA', 'NA'];
}

function totalCycles({ latencies, intervals }: Measurements): number {
  return intervals.reduce((sum, cycles) => sum + cycles, latencies[latencies.length - 1]);
}

function printSummary(
  { solution, options, style }: CosimRequest,
  result: CosimResult,
  measurements?: Measurements,
): string {
  const status = measurements ? 'Pass' : 'Fail';
  const unit = style?.isExtended ? '(Clock Cycles)' : '';
  const total = (text: string, end = '|', fill = ' '): string => (unit ? text.padStart(22, fill) + end : '');
  const row = (cells: string[]): string =>
    `|${cells.map((cell, at) => cell.padStart(at < 2 ? 10 : 15)).join('|')}|`;
  const [narrow, wide] = ['-'.repeat(10), '-'.repeat(47)];
  const rule = `+${narrow}+${narrow}+${wide}+${wide}+${total('', '+', '-')}`;
  const blank = `|${' '.repeat(10)}|${' '.repeat(10)}|`;
  const heading = (text: string): string => `${' '.repeat(unit ? 13 : 20)}${text}${unit}`.padEnd(47);
  const titles = ['min', 'avg', 'max'].map((title) => `      ${title}      |`).join('');
  return [
    `Report time       : ${reportDate()}.`,
    `Solution          : ${solution.name}.`,
    `Simulation tool   : ${result.simulator ?? 'none'}.`,
    '',
    rule,
    `${blank}${heading('Latency')}|${heading('Interval')}|${total('Total Execution Time ')}`,
    `+   RTL    +  Status  +${wide}+${wide}+${total('(Clock Cycles)    ', '+')}`,
    `${blank}${titles}${titles}${total('')}`,
    rule,
    ...['VHDL', 'Verilog'].map((language) =>
      language.toLowerCase() === options.language
        ? row([language, status, ...figures(result.latency), ...figures(result.interval)]) +
          total(measurements ? String(totalCycles(measurements)) : 'NA')
        : row([language, 'NA', ...figures(undefined), ...figures(undefined)]) + total('NA'),
    ),
    rule,
    '',
  ].join('\n');
}

function printTransactions({ latencies, intervals }: Measurements, noInterval: string): string {
  const rows = latencies.map((latency, call) => {
    const interval = String(intervals[call] ?? noInterval);
    return `transaction${String(call).padStart(8)}:${String(latency).padStart(16)}${interval.padStart(16)}\n`;
  });
  return `${'latency'.padStart(36)}${'interval'.padStart(16)}\n${rows.join('')}`;
}

function printExtremes({ latency, interval }: CosimResult): string {
  const lines = (name: string, spread: Spread | undefined): string =>
    Object.entries({ MAX: spread?.max, MIN: spread?.min, AVER: spread?.average })
      .map(([which, value]) => `$${which}_${name} = "${value ?? 0}"\n`)
      .join('');
  return lines('LATENCY', latency) + lines('THROUGHPUT', interval);
}

/** Only a co-simulation that passed has measurements. */
export function writeCosimReports(
  request: CosimRequest,
  module: string,
  result: CosimResult,
  measurements?: Measurements,
): void {
  const { solution } = request;
  const { language } = request.options;
  const reports = join(solution.folder, 'sim', 'report');
  mkdirSync(join(reports, language), { recursive: true });
  writeFileSync(join(reports, `${module}_cosim.rpt`), printSummary(request, result, measurements));
  if (!measurements) return;
  writeFileSync(join(reports, language, 'lat.rpt'), printExtremes(result));
  writeFileSync(join(reports, language, 'result.transaction.rpt'), printTransactions(measurements, '0'));
  const besideRtl = join(solution.folder, 'sim', language, `${module}.performance.result.transaction.xml`);
  writeFileSync(besideRtl, printTransactions(measurements, 'x'));
}
