// A function's `_csynth.xml`.

import type { Bounds, LoopPerformance } from '../design/design.js';
import type { PortDescription } from '../design/top-interface.js';
import type { Resources } from '../device/device.js';
import {
  calleesOf,
  duration,
  type FunctionReport,
  pipelineType,
  resourceNamesOf,
} from './function-report.js';
import { element, printXml, type XmlElement } from './xml.js';

const unknown = 'undef';

function bounded(name: string, { min, max }: Bounds): XmlElement {
  if (max === undefined || min === max) return element(name, max ?? unknown);
  return element(name, [element('range', [element('min', min), element('max', max)])]);
}

function loopElement({
  name,
  tripCount,
  latency,
  iterationLatency,
  pipeline,
  loops,
}: LoopPerformance): XmlElement {
  const tag = name.replace(/[^\w.-]/g, '').replace(/^(?![A-Za-z_])/, '_');
  return element(tag, [
    bounded('TripCount', tripCount),
    bounded('Latency', latency),
    ...(pipeline ? [element('PipelineII', pipeline.initiationInterval)] : []),
    bounded(pipeline ? 'PipelineDepth' : 'IterationLatency', iterationLatency),
    ...loops.map(loopElement),
  ]);
}

function latencyElement(report: FunctionReport): XmlElement {
  const { latency, interval, pipeline } = report.performance;
  const { min, max } = latency;
  const cycles = max === undefined ? [] : [min, Math.floor((min + max) / 2), max];
  const cases = ['Best', 'Average', 'Worst'];
  return element('SummaryOfOverallLatency', [
    element('unit', 'clock cycles'),
    ...cases.map((name, at) => element(`${name}-caseLatency`, cycles.at(at) ?? unknown)),
    ...cases.map((name, at) =>
      element(`${name}-caseRealTimeLatency`, max === undefined ? unknown : duration(cycles[at], report)),
    ),
    ...(pipeline === 'none' ? [] : [element('PipelineInitiationInterval', interval.max ?? unknown)]),
    ...(pipeline === 'function' ? [element('PipelineDepth', max === undefined ? unknown : max + 1)] : []),
    element('Interval-min', interval.max === undefined ? unknown : interval.min),
    element('Interval-max', interval.max ?? unknown),
  ]);
}

function resourceElement(name: string, amounts: Resources, report: FunctionReport): XmlElement {
  return element(
    name,
    resourceNamesOf(report).map(([key, tag]) => element(tag, amounts[key])),
  );
}

function portElement(port: PortDescription): XmlElement {
  return element('RtlPorts', [
    element('name', port.name),
    element('Object', port.sourceObject),
    element('Type', port.cType),
    element('Scope'),
    element('IOProtocol', port.protocol),
    element('IOConfig'),
    element('Dir', port.direction),
    element('Bits', port.width),
    element('Attribute', port.attribute),
  ]);
}

function estimates(report: FunctionReport): XmlElement[] {
  const { device, performance } = report;
  const { loops } = performance;
  return [
    element('PerformanceEstimates', [
      element('PipelineType', pipelineType(performance, report.style)),
      element('SummaryOfTimingAnalysis', [
        element('unit', 'ns'),
        element('EstimatedClockPeriod', report.estimatedPeriod.toFixed(3)),
      ]),
      latencyElement(report),
      ...(loops.length > 0 ? [element('SummaryOfLoopLatency', loops.map(loopElement))] : []),
    ]),
    element('AreaEstimates', [
      resourceElement('Resources', report.areas.get(performance.module)!.total, report),
      resourceElement('AvailableResources', device.available, report),
    ]),
  ];
}

function hierarchy(report: FunctionReport, all: Map<string, FunctionReport>): XmlElement[] {
  const instances = calleesOf(report, all).map(([name, callee]) =>
    element('Instance', [element('InstName', name), ...hierarchy(callee, all)]),
  );
  return [
    element('ModuleName', report.performance.module),
    ...(instances.length > 0 ? [element('InstancesList', instances)] : []),
  ];
}

function wholeDesign(top: FunctionReport, all: Map<string, FunctionReport>): XmlElement[] {
  const modules = [...all].map(([name, report]) =>
    element('Module', [element('Name', name), ...estimates(report)]),
  );
  return [
    element('RTLDesignHierarchy', [element('TopModule', hierarchy(top, all))]),
    element('ModuleInformation', modules),
  ];
}

/** With `all`, the report of each function by its module, it tells of the whole design. */
export function csynthXml(report: FunctionReport, all?: Map<string, FunctionReport>): string {
  const { device, clock, performance, style } = report;
  const profile = element('profile', [
    element('ReportVersion', [element('Version', style.version)]),
    element('UserAssignments', [
      element('unit', 'ns'),
      element('ProductFamily', device.family),
      element('Part', device.part),
      element('TopModelName', performance.module),
      element('TargetClockPeriod', clock.period.toFixed(2)),
      element('ClockUncertainty', clock.uncertainty.toFixed(2)),
      ...(style.isExtended ? [element('FlowTarget', style.flowTarget)] : []),
    ]),
    ...estimates(report),
    element('InterfaceSummary', report.ports.map(portElement)),
    ...(all ? wholeDesign(report, all) : []),
  ]);
  return printXml(profile, '  ');
}
