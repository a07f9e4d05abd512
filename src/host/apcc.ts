// apcc: a C compiler that understands ap_cint.h, with the command line of gcc.
// It preprocesses each C file, adds the promotions, and gives clang the results in the files' places.

import { mkdir, mkdtemp, rm, writeFile } from 'node:fs/promises';
import { constants, tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { HlsError } from '../messages/message.js';
import { prepareCSource } from './ap-cint.js';
import { compilerFlags, languageOf } from './compiler-flags.js';
import { endingSignals } from './kill-tree.js';
import { requireProgram, run } from './programs.js';

const takesValue = /^(-[oIDULlxT]|-M[FTQ]|-include|-imacros|-isystem|-iquote|-idirafter|-Xlinker|-Xclang)$/;
/** With these nothing is compiled, so there is nothing to prepare. */
const onlyPreprocesses = ['-E', '-M', '-MM'];
const choosesOutput = /^(-c$|-S$|-o|-fsyntax-only$)/;
const quiet = '-Wno-unused-command-line-argument';

/** Each word of the command line, with the next when that is its value. */
function grouped(args: string[]): string[][] {
  const groups: string[][] = [];
  for (let index = 0; index < args.length; index++) {
    groups.push(takesValue.test(args[index]) ? args.slice(index, ++index + 1) : [args[index]]);
  }
  return groups;
}

async function compile(args: string[], folder: string, signal: AbortSignal): Promise<number> {
  const clang = requireProgram('clang');
  const groups = grouped(args);
  const options = groups.filter(([word]) => word.startsWith('-') && !choosesOutput.test(word)).flat();
  const flags = compilerFlags('c', options);
  const prepares = !args.some((word) => onlyPreprocesses.includes(word));

  for (const [index, group] of groups.entries()) {
    const [path] = group;
    if (!prepares || path.startsWith('-') || languageOf(path) !== 'c') continue;
    const preprocessed = await run(clang, [...flags, quiet, '-E', path], { signal });
    process.stderr.write(preprocessed.stderr);
    if (preprocessed.status !== 0) return preprocessed.status ?? 1;
    // The copy keeps the file's name, from which `-c` takes the object's.
    await mkdir(join(folder, String(index)));
    group[0] = join(folder, String(index), `${basename(path, '.c')}.i`);
    await writeFile(group[0], await prepareCSource(preprocessed.stdout.toString('latin1'), flags), 'latin1');
  }

  const links = prepares && !args.some((word) => ['-c', '-S', '-fsyntax-only'].includes(word));
  const libraries = links && groups.some(([word]) => !word.startsWith('-')) ? ['-lm'] : [];
  const result = await run(clang, [...compilerFlags('c', groups.flat()), quiet, ...libraries], { signal });
  process.stdout.write(result.stdout);
  process.stderr.write(result.stderr);
  return result.status ?? 1;
}

/** Returns the exit status. */
export async function apcc(args: string[]): Promise<number> {
  const interruption = new AbortController();
  let status = 1;
  for (const name of endingSignals)
    process.on(name, () => {
      status = 128 + constants.signals[name];
      interruption.abort();
    });
  let folder: string | undefined;
  try {
    folder = await mkdtemp(join(tmpdir(), 'apcc-'));
    return await compile(args, folder, interruption.signal);
  } catch (error) {
    const parts =
      error instanceof HlsError ? [error.detail.text, error.detail.remedy] : [(error as Error).message];
    if (!interruption.signal.aborted) process.stderr.write(`apcc: ${parts.filter(Boolean).join(' ')}\n`);
    return status;
  } finally {
    if (folder) await rm(folder, { recursive: true, force: true });
  }
}
