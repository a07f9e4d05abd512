// Writes what csynth_design leaves behind: the Verilog and VHDL, a pair of reports for each function, the
// viewer, and the record for later steps. Everything is worked out before the first file is written.

import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import type { FunctionPerformance, PathStep, TimingEstimate } from '../design/design.js';
import { type SynthesisSummary, usualStyle, type WriteSynthesisRequest } from '../design/steps.js';
import type { PortDescription } from '../design/top-interface.js';
import type { Resources } from '../device/device.js';
import { reportMessages } from '../messages/catalogue/report.js';
import { formatPosition } from '../messages/message.js';
import { writeWhole } from '../project/disk.js';
import type { HdlFile } from '../rtl/module-scope.js';
import type { Module, Port } from '../rtl/netlist.js';
import { printVerilog } from '../rtl/verilog.js';
import { printVhdl } from '../rtl/vhdl.js';
import { estimateArea } from './area.js';
import { csynthText } from './csynth-text.js';
import { csynthXml } from './csynth-xml.js';
import { reportDate } from './date.js';
import { designSummary } from './design-summary.js';
import { type DesignFigures, type FunctionReport, resourceNamesOf } from './function-report.js';
import { discardSynthesis, rtlFolder, writeSynthesisRecord } from './synthesis-record.js';
import { writeViewer } from './viewer.js';

/** An inner function has no interface description, so its ports are told by the vendor's suffixes. */
function describeInnerPort({ name, direction, width, group }: Port, module: Module): PortDescription {
  const port = { name, direction, width };
  const inGroup = (suffix: RegExp): boolean =>
    module.ports.some((other) => other.group === group && suffix.test(other.name));
  if (name.startsWith('ap_')) {
    const attribute = name.startsWith('ap_return') ? 'data' : 'control';
    return { ...port, protocol: 'ap_ctrl_hs', sourceObject: module.name, cType: 'return value', attribute };
  }
  const isControl = /_((ce|we)\d+|ap_vld|empty_n|full_n|read|write)$/.test(name);
  const attribute = /_address\d+$/.test(name) ? 'address' : isControl ? 'control' : 'data';
  const row = { ...port, sourceObject: group, attribute } as const;
  if (inGroup(/_ce\d+$/)) return { ...row, protocol: 'ap_memory', cType: 'array' };
  if (inGroup(/_(empty|full)_n$/)) return { ...row, protocol: 'ap_fifo', cType: 'pointer' };
  if (inGroup(/_ap_vld$/))
    return { ...row, protocol: inGroup(/_i$/) ? 'ap_ovld' : 'ap_vld', cType: 'pointer' };
  return { ...row, protocol: 'ap_none', cType: 'scalar' };
}

function describeStep({ arrival, operation, module, net, position }: PathStep): string {
  const place = position ? ` (${formatPosition(position)})` : '';
  return `${arrival.toFixed(2).padStart(8)} ns  ${operation} '${net}' in ${module}${place}`;
}

function reportLimits(
  { clock, device, report, style = usualStyle }: WriteSynthesisRequest,
  timing: TimingEstimate,
  area: Resources,
): void {
  const estimate = timing.period.toFixed(3);
  report(reportMessages.estimates({ period: estimate, ...area }));
  if (Number(estimate) > clock.period - clock.uncertainty + 1e-6) {
    const path = timing.criticalPath.map(describeStep).join('\n');
    const uncertainty = clock.uncertainty.toFixed(2);
    report(reportMessages.clockMissed({ estimate, period: clock.period.toFixed(2), uncertainty, path }));
  }
  for (const [key, resource] of resourceNamesOf({ style })) {
    const available = device.available[key];
    if (area[key] <= available) continue;
    report(reportMessages.doesNotFit({ needed: area[key], resource, part: device.part, available }));
  }
}

function writeFiles(folder: string, files: HdlFile[]): void {
  mkdirSync(folder, { recursive: true });
  for (const { name, text } of files) writeWhole(join(folder, name), text);
}

export function writeSynthesis(request: WriteSynthesisRequest): SynthesisSummary {
  const { solution, design, device, clock, style = usualStyle } = request;
  const { netlist, interface: top, timing, functions } = design;
  discardSynthesis(solution);
  request.report(reportMessages.writingVerilog({ top: top.module }));
  const verilog = printVerilog(netlist);
  request.report(reportMessages.writingVhdl({ top: top.module }));
  const vhdl = printVhdl(netlist);
  const { externalFiles = [] } = netlist;
  const figures: DesignFigures = {
    solution,
    style,
    device,
    clock,
    date: reportDate(),
    modules: new Map(netlist.modules.map((module) => [module.name, module])),
    areas: estimateArea(netlist, device),
    functions: new Map(functions.map((performance) => [performance.module, performance])),
  };
  const reportOf = (performance: FunctionPerformance): [string, FunctionReport] => {
    const module = figures.modules.get(performance.module)!;
    const isTop = module.name === top.module;
    const ports = isTop ? top.ports : module.ports.map((port) => describeInnerPort(port, module));
    return [
      module.name,
      { ...figures, performance, ports, estimatedPeriod: timing.byModule.get(module.name) ?? 0 },
    ];
  };
  const all = new Map(functions.map(reportOf));
  const own = all.get(top.module)!;
  const reports: HdlFile[] = [
    ...[...all].flatMap(([name, report]) => [
      { name: `${name}_csynth.rpt`, text: csynthText(report) },
      { name: `${name}_csynth.xml`, text: csynthXml(report) },
    ]),
    { name: 'csynth.xml', text: csynthXml(own, style.isExtended ? all : undefined) },
    ...(style.isExtended ? [{ name: 'csynth.rpt', text: designSummary(own, all) }] : []),
  ];

  try {
    writeFiles(rtlFolder(solution, 'verilog'), [...verilog, ...externalFiles]);
    writeFiles(rtlFolder(solution, 'vhdl'), [...vhdl, ...externalFiles]);
    writeFiles(join(solution.folder, 'syn', 'report'), reports);
    request.onStage?.('viewer', 0.97);
    writeViewer(request, figures);
    request.onStage?.('writing the RTL and reports', 0.99);
    writeSynthesisRecord(solution, {
      interface: top,
      functions,
      approximated: design.approximated,
      relaxedBy: design.relaxedBy,
      waivers: design.waivers,
      channels: design.channels,
      clock,
      part: device.part,
      family: device.family,
    });
  } catch (error) {
    discardSynthesis(solution);
    throw error;
  }
  const area = figures.areas.get(top.module)!.total;
  reportLimits(request, timing, area);
  return { estimatedPeriod: timing.period, area };
}
