// The figures of one function, from which both its text report and its XML report are printed.

import type { FunctionPerformance } from '../design/design.js';
import type { ReportStyle, SolutionPlace } from '../design/steps.js';
import type { PortDescription } from '../design/top-interface.js';
import type { Clock, Device, Resources } from '../device/device.js';
import type { Module } from '../rtl/netlist.js';
import type { ModuleArea } from './area.js';

export function resourceNamesOf({ style }: Pick<DesignFigures, 'style'>): [keyof Resources, string][] {
  return [
    ['bram18k', 'BRAM_18K'],
    ['dsp', style.dsp],
    ['ff', 'FF'],
    ['lut', 'LUT'],
    ['uram', 'URAM'],
  ];
}

/** What the reports of one design have in common. The maps are by module name. */
export interface DesignFigures {
  solution: SolutionPlace;
  style: ReportStyle;
  device: Device;
  clock: Clock;
  date: string;
  modules: Map<string, Module>;
  areas: Map<string, ModuleArea>;
  functions: Map<string, FunctionPerformance>;
}

export interface FunctionReport extends DesignFigures {
  performance: FunctionPerformance;
  estimatedPeriod: number;
  ports: PortDescription[];
}

export function pipelineType({ pipeline }: FunctionPerformance, { isExtended }: ReportStyle): string {
  return !isExtended ? pipeline : pipeline === 'none' ? 'no' : pipeline === 'function' ? 'yes' : pipeline;
}

/** The instances of functions in a function's module, each with its report. */
export function calleesOf(
  { modules, performance }: FunctionReport,
  all: Map<string, FunctionReport>,
): [instance: string, FunctionReport][] {
  return modules
    .get(performance.module)!
    .instances.flatMap(({ name, module }): [string, FunctionReport][] => {
      const callee = all.get(module);
      return callee ? [[name, callee]] : [];
    });
}

/** A number of cycles as a time, such as `13.784 us`. A design cannot run faster than its estimate. */
export function duration(cycles: number, { clock, estimatedPeriod }: FunctionReport): string {
  const nanoseconds = cycles * Math.max(clock.period, estimatedPeriod);
  if (nanoseconds === 0) return '0 ns';
  const step = [100, 1e5, 1e8].filter((limit) => nanoseconds >= limit).length;
  return `${(nanoseconds / 1000 ** step).toFixed(3)} ${['ns', 'us', 'ms', 'sec'][step]}`;
}
