// Synthesizes each example without and with the directives of its script, and prints the table of
// docs/optimising.md.

import { execFileSync } from 'node:child_process';
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { installationRoot } from '../src/host/installation.js';

const columns = {
  Latency: 'Worst-caseLatency',
  Interval: 'Interval-max',
  DSP: 'DSP48E',
  BRAM: 'BRAM_18K',
  LUT: 'LUT',
  FF: 'FF',
};

function figures(folder: string, name: string, script: string): string[] {
  writeFileSync(join(folder, 'compare.tcl'), script.replace(/^(csim|cosim|export)_design.*$/gm, ''));
  execFileSync(join(installationRoot, 'bin', 'vivado_hls'), ['-f', 'compare.tcl'], { cwd: folder });
  const report = readFileSync(
    join(folder, `${name}_project`, 'solution1', 'syn', 'report', 'csynth.xml'),
    'utf8',
  );
  return Object.values(columns).map((tag) => new RegExp(`<${tag}>(\\d+)<`).exec(report)?.[1] ?? '?');
}

function printRow(cells: string[]): void {
  console.log(`| ${cells.join(' | ')} |`);
}

const examples = join(installationRoot, 'examples');
const scratch = mkdtempSync(join(tmpdir(), 'hlsh-compare-'));
try {
  const heading = ['Example', 'Directives', ...Object.keys(columns)];
  printRow(heading);
  printRow(heading.map(() => '---'));
  for (const name of readdirSync(examples)) {
    const folder = join(scratch, name);
    cpSync(join(examples, name), folder, { recursive: true });
    const script = readFileSync(join(folder, 'run_hls.tcl'), 'utf8');
    const directive = /^set_directive_(?!interface)(\w+).*$/gm;
    const kinds = new Set([...script.matchAll(directive)].map(([, kind]) => kind));
    if (kinds.size === 0) continue;
    const [before, after] = [script.replace(directive, ''), script].map((text) =>
      figures(folder, name, text),
    );
    const changes = before.map((figure, at) => (figure === after[at] ? figure : `${figure} → ${after[at]}`));
    printRow([`[${name}](../examples/${name})`, [...kinds].join(', '), ...changes]);
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
