// The area section of a function's text report: a summary, and a table for each kind of part.

import type { Resources } from '../device/device.js';
import type { Module } from '../rtl/netlist.js';
import { type ModuleArea, totalArea } from './area.js';
import { type FunctionReport, resourceNamesOf } from './function-report.js';
import { type Column, type Row, table } from './table.js';

interface Part {
  title: string;
  items: { area: Resources }[];
  lines: string[];
}

const operationNames: Record<string, string> = {
  add: '+',
  sub: '-',
  multiply: '*',
  eq: 'icmp',
  ult: 'icmp',
  slt: 'icmp',
};

function columns(names: string[], figures: string[]): Column[] {
  return [
    ...names.map((title, at): Column => ({
      title,
      align: at > 0 && title === 'Operation' ? 'centre' : 'left',
    })),
    ...figures.map((title): Column => ({ title, align: 'right' })),
  ];
}

function amounts(area: Resources, report: FunctionReport): number[] {
  return resourceNamesOf(report).map(([key]) => area[key]);
}

function part<Item extends { area: Resources }>(
  title: string,
  [names, figures]: [string[], string[]],
  items: Item[],
  row: (item: Item) => Row,
): Part {
  const rows = items.map(row);
  const sums = figures.map((_, at) => rows.reduce((sum, cells) => sum + Number(cells[names.length + at]), 0));
  const total = [...names.map((_, at) => (at === 0 ? 'Total' : '')), ...sums];
  return { title, items, lines: table(columns(names, figures), rows, [total]) };
}

interface Store {
  name: string;
  module: string;
  area: Resources;
  storages: Module['storages'];
}

/** The words, bits, banks and total bits of the memories that make up a store. */
function storeRow({ name, module, area, storages }: Store): Row {
  const bits = storages.reduce((sum, { words, width }) => sum + words * width, 0);
  const size = [storages.at(0)?.words ?? 0, storages.at(0)?.width ?? 0, storages.length, bits];
  return [name, module, area.bram18k, area.ff, area.lut, area.uram, ...size];
}

function partsOf(area: ModuleArea, report: FunctionReport): Part[] {
  const { modules, performance, style } = report;
  const instances = (...roles: Module['role'][]): Store[] =>
    area.instances.flatMap(({ instance: { name, module }, area }) => {
      const { role, storages } = modules.get(module)!;
      return roles.includes(role) ? [{ name, module, area, storages }] : [];
    });
  const memories = area.storages.map(({ storage, area }): Store => {
    return { name: storage.name, module: performance.module, area, storages: [storage] };
  });
  const isDspAlone = ({ area }: Store): boolean => area.dsp > 0 && area.lut + area.ff === 0;
  const operators = instances('operator');
  const storeFigures = ['BRAM_18K', 'FF', 'LUT', 'URAM'];
  return [
    part(
      'Instance',
      [['Instance', 'Module'], resourceNamesOf(report).map(([, title]) => title)],
      [...instances('function', 'adapter'), ...operators.filter((operator) => !isDspAlone(operator))],
      ({ name, module, area }) => [name, module, ...amounts(area, report)],
    ),
    part(
      style.dsp,
      [['Instance', 'Module'], [style.dsp]],
      operators.filter(isDspAlone),
      ({ name, module, area }) => [name, module, area.dsp],
    ),
    part(
      'Memory',
      [
        ['Memory', 'Module'],
        [...storeFigures, 'Words', 'Bits', 'Banks', 'W*Bits*Banks'],
      ],
      [...instances('memory'), ...memories],
      storeRow,
    ),
    part('FIFO', [['Name'], [...storeFigures, 'Depth', 'Bits', 'Size:D*B']], instances('fifo'), (fifo) =>
      storeRow(fifo).filter((_, at) => at !== 1 && at !== 8),
    ),
    part(
      'Expression',
      [
        ['Variable Name', 'Operation'],
        [style.dsp, 'FF', 'LUT', 'Bitwidth P0', 'Bitwidth P1'],
      ],
      area.operators,
      ({ name, operation, area, operandWidths }) => {
        return [name, operationNames[operation] ?? operation, area.dsp, area.ff, area.lut, ...operandWidths];
      },
    ),
    part(
      'Multiplexer',
      [['Name'], ['LUT', 'Input Size', 'Bits', 'Total Bits']],
      area.multiplexers,
      ({ name, area, inputs, width }) => [name, area.lut, inputs, width, inputs * width],
    ),
    part(
      'Register',
      [['Name'], ['FF', 'LUT', 'Bits', 'Const Bits']],
      area.registers,
      ({ register, area, constantBits }) => [register.name, area.ff, area.lut, register.width, constantBits],
    ),
  ];
}

function percentage(used: number, available: number): string | number {
  if (used === 0 || available === 0) return used === 0 ? 0 : '-';
  return Math.floor((100 * used) / available) || '~0';
}

export function utilization(report: FunctionReport): string[] {
  const area = report.areas.get(report.performance.module)!;
  const { available } = report.device;
  const parts = partsOf(area, report);
  const byKind = parts
    .toSorted((a, b) => (a.title < b.title ? -1 : 1))
    .map(({ title, items }) => [
      title.replace('48E', ''),
      ...amounts(totalArea(items), report).map((amount) => amount || '-'),
    ]);
  const summary = table(
    columns(
      ['Name'],
      resourceNamesOf(report).map(([, title]) => title),
    ),
    byKind,
    [['Total', ...amounts(area.total, report)]],
    [['Available', ...amounts(available, report)]],
    [
      [
        'Utilization (%)',
        ...resourceNamesOf(report).map(([key]) => percentage(area.total[key], available[key])),
      ],
    ],
  );
  const details = parts.flatMap(({ title, lines }) => [`* ${title}: `, ...lines, '']);
  return ['* Summary: ', ...summary, '', '+ Detail: ', ...details.map((line) => line && `    ${line}`)];
}
