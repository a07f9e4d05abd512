// Compiles and links the test bench, for C simulation and for co-simulation.

import { existsSync, mkdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join, parse, resolve } from 'node:path';
import type { BenchOptions, BenchRequest, ProjectFile } from '../design/steps.js';
import { refuseAbsentHeader } from '../host/absent-headers.js';
import { prepareCSource } from '../host/ap-cint.js';
import { fileStamp, remembered } from '../host/cache.js';
import { compilerFlags, type Language, languageOf } from '../host/compiler-flags.js';
import { installationRoot } from '../host/installation.js';
import { requireProgram, run, type RunResult } from '../host/programs.js';
import { runOnSource } from '../host/user-sources.js';
import { benchMessages } from '../messages/catalogue/sim.js';
import { HlsError } from '../messages/message.js';
import { sideBySide } from './side-by-side.js';

const startupPath = join(installationRoot, 'runtime', 'csim', 'startup.c');

export interface BenchSource {
  path: string;
  language: Language;
  flags: string[];
  isDesign: boolean;
}

export interface BenchBuild {
  request: BenchRequest & { options: BenchOptions };
  /** The step, for messages. */
  command: string;
  executable: string;
  /** Gives a source's object code. */
  compile: (source: BenchSource) => Promise<Buffer>;
  /** Take nothing from the cache. */
  isFresh?: boolean;
  /** Further objects and flags for the linker, asked for once the sources are compiled. */
  linkWith?: () => Promise<string[]>;
}

/** The design's sources come first. One that is in the bench too is compiled once, with both sets of flags. */
export function benchSources({ directory, designFiles, benchFiles }: BenchRequest): BenchSource[] {
  const sources = new Map<string, BenchSource>();
  const add = ({ path, flags, simulationFlags }: ProjectFile, isDesign: boolean): void => {
    const resolved = resolve(directory, path);
    const language = languageOf(path);
    if (!language) return;
    if (!existsSync(resolved)) throw new HlsError(benchMessages.missingFile({ path, resolved }));
    if (statSync(resolved).isDirectory()) return;
    const source = sources.get(resolved) ?? { path, language, flags: [], isDesign };
    sources.set(resolved, { ...source, flags: [...source.flags, ...flags, ...simulationFlags] });
  };
  for (const file of designFiles) add(file, true);
  for (const file of benchFiles) add(file, false);

  // A bench finds the headers that were added to the project, wherever they are.
  const headers = [...designFiles, ...benchFiles].filter(({ path }) => /\.(h|hh|hpp|hxx)$/i.test(path));
  const folders = new Set(headers.map(({ path }) => dirname(resolve(directory, path))));
  const lastResort = [...folders].flatMap((folder) => ['-idirafter', folder]);
  return [...sources.values()].map((source) =>
    source.isDesign ? source : { ...source, flags: [...source.flags, ...lastResort] },
  );
}

export function optimizationFlag(options: BenchOptions): string {
  return options.optimize ? '-O2' : '-O0';
}

/** Shows what the compiler said, and throws if it failed. */
export function checkCompiled(result: RunResult, path: string, request: BenchRequest): void {
  if (result.stderr !== '') request.output(Buffer.from(result.stderr));
  if (result.status === 0) return;
  refuseAbsentHeader(result.stderr);
  throw new HlsError(benchMessages.compileFailed({ path }));
}

/** Every user's source goes through here. `mode` says what to make of it; standard output is returned. */
export async function compileSource(
  source: BenchSource,
  mode: string[],
  request: BenchBuild['request'],
  isFresh = false,
): Promise<Buffer> {
  const { directory, signal, options } = request;
  const { path, language } = source;
  const flags = [optimizationFlag(options), ...compilerFlags(language, source.flags), '-fPIE'];
  let result: RunResult = await runOnSource(path, [...flags, ...mode, '-x', language], {
    directory,
    signal,
    isFresh,
  });
  // ap_cint.h refuses to compile until its promotions are written in, so no other file pays for that step.
  if (language === 'c' && result.status !== 0 && result.stderr.includes('ap_cint.h')) {
    const preprocessed = await runOnSource(path, [...flags, '-E', '-x', language], { directory, signal });
    checkCompiled(preprocessed, path, request);
    const text = await prepareCSource(preprocessed.stdout.toString('latin1'), source.flags, signal);
    const args = [...flags, '-Wno-unused-command-line-argument', ...mode, '-x', 'cpp-output', '-'];
    result = await run(requireProgram('clang'), args, {
      directory,
      signal,
      input: Buffer.from(text, 'latin1'),
    });
  }
  checkCompiled(result, path, request);
  return result.stdout;
}

export async function buildBench({
  request,
  command,
  executable,
  compile,
  linkWith,
  isFresh,
}: BenchBuild): Promise<void> {
  const { directory, signal, options } = request;
  const sources = benchSources(request);
  if (sources.length === 0) throw new HlsError(benchMessages.noBench({ command }));
  const objectFolder = join(dirname(executable), '.obj');
  rmSync(executable, { force: true });
  rmSync(objectFolder, { recursive: true, force: true });
  mkdirSync(objectFolder, { recursive: true });

  const compileStartup = (): Promise<Buffer> =>
    compileSource({ path: startupPath, language: 'c', flags: [], isDesign: false }, ['-c', '-o', '-'], {
      ...request,
      directory: installationRoot,
    });
  const jobs = [...sources.map((source) => () => compile(source)), compileStartup];
  const objects = await sideBySide(jobs, (job) => job());
  const libraries = (await linkWith?.()) ?? [];
  const linker = requireProgram('clangxx');
  const link = async (): Promise<Buffer> => {
    const paths = [...sources.map(({ path }) => path), startupPath].map((path, at) => {
      const object = join(objectFolder, `${at}_${parse(path).name}.o`);
      writeFileSync(object, objects[at]);
      return object;
    });
    const inputs = [...paths.slice(-1), ...libraries, ...paths.slice(0, -1), ...options.linkerFlags];
    const linked = await run(linker, [...inputs, '-pthread', '-o', executable], { directory, signal });
    if (/undefined reference to .main'/.test(linked.stderr))
      throw new HlsError(benchMessages.noBench({ command }));
    if (linked.stderr !== '') request.output(Buffer.from(linked.stderr));
    if (linked.status !== 0) throw new HlsError(benchMessages.linkFailed());
    return readFileSync(executable);
  };
  // The user's libraries may change under the same flags.
  if (options.linkerFlags.length > 0) return void (await link());
  const program = await remembered([fileStamp(linker), ...libraries, ...objects], link, isFresh);
  if (!existsSync(executable)) writeFileSync(executable, program, { mode: 0o777 });
}
