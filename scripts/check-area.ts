// Compares the area in each example's report with what Yosys builds from its Verilog, and fails if the
// estimates are off by more than docs/estimates.md allows. Other folders with a run_hls.tcl can be named.

import { spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { XMLParser } from 'fast-xml-parser';
import { installationRoot } from '../src/host/installation.js';

const MOST_MEDIAN_ERROR = 0.25;
const LEAST_AGREEING = 0.9;

/** Each resource's tag in the synthesis report, by its tag in the export report. */
const tags = { LUT: 'LUT', FF: 'FF', DSP: 'DSP48E', BRAM: 'BRAM_18K' };

type Resource = keyof typeof tags;
type Comparison = Record<Resource, { estimated: number; built: number }>;

const resources = Object.keys(tags) as Resource[];

function compare(source: string, folder: string): Comparison {
  cpSync(source, folder, { recursive: true });
  const script = readFileSync(join(folder, 'run_hls.tcl'), 'utf8')
    .replace(/^(csim|cosim|export)_design.*$/gm, '')
    .replace(/^csynth_design$/gm, '$&\nexport_design -flow syn');
  writeFileSync(join(folder, 'area.tcl'), script);
  const { status, stdout } = spawnSync(join(installationRoot, 'bin', 'vivado_hls'), ['-f', 'area.tcl'], {
    cwd: folder,
    encoding: 'utf8',
  });
  if (status !== 0) throw new Error(`${source} failed:\n${stdout}`);
  const files = readdirSync(folder, { recursive: true, encoding: 'utf8' }).sort();
  const read = (ending: string, section: string): Record<string, number> => {
    const path = files.findLast((file) => file.endsWith(ending)) ?? ending;
    const { profile } = new XMLParser().parse(readFileSync(join(folder, path), 'utf8')) as {
      profile: Record<string, { Resources: Record<string, number> }>;
    };
    return profile[section].Resources;
  };
  const [estimated, built] = [read('/csynth.xml', 'AreaEstimates'), read('_export.xml', 'AreaReport')];
  return Object.fromEntries(
    resources.map((each) => [each, { estimated: estimated[tags[each]], built: built[each] }]),
  ) as Comparison;
}

function medianError(comparisons: Comparison[], resource: Resource): number {
  const errors = comparisons
    .map(({ [resource]: { estimated, built } }) => Math.abs(estimated - built) / Math.max(1, built))
    .sort((a, b) => a - b);
  return (errors[(errors.length - 1) >> 1] + errors[errors.length >> 1]) / 2;
}

function printRow(name: string, cells: string[]): void {
  console.log(name.padEnd(28) + cells.map((cell) => cell.padStart(16)).join(''));
}

const examples = join(installationRoot, 'examples');
const given = process.argv.slice(2);
const sources = given.length > 0 ? given : readdirSync(examples).map((name) => join(examples, name));
const scratch = mkdtempSync(join(tmpdir(), 'hlsh-area-'));
try {
  printRow('estimate / Yosys', resources);
  const comparisons = sources.map((source, at) => {
    const comparison = compare(source, join(scratch, String(at)));
    printRow(
      basename(source),
      resources.map((each) => `${comparison[each].estimated} / ${comparison[each].built}`),
    );
    return comparison;
  });
  const errors = (['LUT', 'FF'] as const).map((each) => medianError(comparisons, each));
  const agreeing = comparisons.filter(({ DSP, BRAM }) =>
    [DSP, BRAM].every(({ estimated, built }) => estimated === built),
  );
  printRow(
    'median error',
    errors.map((error) => `${(100 * error).toFixed(1)}%`),
  );
  console.log(`DSP and BRAM both agree in ${agreeing.length} of ${comparisons.length} designs.`);
  if (Math.max(...errors) > MOST_MEDIAN_ERROR || agreeing.length < LEAST_AGREEING * comparisons.length)
    throw new Error('The estimates are too far from what Yosys builds.');
} catch (error) {
  console.error((error as Error).message);
  process.exitCode = 1;
} finally {
  rmSync(scratch, { recursive: true });
}
