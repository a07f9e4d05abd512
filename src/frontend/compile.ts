// Runs clang and opt on one design file: preprocess, instrument, compile, clean up.

import { join } from 'node:path';
import type { SourceFile } from '../design/design.js';
import { refuseAbsentHeader } from '../host/absent-headers.js';
import { prepareCSource } from '../host/ap-cint.js';
import { fileStamp, remembered } from '../host/cache.js';
import { compilerFlags, type Language, languageOf } from '../host/compiler-flags.js';
import { installationRoot } from '../host/installation.js';
import { requireProgram, run, type RunResult } from '../host/programs.js';
import { explainCrash, recallRun, runOnSource } from '../host/user-sources.js';
import { frontendMessages } from '../messages/catalogue/frontend.js';
import { HlsError, type Reporter } from '../messages/message.js';
import { LlvmModule } from './llvm/module.js';
import { instrument, type InstrumentedSource, type Reading } from './source/instrument.js';
import { keepAcrossIterations } from './source/lingering.js';

export interface CompileOptions {
  top: string;
  blackBoxes?: { function: string }[];
  directory: string;
  signal?: AbortSignal;
  /** Also rewrite loops that have several entries, which costs the shape of every `switch`. */
  untangle?: boolean;
  reading?: Reading;
}

export interface CompiledFile {
  module: LlvmModule;
  source: Omit<InstrumentedSource, 'text'>;
}

// -O1 only makes clang keep unused variables' debug information and mark nothing `optnone`.
const generation = [
  ...[
    '-O1',
    '-Xclang',
    '-disable-llvm-passes',
    '-Xclang',
    '-disable-lifetime-markers',
    '-g',
    '-gcolumn-info',
  ],
  // Otherwise an absolute path loses the folders that it shares with the working one.
  '-fdebug-compilation-dir=.',
  ...['-fstandalone-debug', '-fno-discard-value-names', '-fignore-exceptions', '-fno-threadsafe-statics'],
  // Arbitrary-precision variables start as zero in simulation, and designs come to rely on that.
  '-ftrivial-auto-var-init=zero',
  ...['-fno-math-errno', '-fno-stack-protector', '-fno-pic', '-fno-pie', '-w', '-emit-llvm', '-c', '-o', '-'],
];

// No instcombine: it rewrites addresses and invents operations, and the IR builder simplifies anyway.
// Loops are rotated so that the exit test ends an iteration rather than costing one more.
function passes(untangle: boolean): string {
  const clean = 'sroa,early-cse,instsimplify,simplifycfg';
  const loops = `${untangle ? 'lower-switch,fix-irreducible,' : ''}loop-simplify,loop(loop-rotate)`;
  return `function(${clean}),always-inline,function(${clean},${clean},${loops},instsimplify,dce,lcssa)`;
}

/** Changes whenever the same source could compile to something else. */
export function recipe(): string {
  return [
    requireProgram('clang'),
    ...compilerFlags('c++', []),
    ...generation,
    passes(false),
    instrument,
  ].join(' ');
}

function outputOf(result: RunResult, file: string): Buffer {
  if (result.status === 0) return result.stdout;
  refuseAbsentHeader(result.stderr);
  const diagnostics =
    explainCrash(result.stderr, file).trimEnd() ||
    `The compiler ended with ${result.signal ?? result.status}.`;
  throw new HlsError(frontendMessages.compileFailed({ file, diagnostics }));
}

/** `__NO_CTYPE` makes `isdigit` and its like calls, not look-ups in the host's locale. */
function flagsOf(file: SourceFile): { language: Language; flags: string[] } {
  const language = languageOf(file.path) ?? 'c++';
  return {
    language,
    flags: [...compilerFlags(language, file.flags), '-D__SYNTHESIS__', '-D__NO_CTYPE', '-Qunused-arguments'],
  };
}

function preprocessorArguments(file: SourceFile): string[] {
  const { language, flags } = flagsOf(file);
  const markers = join(installationRoot, 'runtime', 'frontend', 'markers.h');
  return [...flags, '-O0', '-w', '-include', markers, '-E', '-dD', '-x', language];
}

/** The file's text with its headers in place, one character for each byte. */
export async function preprocess(
  file: SourceFile,
  place: Omit<CompileOptions, 'top'> & { isFresh?: boolean },
): Promise<string> {
  const { directory, signal, isFresh } = place;
  const result = await runOnSource(file.path, preprocessorArguments(file), { directory, signal, isFresh });
  return outputOf(result, file.path).toString('latin1');
}

/** The absolute paths of the file and of the user's headers that synthesis reads for it. */
export async function filesRead(file: SourceFile, place: Omit<CompileOptions, 'top'>): Promise<string[]> {
  const result = await runOnSource(file.path, preprocessorArguments(file), place);
  outputOf(result, file.path);
  return result.files;
}

/** With nothing cached, the three programs start together and wait for their input, which hides two start-up times. */
export async function compileToText(
  file: SourceFile,
  options: CompileOptions,
  report: Reporter,
): Promise<{ text: string; source: InstrumentedSource }> {
  const { language, flags } = flagsOf(file);
  const { directory, signal } = options;
  const [clang, opt] = [requireProgram('clang'), requireProgram('opt')];
  const withPorts = [options.top, ...(options.blackBoxes ?? []).map((box) => box.function)];
  const known = recallRun(file.path, preprocessorArguments(file), options)?.stdout.toString('latin1');
  const preprocessed = known ? Promise.resolve(known) : preprocess(file, { ...options, isFresh: true });
  const source = preprocessed.then((text) => instrument(text, language, withPorts, report, options.reading));
  const compiling = [...flags, ...generation, '-x', language === 'c' ? 'cpp-output' : 'c++-cpp-output', '-'];
  const cleaning = [
    '-S',
    '-disable-verify',
    '-rotation-max-header-size=64',
    `-passes=${passes(options.untangle ?? false)}`,
  ];
  const compile = async (): Promise<Buffer> => {
    const input = source.then(async ({ text }) =>
      Buffer.from(language === 'c' ? await prepareCSource(text, flags, signal) : text, 'latin1'),
    );
    const translate = async (args: string[], text: Promise<string | Buffer>): Promise<Buffer> =>
      outputOf(await run(clang, args, { directory, signal, input: text }), file.path);
    // Few files need LLVM's text in between, and for those the clang that is waiting gets nothing.
    const lingering = input.then(async () => (await source).lingering ?? []);
    const direct = translate(
      compiling,
      lingering.then<string | Buffer>((names) => (names.length > 0 ? '' : input)),
    );
    const edited = lingering.then(async (names) => {
      if (names.length === 0) return undefined;
      const text = (await translate(['-S', ...compiling], input)).toString('latin1');
      return Buffer.from(keepAcrossIterations(text, names), 'latin1');
    });
    const cleaned = await run(opt, cleaning, {
      signal,
      input: Promise.all([edited, direct]).then(([text, bitcode]) => text ?? bitcode),
    });
    return outputOf(cleaned, file.path);
  };
  const [started, instrumented] = await Promise.all([known ? undefined : compile(), source]);
  const tools = [clang, opt, join(installationRoot, 'dist', 'hlsh.cjs')].map(fileStamp);
  const ingredients = [...tools, directory, ...compiling, ...cleaning, instrumented.text];
  const text = await remembered(ingredients, async () => started ?? compile(), !known);
  return { text: text.toString('latin1'), source: instrumented };
}

export async function compileFile(
  file: SourceFile,
  options: CompileOptions,
  report: Reporter,
): Promise<CompiledFile> {
  const { text, source } = await compileToText(file, options, report);
  return { module: new LlvmModule(text), source };
}
