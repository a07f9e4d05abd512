import { expect, it } from 'vitest';
import { adder, adderSetUp, Workspace, type Conversation } from './workspace.js';

const prompt = 'vivado_hls> ';
const [up, controlC, controlD, controlU] = ['\x1b[A', '\x03', '\x04', '\x15'];

async function start(workspace: Workspace): Promise<Conversation> {
  const terminal = workspace.startTerminal();
  await terminal.until(prompt);
  return terminal;
}

/** Returns what is printed before the next prompt. */
async function enter(terminal: Conversation, line: string): Promise<string> {
  terminal.type(`${line}\r`);
  await terminal.until('\n');
  return terminal.until(prompt);
}

/** Tab counts as a key only when it does not come in one piece with other text. */
async function complete(terminal: Conversation, typed: string, added: string): Promise<void> {
  terminal.type(typed);
  await terminal.until(typed);
  terminal.type('\t');
  expect(await terminal.until(added)).toBe(added);
}

async function clearLine(terminal: Conversation): Promise<void> {
  terminal.type(controlU);
  await terminal.until(prompt);
}

it('completes commands, options, values, parts and files', async () => {
  const terminal = await start(new Workspace({ 'sources/my filter.c': '' }));
  await complete(terminal, 'open_p', 'roject ');
  await complete(terminal, '-r', 'eset ');
  expect(await enter(terminal, 'p')).toContain('Creating and opening project');
  await complete(terminal, 'add_files sou', 'rces/');
  await complete(terminal, 'm', 'y\\ filter.c ');
  expect(await enter(terminal, '')).toContain("Adding design file 'sources/my filter.c'");
  await complete(terminal, 'set_part xc7z02', '0clg400-1 ');
  await clearLine(terminal);
  await complete(terminal, 'puts [cosim_design -tool veri', 'lator ');
});

it('completes the names of functions and loops', async () => {
  const terminal = await start(new Workspace(adder));
  await enter(terminal, adderSetUp.join('; '));
  await complete(terminal, 'set_top a', 'dd ');
  await clearLine(terminal);
  await complete(terminal, 'set_directive_pipeline -II 2 add/', 'terms ');
});

it('keeps its history between runs, takes several lines, and colours errors', async () => {
  const workspace = new Workspace();
  const first = await start(workspace);
  first.type('if 1 {\r');
  await first.until('\n');
  await first.until('> ');
  expect(await enter(first, 'expr {5 * 5} }')).toContain('25');
  await enter(first, 'nonsense');
  expect(first.transcript).toContain('\x1b[1;31mERROR:');
  await enter(first, 'expr {6 * 7}');
  first.type(controlD);
  expect(await first.ended).toBe(0);
  expect(workspace.read('vivado_hls.log')).toContain(`\nERROR: [HLS 200-40]`);

  const second = await start(workspace);
  second.type(up);
  await second.until('expr {6 * 7}');
  expect(await enter(second, '')).toContain('42');
});

it('returns to the prompt on Ctrl-C, with the project still open', async () => {
  const spinningBench = '#include <stdio.h>\nint main(void) { puts("RUNNING"); fflush(stdout); for (;;); }\n';
  const workspace = new Workspace({ ...adder, 'add_test.c': spinningBench });
  const terminal = await start(workspace);
  await enter(terminal, adderSetUp.join('; '));

  terminal.type('half a line');
  await terminal.until('half a line');
  terminal.type(controlC);
  await terminal.until(prompt);

  const announce = 'puts [string toupper running]';
  for (const command of [
    `${announce}; while 1 {catch {while 1 {}}}`,
    `${announce}; vwait never`,
    'exec sh -c {echo running | tr a-z A-Z; exec sleep 1000} >@stdout',
    'while 1 {catch csim_design}',
  ]) {
    terminal.type(`${command}\r`);
    await terminal.until('RUNNING');
    terminal.type(controlC);
    expect(await terminal.until(prompt)).toContain('Interrupted.');
  }

  expect(await enter(terminal, 'create_clock -period 7')).toContain('period of 7ns');
  expect(await enter(terminal, '[interp create] eval {after 300; expr 8 * 8}')).toContain('64');
  terminal.type('exit 5\r');
  expect(await terminal.ended).toBe(5);
});
