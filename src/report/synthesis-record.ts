// What synthesis leaves on disk for co-simulation and export, which may run in a later process.

import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Design, FunctionPerformance } from '../design/design.js';
import type { Language, SolutionPlace } from '../design/steps.js';
import type { TopInterface } from '../design/top-interface.js';
import type { Clock } from '../device/device.js';
import { reportMessages } from '../messages/catalogue/report.js';
import { HlsError } from '../messages/message.js';

/** Raised whenever the record's shape or meaning changes. */
const version = 1;

export interface SynthesisRecord {
  interface: TopInterface;
  /** The top is last. */
  functions: FunctionPerformance[];
  approximated?: Design['approximated'];
  relaxedBy?: Design['relaxedBy'];
  waivers?: Design['waivers'];
  channels?: Design['channels'];
  clock: Clock;
  part: string;
  family: string;
}

function recordPath(solution: SolutionPlace): string {
  return join(solution.folder, '.autopilot', 'db', 'synthesis.json');
}

export function rtlFolder(solution: SolutionPlace, language: Language): string {
  return join(solution.folder, 'syn', language);
}

/** The names of one language's files as they stand on disk. A black box is Verilog in both. */
export function rtlFiles(solution: SolutionPlace, language: Language): string[] {
  const folder = rtlFolder(solution, language);
  const pattern = language === 'vhdl' ? /^[^.].*\.(vhdl?|v)$/ : /^[^.].*\.v$/;
  return existsSync(folder)
    ? readdirSync(folder)
        .filter((name) => pattern.test(name))
        .sort()
    : [];
}

/** Removes the results of synthesis, and the reports and packages that were made from them. */
export function discardSynthesis(solution: SolutionPlace): void {
  rmSync(recordPath(solution), { force: true });
  for (const folder of [
    'syn/verilog',
    'syn/vhdl',
    'syn/systemc',
    'syn/report',
    'sim/report',
    'impl/ip',
    'impl/verilog',
    'impl/vhdl',
    'impl/sysgen',
    'impl/report',
  ]) {
    rmSync(join(solution.folder, folder), { recursive: true, force: true });
  }
}

export function writeSynthesisRecord(solution: SolutionPlace, record: SynthesisRecord): void {
  const path = recordPath(solution);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(`${path}.new`, `${JSON.stringify({ version, ...record })}\n`);
  renameSync(`${path}.new`, path);
}

/** `command` names the step that needs the record. */
export function readSynthesisRecord(solution: SolutionPlace, command: string): SynthesisRecord {
  const path = recordPath(solution);
  if (!existsSync(path) || rtlFiles(solution, 'verilog').length === 0) {
    throw new HlsError(reportMessages.notSynthesized({ solution: solution.name, command }));
  }
  try {
    const record = JSON.parse(readFileSync(path, 'utf8')) as SynthesisRecord & { version: unknown };
    if (record.version === version && record.interface.ports.length > 0 && record.functions.length > 0)
      return record;
  } catch {
    // Whatever the damage, the remedy is the same.
  }
  throw new HlsError(reportMessages.unreadableResults({ solution: solution.name }));
}
