// Turns whatever went wrong into messages. No stack trace reaches the user unless they ask for it.

import { relative } from 'node:path';
import type { Session } from '../commands/session.js';
import { explainWindowsPath } from '../src/host/missing-files.js';
import { checkProgram, findProgram } from '../src/host/programs.js';
import { hostMessages } from '../src/messages/catalogue/host.js';
import { shellMessages } from '../src/messages/catalogue/shell.js';
import { HlsError, type Message } from '../src/messages/message.js';
import { stageOf } from '../src/messages/stage.js';
import { errorCode, isWithin } from '../src/project/disk.js';
import type { Failure } from './tcl/interpreter.js';

function describeSystemError({ code = '', path, message }: NodeJS.ErrnoException, command: string): Message {
  const reason = message.replace(/^E\w+: /, '');
  const values = { command, what: path ? `'${path}'` : 'a file', reason: reason.replace(/,.*/s, '') };
  if (['ENOSPC', 'EDQUOT', 'EFBIG'].includes(code)) return hostMessages.diskFull(values);
  if (['EACCES', 'EROFS', 'EPERM'].includes(code)) return hostMessages.readOnly(values);
  return shellMessages.systemError({
    command,
    reason: path && !reason.includes("'") ? `${reason} '${path}'` : reason,
  });
}

function isOutOfMemory(error: Error): boolean {
  return (
    errorCode(error) === 'ERR_WORKER_OUT_OF_MEMORY' || error.message === 'Array buffer allocation failed'
  );
}

/** Undefined for a bug in hlsh. */
function describeFault(error: unknown, command: string): Message | undefined {
  if (error instanceof HlsError) return error.detail;
  if (!(error instanceof Error)) return undefined;
  if (error.name === 'AbortError') return shellMessages.interrupted();
  if (isOutOfMemory(error)) return hostMessages.noMemory({ command });
  return 'syscall' in error ? describeSystemError(error as NodeJS.ErrnoException, command) : undefined;
}

/** Another version of a compiler may succeed, and write what hlsh cannot read. */
async function checkCompilers(): Promise<void> {
  for (const path of [findProgram('clang'), findProgram('opt')]) if (path) await checkProgram(path);
}

/** `words` are the arguments of `command`, where that is one of Tcl's. */
export async function describeException(
  error: unknown,
  command: string,
  session?: Session,
  words?: string[],
): Promise<Message> {
  const fault =
    describeFault(error, command) ??
    (await checkCompilers().catch((misfit: unknown) => describeFault(misfit, command)));
  if (fault) return fault;
  const { message, stack } = error instanceof Error ? error : new Error(String(error));
  const reason = (process.env.HLSH_DEBUG && stack) || message.split('\n')[0].replace(/\.$/, '');
  const { describeBundle } = await import('../commands/bug-bundle.js');
  const bundle = session ? await describeBundle(session, words ? [command, ...words] : [], error) : '';
  return shellMessages.internalError({ command, stage: stageOf(error) ?? 'shell', reason, bundle });
}

/** Tcl's own errors, with the cause where a file is missing only because it is named as on Windows. */
export function describeTclError(text: string, directory: string): Message {
  const path = /^couldn't .* "(.*)": no such file or directory$/.exec(text)?.[1];
  return { ...shellMessages.tclError({ text }), remedy: path && explainWindowsPath([directory], path) };
}

/** Where a script stopped, and the files and procedures that led there. Undefined outside any file. */
export function describeStop({ position, trail }: Failure, directory: string): Message | undefined {
  const shorten = (path: string): string =>
    path.startsWith('/') && isWithin(directory, path) ? relative(directory, path) : path;
  const frames = [...trail.matchAll(/^ {4}\((file|procedure) "(.*)" line (\d+)\)$/gm)].map(
    ([, kind, name, line]) => ({
      isFile: kind === 'file',
      text: kind === 'file' ? `${shorten(name)}:${line}` : `line ${line} of procedure '${name}'`,
    }),
  );
  const files = frames.filter((frame) => frame.isFile).map((frame) => frame.text);
  const stop = position ? shorten(position) : files.at(0);
  if (stop === undefined) return undefined;
  const firstFile = frames.findIndex((frame) => frame.isFile);
  const inner = position
    ? []
    : frames.slice(0, Math.min(1, firstFile)).map((frame) => `The error arose at ${frame.text}.`);
  // With an exact position outside any procedure, the first frame only repeats it more roughly.
  const callers = files.slice(position && firstFile > 0 ? 0 : 1).map((file) => `Reached from ${file}.`);
  return shellMessages.scriptStopped({ position: stop, trail: [...inner, ...callers].join('\n') });
}
