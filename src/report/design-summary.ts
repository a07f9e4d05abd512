// `csynth.rpt`: the whole design on one page, as Vitis HLS gives it.

import type { Bounds, LoopPerformance } from '../design/design.js';
import type { PortDescription } from '../design/top-interface.js';
import { banner } from './csynth-text.js';
import { calleesOf, type FunctionReport, resourceNamesOf } from './function-report.js';
import { type Column, type Row, table } from './table.js';

const worst = ({ max }: Bounds): string | number => max ?? '-';

function columns(names: string[], figures: string[] = []): Column[] {
  return [
    ...names.map((title): Column => ({ title, align: 'left' })),
    ...figures.map((title): Column => ({ title, align: 'right' })),
  ];
}

function timeOf({ max }: Bounds, { clock, estimatedPeriod }: FunctionReport): string {
  if (max === undefined) return '-';
  const time = max * Math.max(clock.period, estimatedPeriod);
  return time < 1000 ? time.toFixed(3) : time.toExponential(3).replace(/\+(\d)$/, '+0$1');
}

function loopRows(loop: LoopPerformance, report: FunctionReport, depth: number): Row[] {
  const { name, latency, iterationLatency, pipeline, tripCount, loops } = loop;
  const row = [
    `${' '.repeat(depth)}o ${name}`,
    pipeline && pipeline.initiationInterval > pipeline.target ? 'II' : '-',
    '-',
    worst(latency),
    timeOf(latency, report),
    worst(iterationLatency),
    pipeline?.initiationInterval ?? '-',
    worst(tripCount),
    pipeline ? 'yes' : 'no',
    ...resourceNamesOf(report).map(() => '-'),
  ];
  return [row, ...loops.flatMap((inner) => loopRows(inner, report, depth + 1))];
}

function moduleRows(report: FunctionReport, all: Map<string, FunctionReport>, depth: number): Row[] {
  const { module, latency, interval, pipeline, loops } = report.performance;
  const slack = report.clock.period - report.clock.uncertainty - report.estimatedPeriod;
  const { total } = report.areas.get(module)!;
  const amounts = resourceNamesOf(report).map(([key]) => {
    const share = Math.floor((100 * total[key]) / Math.max(1, report.device.available[key]));
    return total[key] === 0 ? '-' : `${total[key]} (${share || '~0'}%)`;
  });
  const row = [
    `${' '.repeat(depth)}+ ${module}${pipeline === 'dataflow' ? '*' : ''}`,
    slack < -5e-4 ? 'Timing' : '-',
    slack.toFixed(2),
    worst(latency),
    timeOf(latency, report),
    '-',
    worst(interval),
    '-',
    pipeline === 'none' ? 'no' : pipeline === 'dataflow' ? pipeline : 'yes',
    ...amounts,
  ];
  const callees = new Set(calleesOf(report, all).map(([, callee]) => callee));
  return [
    row,
    ...[...callees].flatMap((callee) => moduleRows(callee, all, depth + 1)),
    ...loops.flatMap((loop) => loopRows(loop, report, depth + 1)),
  ];
}

function interfaces(ports: PortDescription[]): string[] {
  const kinds = [...new Set(ports.map(({ protocol }) => protocol))];
  return kinds.flatMap((kind) => [
    `* ${kind.startsWith('ap_ctrl') ? 'TOP LEVEL CONTROL' : kind.toUpperCase()}`,
    ...table(
      columns(['Port', 'Object', 'Direction'], ['Bitwidth']),
      ports
        .filter(({ protocol }) => protocol === kind)
        .map(({ name, sourceObject, direction, width }) => [name, sourceObject, direction, width]),
    ),
    '',
  ]);
}

/** `all` has the report of each function, by its module. */
export function designSummary(top: FunctionReport, all: Map<string, FunctionReport>): string {
  const { solution, device, style } = top;
  const flow = style.flowTarget === 'vitis' ? 'Vitis Kernel' : 'Vivado IP';
  const figures = [
    'Issue Type',
    'Slack',
    'Latency (cycles)',
    'Latency (ns)',
    'Iteration Latency',
    'Interval',
  ];
  const resources = resourceNamesOf(top).map(([, title]) => title.replace('_18K', ''));
  const estimates = table(
    columns(['Modules & Loops'], [...figures, 'Trip Count', 'Pipelined', ...resources]),
    moduleRows(top, all, 0),
  );
  return [
    ['', '', ...banner(`Synthesis Summary Report of '${top.performance.module}'`)],
    '+ General Information: ',
    `    * Date:           ${top.date}`,
    `    * Version:        ${style.version} (format; written by hlsh)`,
    `    * Project:        ${solution.projectName}`,
    `    * Solution:       ${solution.name} (${flow} Flow Target)`,
    `    * Product family: ${device.family}`,
    `    * Target device:  ${device.part}`,
    ['', '', '+ Performance & Resource Estimates: ', ''],
    "    PS: '+' for module; 'o' for loop; '*' for dataflow",
    estimates.map((line) => `    ${line}`),
    ['', '', ...banner('HW Interfaces')],
    interfaces(top.ports),
  ]
    .flat()
    .join('\n');
}
