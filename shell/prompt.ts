// The prompt: reads whole commands from a terminal or a pipe, runs them and prints their results.

import { isatty } from 'node:tty';
import { shellMessages } from '../src/messages/catalogue/shell.js';
import { complete } from './completion.js';
import { LineEditor, type Input } from './line-editor.js';
import type { Shell } from './shell.js';

const continuationPrompt = '> ';

/** Each line is echoed, so that the output reads as the same session at a terminal would. */
function pipedInput(shell: Shell): (prompt: string) => Promise<Input> {
  const isTyped = isatty(0);
  return async (prompt) => {
    if (isTyped) process.stdout.write(prompt);
    const line = await shell.tcl.readLine();
    if (line === undefined) return { kind: 'end' };
    if (isTyped) shell.console.log(`${prompt}${line}\n`);
    else shell.console.output(`${prompt}${line}\n`);
    return { kind: 'line', line };
  };
}

function terminalInput(shell: Shell): (prompt: string) => Promise<Input> {
  const editor = new LineEditor((line) => complete(line, shell.session, () => shell.tcl.commandNames()));
  return async (prompt) => {
    const input = await editor.read(prompt);
    if (input.kind === 'line') shell.console.log(`${prompt}${input.line}\n`);
    return input;
  };
}

/** Returns at the end of the input: false if that came in the middle of a command. */
export async function runPrompt(shell: Shell): Promise<boolean> {
  const read = isatty(0) && shell.console.isTerminal ? terminalInput(shell) : pipedInput(shell);
  let lines: string[] = [];
  for (;;) {
    shell.console.endLine();
    const input = await shell.tcl.whileAlive(
      read(lines.length > 0 ? continuationPrompt : `${shell.session.dialect.launcher}> `),
    );
    if (input.kind === 'end') break;
    lines = input.kind === 'line' ? [...lines, input.line] : [];
    const script = lines.join('\n');
    if (!(await shell.tcl.isComplete(script))) continue;
    lines = [];
    const outcome = await shell.evaluate(script);
    if (outcome.kind === 'ok' && outcome.result !== '') {
      shell.console.endLine();
      shell.console.output(`${outcome.result}\n`);
    }
  }
  if (lines.length > 0) shell.console.report(shellMessages.unfinishedInput({ start: lines[0] }));
  return lines.length === 0;
}
