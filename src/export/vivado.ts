// The part of an export that only Vivado can do: the script for it, which is run if Vivado is at hand.

import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { ExportRequest, Language } from '../design/steps.js';
import type { Options } from '../directives/directive.js';
import { quoteWord } from '../directives/tcl-words.js';
import { installationRoot } from '../host/installation.js';
import { findCommand, run } from '../host/programs.js';
import { exportMessages } from '../messages/catalogue/export.js';
import { HlsError } from '../messages/message.js';
import { parsePeriod } from '../project/clock.js';
import { rtlFiles, type SynthesisRecord } from '../report/synthesis-record.js';

export interface Flow {
  format: 'ip_catalog' | 'xo' | 'rtl' | 'syn_dcp' | 'sysgen';
  steps: 'none' | 'syn' | 'impl';
  language: Language;
}

const SCRIPT = 'run_vivado.tcl';

/** By `-vivado_optimization_level`. */
const strategies = [
  'Flow_RuntimeOptimized',
  'default',
  'Performance_Explore',
  'Performance_ExplorePostRoutePhysOpt',
];

export function needsVivado({ format, steps }: Flow): boolean {
  return steps === 'impl' || format === 'syn_dcp' || format === 'sysgen';
}

/** The files, within the solution, that only Vivado makes. */
function productsOf({ format, steps, language }: Flow, top: string): string[] {
  return [
    ...(format === 'syn_dcp'
      ? [`impl/ip/${top}.dcp`]
      : format === 'sysgen'
        ? [`impl/sysgen/${top}.zip`]
        : []),
    ...(steps === 'impl' ? [`impl/report/${language}/${top}_export.rpt`] : []),
  ];
}

function printScript(
  { solution, directory }: ExportRequest,
  record: SynthesisRecord,
  flow: Flow,
  options: Options,
): string {
  const level = Math.min(Number(options.vivado_optimization_level ?? 1), strategies.length - 1);
  const settings = {
    top: record.interface.module,
    project: solution.projectName,
    solution: solution.name,
    // Vivado joins the device and the package of a 7-series part.
    part: record.part.replace(/^(x\w7\w+)-/, '$1'),
    period: (options.vivado_clock ? parsePeriod(String(options.vivado_clock)) : record.clock.period).toFixed(
      3,
    ),
    language: flow.language,
    package: flow.format,
    implements: Number(flow.steps === 'impl'),
    ip_cache: options.vivado_ip_cache ? resolve(directory, String(options.vivado_ip_cache)) : '',
    synth_strategy: options.vivado_synth_strategy ?? 'default',
    synth_design_args: options.vivado_synth_design_args ?? '',
    impl_strategy: options.vivado_impl_strategy ?? strategies[level],
    phys_opt: options.vivado_phys_opt ?? 'place',
    report_level: options.vivado_report_level ?? 0,
  };
  const lines = Object.entries(settings).map(([name, value]) => `set ${name} ${quoteWord(String(value))}`);
  lines.push(`set sources [list ${rtlFiles(solution, flow.language).map(quoteWord).join(' ')}]`);
  const template = readFileSync(join(installationRoot, 'runtime', 'export', SCRIPT), 'utf8');
  return template.replace('@SETTINGS@', () => lines.join('\n'));
}

/** The RTL and its constraints must be in `impl/verilog` or `impl/vhdl`. */
export async function finishInVivado(
  request: ExportRequest,
  record: SynthesisRecord,
  flow: Flow,
  options: Options,
): Promise<void> {
  const { solution, report, signal, output: onOutput } = request;
  const folder = join(solution.folder, 'impl', flow.language);
  writeFileSync(join(folder, SCRIPT), printScript(request, record, flow, options));
  const products = productsOf(flow, record.interface.module);
  const vivado = findCommand(['vivado']);
  if (!vivado)
    return report(exportMessages.noVivado({ missing: products.join(' and '), folder, script: SCRIPT }));
  report(exportMessages.runningVivado({ path: vivado }));
  const { status } = await run(vivado, ['-mode', 'batch', '-notrace', '-source', SCRIPT], {
    directory: folder,
    signal,
    onOutput,
  });
  if (status !== 0 || products.some((path) => !existsSync(join(solution.folder, path))))
    throw new HlsError(exportMessages.vivadoFailed({ log: join(folder, 'vivado.log') }));
  report(exportMessages.vivadoDone({ products: products.join(' and ') }));
}
