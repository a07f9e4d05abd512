// Runs a case on the host. That gives the results to hold every stage to, and weeds out undefined programs.

import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { compilerFlags } from '../../src/host/compiler-flags.js';
import { installationRoot } from '../../src/host/installation.js';
import { requireProgram, run } from '../../src/host/programs.js';
import { Ended } from './verdict.js';

/** A line of `include/trace.h`. */
export interface TraceEvent {
  event: 'give' | 'feed' | 'call' | 'expect' | 'drain';
  name: string;
  bytes: Buffer;
}

const includeFolder = join(installationRoot, 'scripts', 'fuzz', 'include');

export const designFlags: string[] = ['-I', includeFolder];

/** A fifth of a case's time would go to the default linker. */
export const linkerFlags: string[] = ['-fuse-ld=gold'];

// Csmith takes the addresses of packed members, which x86 and hardware both allow. Signed shifts wrap.
const checks = [
  '-fsanitize=undefined',
  '-fno-sanitize=alignment,shift-base,function,vptr',
  '-fsanitize-trap=all',
  '-fsanitize-coverage=bb,trace-pc',
  '-DCOUNT_BLOCKS',
  '-Werror=return-type',
  '-Werror=uninitialized',
  '-Werror=implicit-function-declaration',
  '-Werror=implicit-int',
];

/** The flags of a build for the host. The headers of a C++ case are compiled once into `directory`. */
export async function hostFlags(file: string, directory: string): Promise<string[]> {
  const unset = '-ftrivial-auto-var-init=pattern';
  if (file.endsWith('.c')) return [unset];
  const compiled = join(directory, 'types.pch');
  const flags = [...compilerFlags('c++', []), unset, '-O0', '-fPIE', '-fpch-instantiate-templates'];
  if (!existsSync(compiled))
    await run(requireProgram('clang'), [
      ...flags,
      '-x',
      'c++-header',
      join(includeFolder, 'types.h'),
      '-o',
      compiled,
    ]);
  return [unset, '-include-pch', compiled];
}

export async function runNatively(file: string, directory: string): Promise<TraceEvent[]> {
  const invalid = (kind: string, detail: string): Ended =>
    new Ended({ outcome: 'invalid', stage: 'native', kind, detail });
  const language = file.endsWith('.c') ? 'c' : 'c++';
  const flags = [...compilerFlags(language, designFlags), ...(await hostFlags(file, directory)), '-fPIE'];
  const program = join(directory, 'native');
  const compiler = requireProgram(language === 'c' ? 'clang' : 'clangxx');
  const built = await run(
    compiler,
    [
      ...flags,
      '-Wno-everything',
      ...checks,
      ...linkerFlags,
      '-fno-sanitize-link-runtime',
      file,
      '-o',
      program,
    ],
    { directory },
  );
  if (built.status !== 0) throw invalid('does not compile', built.stderr);
  const { status, stdout } = await run(program, []);
  if (status === 2) throw invalid('runs too long', '');
  const text = stdout.toString();
  if (status !== 0 || text.includes('read while empty')) throw invalid('undefined', '');
  const events = [...text.matchAll(/^trace (\w+) (\w+) (\w+)$/gm)].map(([, event, name, digits]) => ({
    event: event as TraceEvent['event'],
    name,
    bytes: Buffer.from(digits, 'hex'),
  }));
  if (!events.some(({ event }) => event === 'call')) throw invalid('makes no call', '');
  return events;
}
