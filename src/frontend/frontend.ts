// From source files and directives to a program in the IR.

import type { Design, SourceFile, SynthesisRequest } from '../design/design.js';
import { describeOwner } from '../directives/check.js';
import { limitOf } from '../directives/size-limits.js';
import { conventionsOf } from '../directives/conventions.js';
import { languageOf } from '../host/compiler-flags.js';
import type { Program } from '../ir/ir.js';
import { dialectMessages } from '../messages/catalogue/dialects.js';
import { frontendMessages } from '../messages/catalogue/frontend.js';
import type { Message, Reporter } from '../messages/message.js';
import { insertBlackBoxes } from './black-boxes.js';
import { type CompiledFile, compileFile, preprocess } from './compile.js';
import { IrreducibleLoop } from './control-flow.js';
import { Linker } from './linker.js';
import { OperatorLibrary } from './operator-library.js';
import { CommandPlacer } from './place-commands.js';
import { instrument } from './source/instrument.js';
import { findTop, translateTop } from './top.js';
import { FunctionTranslator } from './translate.js';

export type FrontendRequest = Pick<
  SynthesisRequest,
  | 'top'
  | 'directory'
  | 'sources'
  | 'directives'
  | 'renamedPragmas'
  | 'blackBoxes'
  | 'settings'
  | 'signal'
  | 'onStage'
>;

export interface FrontendResult {
  program: Program;
  /** The top function's linker name. */
  symbol: string;
  approximated: Design['approximated'];
}

/** A `top` directive gives a function another name for `set_top`. */
function sourceNameOfTop({ top, directives }: FrontendRequest): string {
  return directives.findLast(({ kind, options }) => kind === 'top' && options.name === top)?.function ?? top;
}

function noteRenamedPragmas(
  { renamedPragmas = {} }: FrontendRequest,
  files: CompiledFile[],
  report: Reporter,
): void {
  const pragmas = files.flatMap(({ source }) => source.pragmas);
  for (const [kind, newer] of Object.entries(renamedPragmas)) {
    const first = pragmas.find((pragma) => pragma.kind === kind && !pragma.written);
    if (first) report(dialectMessages.renamed({ old: describeOwner(first.kind, first.position), newer }));
  }
}

function link(
  request: FrontendRequest,
  files: CompiledFile[],
  library: OperatorLibrary,
  report: Reporter,
): FrontendResult {
  noteRenamedPragmas(request, files, report);
  const linker = new Linker(files, library, limitOf(request.settings, 'memory_bytes'));
  const top = findTop(
    linker,
    files.find(({ source }) => source.aliased)?.source.aliased ?? sourceNameOfTop(request),
  );
  const commands = new CommandPlacer(request.directives, files, report);
  const depths = new Map<string, number>();
  for (const { kind, subject, options } of request.directives) {
    if (kind === 'interface' && subject && typeof options.depth === 'number')
      depths.set(subject, options.depth);
  }
  const { program, pending } = linker;
  program.top = linker.functionOf(top);
  linker.addConstructors();
  for (const { func, definition } of pending) {
    const { file, symbol } = definition;
    const translator = new FunctionTranslator(func, file.module.function(symbol), file, linker, report);
    if (func !== program.top) translator.takeParameters();
    const results = func === program.top ? translateTop(translator, depths) : translator.translateBody();
    translator.pragmas.finish(program, translator.build.root);
    commands.place(translator);
    translator.finish(results);
  }
  commands.finish();
  if (program.top.sourceName !== request.top.split('::').at(-1))
    program.top.name = program.top.sourceName = request.top;
  insertBlackBoxes(request.blackBoxes ?? [], linker, report);
  return { program, symbol: top.symbol.name, approximated: [...linker.approximated].sort() };
}

export async function readDesign(request: FrontendRequest, report: Reporter): Promise<FrontendResult> {
  for (const { path } of request.sources) report(frontendMessages.analysing({ file: path }));
  const reading = {
    loopPrefix: conventionsOf(request.settings).loopPrefix,
    isStrict: request.settings.config_compile?.pragma_strict_mode === true,
  };
  const attempt = async (untangle: boolean): Promise<FrontendResult> => {
    // Messages wait, so that they come in the order of the files and only from the attempt that counts.
    const held = request.sources.map((): Message[] => []);
    const linking: Message[] = [];
    try {
      const compile = (file: SourceFile, at: number): Promise<CompiledFile> =>
        compileFile(file, { ...request, top: sourceNameOfTop(request), untangle, reading }, (message) =>
          held[at].push(message),
        );
      request.onStage?.('compiling the sources', 0);
      const files = await Promise.all(request.sources.map(compile));
      request.onStage?.('translating', 0.15);
      const library = new OperatorLibrary();
      for (;;) {
        const result = link(request, files, library, (message) => linking.push(message));
        if (!(await library.compileWanted(request.signal))) return result;
        linking.length = 0;
      }
    } catch (error) {
      if (!(error instanceof IrreducibleLoop) || untangle) throw error;
      held.length = linking.length = 0;
      return await attempt(true);
    } finally {
      [...held.flat(), ...linking].forEach(report);
    }
  };
  return attempt(false);
}

/** The functions and labels that a directive can name. */
export async function listLocations(
  sources: SourceFile[],
  directory: string,
): Promise<{ function: string; labels: string[] }[]> {
  const list = async (file: SourceFile): Promise<{ function: string; labels: string[] }[]> =>
    instrument(await preprocess(file, { directory }), languageOf(file.path) ?? 'c++', [], () => undefined)
      .functions;
  return (await Promise.all(sources.map(list))).flat();
}
