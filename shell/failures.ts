// Turns whatever went wrong into messages. No stack trace reaches the user unless they ask for it.

import { relative } from 'node:path';
import { hostMessages } from '../src/messages/catalogue/host.js';
import { shellMessages } from '../src/messages/catalogue/shell.js';
import { HlsError, type Message } from '../src/messages/message.js';
import { isWithin } from '../src/project/disk.js';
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

export function describeException(error: unknown, command: string): Message {
  if (error instanceof HlsError) return error.detail;
  if (!(error instanceof Error)) return shellMessages.internalError({ command, reason: String(error) });
  if (error.name === 'AbortError') return shellMessages.interrupted();
  if ('syscall' in error) return describeSystemError(error as NodeJS.ErrnoException, command);
  const reason = (process.env.HLSH_DEBUG && error.stack) || error.message;
  return shellMessages.internalError({ command, reason });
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
