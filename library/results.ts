// Reads a solution's figures back from what the steps have written.

import { basename, join, resolve } from 'node:path';
import { XMLParser } from 'fast-xml-parser';
import { COMPONENT_SOLUTION } from '../commands/vitis.js';
import type { Language } from '../src/design/steps.js';
import { reportMessages } from '../src/messages/catalogue/report.js';
import { HlsError } from '../src/messages/message.js';
import { readIfPresent } from '../src/project/disk.js';
import { readSynthesisRecord, rtlFiles, rtlFolder } from '../src/report/synthesis-record.js';
import type { Measurements, Results } from './hlsh.js';

interface Profile {
  PerformanceEstimates: { SummaryOfTimingAnalysis: { EstimatedClockPeriod: number } };
  AreaEstimates: { Resources: Record<string, number> };
}

function readMeasurements(solution: string, language: Language): Measurements | undefined {
  const text = readIfPresent(join(solution, 'sim', 'report', language, 'result.transaction.rpt'));
  if (text === undefined) return undefined;
  const rows = [...text.matchAll(/^transaction\s*\d+:\s*(\d+)\s+(\d+)$/gm)];
  return {
    latencies: rows.map((row) => Number(row[1])),
    intervals: rows.slice(0, -1).map((row) => Number(row[2])),
  };
}

export function readResults(project: string, name: string = COMPONENT_SOLUTION): Results {
  const solution = { projectName: basename(project), name, folder: resolve(project, name) };
  const { functions, interface: top } = readSynthesisRecord(solution, 'readResults');
  const xml = readIfPresent(join(solution.folder, 'syn', 'report', 'csynth.xml')) ?? '';
  const { profile } = new XMLParser().parse(xml) as { profile?: Profile };
  if (!profile) throw new HlsError(reportMessages.unreadableResults({ solution: name }));
  const {
    LUT: lut,
    FF: ff,
    DSP48E,
    DSP = DSP48E,
    BRAM_18K: bram18k,
    URAM: uram,
  } = profile.AreaEstimates.Resources;
  const pathsOf = (language: Language): string[] =>
    rtlFiles(solution, language).map((file) => join(rtlFolder(solution, language), file));
  return {
    ...functions[functions.length - 1],
    estimatedPeriod: profile.PerformanceEstimates.SummaryOfTimingAnalysis.EstimatedClockPeriod,
    resources: { lut, ff, dsp: DSP, bram18k, uram },
    ports: top.ports.map(({ name: port, direction, width, protocol }) => ({
      name: port,
      direction,
      width,
      protocol,
    })),
    functions,
    files: { verilog: pathsOf('verilog'), vhdl: pathsOf('vhdl') },
    measured: {
      verilog: readMeasurements(solution.folder, 'verilog'),
      vhdl: readMeasurements(solution.folder, 'vhdl'),
    },
  };
}
