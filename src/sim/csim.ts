// C simulation: builds the design and its test bench as one program, and runs it in csim/build.

import { rmSync } from 'node:fs';
import { join } from 'node:path';
import type { CsimRequest } from '../design/steps.js';
import { run } from '../host/programs.js';
import { csimMessages } from '../messages/catalogue/sim.js';
import { HlsError } from '../messages/message.js';
import { buildBench, compileSource } from './bench-build.js';
import { describeEnding, placeBenchData } from './bench-run.js';
import { withLog } from './step-log.js';

async function simulate(request: CsimRequest): Promise<void> {
  const { solution, options, report, output, signal } = request;
  const folder = join(solution.folder, 'csim', 'build');
  const executable = join(folder, 'csim.exe');
  report(csimMessages.start());
  report(csimMessages.compiler());
  if (options.clean) rmSync(folder, { recursive: true, force: true });
  placeBenchData(request, folder);
  await buildBench({
    request,
    command: 'csim_design',
    executable,
    isFresh: options.clean,
    compile: (source) => {
      output(Buffer.from(`   Compiling ${source.path} in ${options.optimize ? 'release' : 'debug'} mode\n`));
      return compileSource(
        source,
        [...(options.optimize ? [] : ['-g']), '-c', '-o', '-'],
        request,
        options.clean,
      );
    },
  });
  output(Buffer.from('   Generating csim.exe\n'));
  if (options.setupOnly) report(csimMessages.builtOnly({ path: executable }));
  else {
    const result = await run(executable, options.argv, { directory: folder, signal, onOutput: output });
    if (result.status !== 0)
      throw new HlsError(csimMessages.failed({ ending: describeEnding(result), path: executable }));
    report(csimMessages.passed());
  }
  report(csimMessages.finish());
}

export function runCsim(request: CsimRequest): Promise<void> {
  const reports = join(request.solution.folder, 'csim', 'report');
  rmSync(reports, { recursive: true, force: true });
  return withLog(join(reports, `${request.top.replace(/\W+/g, '_') || 'csim'}_csim.log`), request, simulate);
}
