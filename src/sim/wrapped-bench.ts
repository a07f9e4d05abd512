// Builds the test bench with the top function wrapped. One program serves to record and to replay.

import type { CosimRequest } from '../design/steps.js';
import type { TopInterface } from '../design/top-interface.js';
import { fileStamp, remembered } from '../host/cache.js';
import { requireProgram, run } from '../host/programs.js';
import { cosimMessages } from '../messages/catalogue/sim.js';
import { HlsError } from '../messages/message.js';
import {
  type BenchSource,
  buildBench,
  checkCompiled,
  compileSource,
  optimizationFlag,
} from './bench-build.js';
import { isTraced, isUnflagged } from './driving.js';
import { runtimeObject } from './runtime-cache.js';
import { traceAccesses } from './trace-accesses.js';
import { wrapTop } from './wrap-top.js';

/** A long copy or fill is a single instruction here but a loop in hardware, so its bytes count as work too. */
function countCopies(text: string): string {
  const copy = /^ {2}call void @llvm\.mem(?:cpy|move|set)\..*, (i64 (?:%[\w.]+|\d{2,})), i1 \w+\).*$/gm;
  return `${text.replace(copy, '  call void @hlsh_cosim_count($1)\n$&')}\ndeclare void @hlsh_cosim_count(i64)\n`;
}

/** Gives the top's parameters that point to a copy of their data. */
export async function buildWrappedBench(
  request: CosimRequest,
  top: TopInterface,
  executable: string,
): Promise<number[]> {
  let copiedParameters: number[] | undefined;

  // Any source may hold a copy of the top, from a header. Nothing is inlined until that has been wrapped.
  const compile = async (source: BenchSource): Promise<Buffer> => {
    const flags = source.isDesign ? source.flags : ['-D__RTL_SIMULATION__', ...source.flags];
    const toText = ['-g0', '-S', '-emit-llvm', '-Xclang', '-disable-llvm-passes', '-o', '-'];
    const text = (await compileSource({ ...source, flags }, toText, request)).toString('latin1');
    const wrapped = wrapTop(text, top);
    copiedParameters ??= wrapped?.copiedParameters;
    // The count of basic blocks run tells how long the RTL may take.
    const isCounted = source.isDesign || wrapped !== undefined;
    const counting = isCounted ? ['-fsanitize-coverage=bb,no-prune,trace-pc'] : [];
    const args = [optimizationFlag(request.options), ...counting, '-ffp-contract=off', '-fPIE', '-w', '-c'];
    const counted = isCounted ? countCopies(wrapped?.text ?? text) : text;
    const traces =
      isCounted && top.channels.some((channel) => isTraced(channel, top) || isUnflagged(channel, top));
    const input = Buffer.from(traces ? traceAccesses(counted) : counted, 'latin1');
    const clang = requireProgram('clang');
    return remembered([fileStamp(clang), ...args, input], async () => {
      const result = await run(clang, [...args, '-x', 'ir', '-', '-o', '-'], {
        input,
        signal: request.signal,
      });
      checkCompiled(result, source.path, request);
      return result.stdout;
    });
  };

  const linkWith = async (): Promise<string[]> => {
    if (!copiedParameters) throw new HlsError(cosimMessages.changedTop({ top: top.function }));
    return [await runtimeObject('bench.cpp', request), '-Wl,--wrap=time'];
  };
  await buildBench({ request, command: 'cosim_design', executable, compile, linkWith });
  return copiedParameters ?? [];
}
