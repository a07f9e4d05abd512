// Warns of a Windows path in a command that would take it in silence. Here such a path is an ordinary name, so
// a folder called `C:` would be made, and in flags a backslash only quotes the next letter.

import { explainWindowsPath, isDrivePath } from '../src/host/missing-files.js';
import { shellMessages } from '../src/messages/catalogue/shell.js';
import type { Call, Command } from './command.js';
import type { Session } from './session.js';

const pathInFlags = /(?:^|\s)["']?-(?:I|L|isystem|iquote|include)\s*["']?([^\s"']+)/g;

export function warnOfWindowsPaths(command: Command, call: Call, session: Session): void {
  const valuesOf = (placeholder: string): string[] =>
    Object.entries(call.options).flatMap(([name, value]) => {
      const option = command.options?.[name];
      return option?.type === 'text' && option.placeholder === placeholder ? String(value) : [];
    });
  // A list of files tells of each one that is missing by itself.
  const operands = call.operands.filter((_, at) => {
    const operand = command.operands?.at(at);
    return operand?.completion === 'file' && !operand.repeated;
  });
  const inFlags = valuesOf('flags').flatMap((flags) =>
    [...flags.matchAll(pathInFlags)].map(([, path]) => path),
  );
  for (const path of [
    ...[...operands, ...valuesOf('path')].filter(isDrivePath),
    ...inFlags.filter((each) => isDrivePath(each) || each.includes('\\')),
  ]) {
    const cause = explainWindowsPath([session.directory], path);
    if (cause) session.reportOnce(shellMessages.windowsPath({ command: command.name, path, cause }));
  }
}
