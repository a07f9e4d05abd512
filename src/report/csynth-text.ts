// A function's `_csynth.rpt`. Other programs read it by line and cell, so its layout is fixed.

import type { Bounds, FunctionPerformance, LoopPerformance } from '../design/design.js';
import { duration, type FunctionReport, pipelineType } from './function-report.js';
import { type Column, type Row, table } from './table.js';
import { utilization } from './utilization-text.js';

const unknown = '?';

export function banner(title: string): string[] {
  return ['='.repeat(64), `== ${title}`, '='.repeat(64)];
}

function indent(lines: string[]): string[] {
  return lines.map((line) => line && `    ${line}`);
}

function ends({ min, max }: Bounds, show: (cycles: number) => string = String): string[] {
  return max === undefined ? [unknown, unknown] : [show(min), show(max)];
}

function span({ min, max }: Bounds): string | number {
  return max === undefined || min === max ? (max ?? unknown) : `${min} ~ ${max}`;
}

function minAndMax(group: string, align: Column['align'], width: number): Column[] {
  return ['min', 'max'].map((title) => ({ title, group, align, width }));
}

const latencyColumns: Column[] = [
  ...minAndMax('Latency (cycles)', 'right', 9),
  ...minAndMax('Latency (absolute)', 'centre', 10),
  ...minAndMax('Interval', 'right', 5),
  { title: 'Type', group: 'Pipeline', align: 'centre' },
];

const loopColumns: Column[] = [
  { title: 'Loop Name', align: 'left' },
  ...minAndMax('Latency (cycles)', 'right', 9),
  { title: 'Latency', group: 'Iteration', align: 'right' },
  { title: 'achieved', group: 'Initiation Interval', align: 'right', width: 11 },
  { title: 'target', group: 'Initiation Interval', align: 'right', width: 11 },
  { title: 'Count', group: 'Trip', align: 'right' },
  { title: 'Pipelined', align: 'centre' },
];

function latencyRow(performance: FunctionPerformance, report: FunctionReport): Row {
  const { latency, interval } = performance;
  return [
    ...ends(latency),
    ...ends(latency, (cycles) => duration(cycles, report)),
    ...ends(interval),
    pipelineType(performance, report.style),
  ];
}

function loopRows(loops: LoopPerformance[], depth: number): Row[] {
  return loops.flatMap(({ name, latency, iterationLatency, pipeline, tripCount, loops: inner }) => [
    [
      `${depth === 0 ? '-' : ' '.repeat(depth) + '+'.repeat(depth)} ${name}`,
      ...ends(latency),
      span(iterationLatency),
      pipeline?.initiationInterval ?? '-',
      pipeline?.target ?? '-',
      span(tripCount),
      pipeline ? 'yes' : 'no',
    ],
    ...loopRows(inner, depth + 1),
  ]);
}

function performanceEstimates(report: FunctionReport): string[] {
  const { clock, performance } = report;
  const module = report.modules.get(performance.module)!;
  const timing = table(
    ['Clock', 'Target', 'Estimated', 'Uncertainty'].map((title, at) => ({
      title,
      align: at ? 'centre' : 'left',
    })),
    [
      [
        module.clock ?? 'ap_clk',
        `${clock.period.toFixed(2)} ns`,
        `${report.estimatedPeriod.toFixed(3)} ns`,
        `${clock.uncertainty.toFixed(2)} ns`,
      ],
    ],
  );
  const instances = module.instances.flatMap(({ name, module: callee }) => {
    const inner = report.functions.get(callee);
    return inner ? [[name, callee, ...latencyRow(inner, report)]] : [];
  });
  const nameColumns = ['Instance', 'Module'].map((title): Column => ({ title, align: 'left' }));
  return [
    '+ Timing: ',
    ...indent(['* Summary: ', ...timing]),
    '',
    '+ Latency: ',
    ...indent(['* Summary: ', ...table(latencyColumns, [latencyRow(performance, report)]), '', '+ Detail: ']),
    ...indent(indent(['* Instance: ', ...table([...nameColumns, ...latencyColumns], instances), ''])),
    ...indent(indent(['* Loop: ', ...table(loopColumns, loopRows(performance.loops, 0))])),
  ];
}

function interfaceSummary({ ports }: FunctionReport): string[] {
  const columns: Column[] = [
    { title: 'RTL Ports', align: 'left' },
    { title: 'Dir', align: 'centre' },
    { title: 'Bits', align: 'right' },
    { title: 'Protocol', align: 'centre' },
    { title: 'Source Object', align: 'centre' },
    { title: 'C Type', align: 'centre' },
  ];
  const rows = ports.map((port) => [
    port.name,
    port.direction,
    port.width,
    port.protocol,
    port.sourceObject,
    port.cType,
  ]);
  return ['* Summary: ', ...table(columns, rows)];
}

export function csynthText(report: FunctionReport): string {
  const { solution, device, style } = report;
  return [
    ['', '', ...banner(`${style.tool} Report for '${report.performance.module}'`)],
    [`* Date:           ${report.date}`, ''],
    [`* Version:        ${style.version} (format; written by hlsh)`],
    [`* Project:        ${solution.projectName}`],
    [`* Solution:       ${solution.name}`],
    [`* Product family: ${device.family}`],
    [`* Target device:  ${device.part}`],
    ['', '', ...banner('Performance Estimates')],
    performanceEstimates(report),
    ['', '', '', ...banner('Utilization Estimates')],
    utilization(report),
    ['', '', ...banner('Interface')],
    interfaceSummary(report),
    ['', ''],
  ]
    .flat()
    .join('\n');
}
