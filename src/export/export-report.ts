// The report of `-flow syn`, in the vendor's two forms. Yosys neither places nor times a design.

import type { SolutionPlace } from '../design/steps.js';
import type { Resources } from '../device/device.js';
import { reportDate } from '../report/date.js';
import type { SynthesisRecord } from '../report/synthesis-record.js';
import { element, printXml, type XmlElement } from '../report/xml.js';
import type { SynthesizedArea } from './yosys.js';

export interface SynthesisFigures {
  tool: string;
  area: SynthesizedArea;
  available: Resources;
}

function rowsOf({ lut, ff, dsp, bram18k, uram }: Resources, hasUltraRam: boolean): [string, number][] {
  return Object.entries({
    LUT: lut,
    FF: ff,
    DSP: dsp,
    BRAM: bram18k,
    ...(hasUltraRam ? { URAM: uram } : {}),
  });
}

function usedRows({ area, available }: SynthesisFigures): [string, number][] {
  return [['SLICE', 0], ...rowsOf(area, available.uram > 0), ['SRL', area.srl]];
}

export function printExportText(
  solution: SolutionPlace,
  record: SynthesisRecord,
  figures: SynthesisFigures,
): string {
  const heading = {
    'Implementation tool': figures.tool,
    Project: solution.projectName,
    Solution: solution.name,
    'Device target': record.part,
    'Report date': reportDate(),
  };
  return [
    '',
    '',
    ...Object.entries(heading).map(([name, value]) => `${name}:`.padEnd(21) + value),
    '',
    '#=== Post-Synthesis Resource usage ===',
    ...usedRows(figures).map(([name, count]) => `${name}:`.padEnd(6) + String(count).padStart(13)),
    '#=== Final timing ===',
    `CP required:    ${record.clock.period.toFixed(3)}`,
    'CP achieved post-synthesis:    NA',
    `These figures were made by ${figures.tool} from the Verilog, not by Vivado. Yosys gives no slices and no timing.`,
    '',
  ].join('\n');
}

export function printExportXml({ clock }: SynthesisRecord, figures: SynthesisFigures): string {
  const list = (name: string, rows: [string, number][]): XmlElement =>
    element(
      name,
      rows.map(([resource, count]) => element(resource, count)),
    );
  const { available, tool } = figures;
  const profile = element('profile', [
    element('Tool', tool),
    element('AreaReport', [
      list('Resources', usedRows(figures)),
      list('AvailableResources', rowsOf(available, available.uram > 0)),
    ]),
    element('TimingReport', [
      element('TargetClockPeriod', clock.period.toFixed(3)),
      element('AchievedClockPeriod', 'NA'),
    ]),
  ]);
  return printXml(profile, '');
}
