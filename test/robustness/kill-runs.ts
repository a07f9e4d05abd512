// Kills a script that changes a project and runs its steps, and then looks at what is left. An unharmed run
// first shows the state after each command. A killed one must leave each part of the state as it was after
// the last command that finished, or after the next.

import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { installationRoot } from '../../src/host/installation.js';
import { solutionLayout } from '../../src/project/layout.js';
import { Project } from '../../src/project/project.js';
import { readSolution } from '../../src/project/solution-state.js';
import { Random } from '../random.js';

const launcher = join(installationRoot, 'bin', 'vivado_hls');
const environment = { ...process.env, SOURCE_DATE_EPOCH: '0' };

const source = `int add(int a[4]) {
  int sum = 0;
terms:
  for (int i = 0; i < 4; i++) sum += a[i];
  return sum;
}
int main(void) {
  int a[4] = {1, 2, 3, 4};
  return add(a) != 10;
}
`;

const commands = [
  'open_project p',
  'set_top add',
  'add_files add.c',
  'add_files -tb add.c',
  'open_solution s',
  'set_part xc7z020clg400-1',
  'create_clock -period 8',
  'set_directive_pipeline add/terms',
  'set_directive_interface -mode s_axilite add',
  'set_directive_array_partition add a',
  'config_rtl -reset all',
  'source p/s/directives.tcl',
  'csim_design',
  'csynth_design',
  'cosim_design',
  'export_design',
  'set_directive_pipeline -remove add/terms',
  'open_solution other',
  'delete_solution other',
  'open_solution -reset s',
  'open_project -reset p',
  'close_project',
];

function stateOf(folder: string): unknown[] {
  const project = Project.open(join(folder, 'p'), 'vivado_hls.app');
  const { constraints, directives } = readSolution(
    project,
    's',
    solutionLayout(project.folder, 's'),
    () => undefined,
  );
  return [project.contents, project.solutions.names, constraints, directives];
}

/** The files that people and other tools take from synthesis and export. */
function resultsOf(folder: string): Map<string, Buffer> {
  const solution = join(folder, 'p', 's');
  const names = existsSync(solution) ? readdirSync(solution, { recursive: true, encoding: 'utf8' }) : [];
  const results = names.filter(
    (name) => /^(syn|impl)\/(.*\/)?[^./][^/]*$/.test(name) && statSync(join(solution, name)).isFile(),
  );
  return new Map(results.map((name) => [name, readFileSync(join(solution, name))]));
}

function prepare(folder: string, after: (at: number) => string): string {
  mkdirSync(folder);
  writeFileSync(join(folder, 'add.c'), source);
  const lines = commands.map((command, at) => `${command}\n${after(at + 1)}\n`);
  writeFileSync(join(folder, 'run.tcl'), `${after(0)}\n${lines.join('')}`);
  writeFileSync(join(folder, 'open.tcl'), 'open_project p\nopen_solution s\n');
  return folder;
}

interface Reference {
  /** After each number of commands. */
  states: unknown[][];
  results: Map<string, Buffer>[];
  milliseconds: number[];
}

function runUnharmed(parent: string): Reference {
  const keep = (at: number): string =>
    `puts "ended [clock microseconds]"; file mkdir ${at}; catch {file copy p ${at}}; puts "began [clock microseconds]"`;
  const cwd = prepare(join(parent, 'unharmed'), keep);
  const { status, stdout } = spawnSync(launcher, ['-f', 'run.tcl'], {
    cwd,
    env: environment,
    encoding: 'utf8',
  });
  if (status !== 0) throw new Error(stdout);
  const spans = [...stdout.matchAll(/^began (\d+)$[^]*?^ended (\d+)$/gm)];
  return {
    results: [...commands, ''].map((_, at) => resultsOf(join(cwd, String(at)))),
    states: [...commands, ''].map((_, at) => stateOf(join(cwd, String(at)))),
    milliseconds: spans.map(([, began, ended]) => (Number(ended) - Number(began)) / 1000),
  };
}

/** Kills the whole run some time after it begins a command. Gives the number of commands that finished. */
async function runAndKill(cwd: string, command: number, delay: number): Promise<number> {
  const child = spawn(launcher, ['-f', 'run.tcl'], { cwd, env: environment, detached: true });
  let [output, isKilled] = ['', false];
  child.stdout.on('data', (chunk: Buffer) => {
    output += chunk.toString();
    if (isKilled || !output.includes(`after ${command}\n`)) return;
    isKilled = true;
    // A timer is too coarse for the quick commands.
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, delay);
    process.kill(-child.pid!, 'SIGKILL');
  });
  await once(child, 'close');
  return readdirSync(cwd).filter((name) => name.startsWith('after')).length - 1;
}

function faultOf(folder: string, finished: number, { states, results }: Reference): string | undefined {
  const left = `${folder}-left`;
  cpSync(folder, left, { recursive: true });
  const opened = spawnSync(launcher, ['-f', 'open.tcl'], { cwd: folder, encoding: 'utf8' });
  if (opened.status !== 0 || opened.stdout.includes('WARNING'))
    return `it does not open cleanly:\n${opened.stdout}`;
  const isKnown = (part: unknown, at: number): boolean =>
    states.slice(finished, finished + 2).some((state) => isDeepStrictEqual(state[at], part));
  const strange = stateOf(left).find((part, at) => !isKnown(part, at));
  if (strange) return `it holds ${JSON.stringify(strange)}`;
  const isWhole = ([name, bytes]: [string, Buffer]): boolean =>
    results.slice(finished, finished + 2).some((files) => files.get(name)?.equals(bytes));
  const [torn] = [...resultsOf(left)].find((file) => !isWhole(file)) ?? [];
  return torn && `${torn} is not whole`;
}

/** Gives what went wrong. `onKill` hears the command that each kill fell in. */
export async function killRuns(
  count: number,
  seed: number,
  onKill?: (command: string) => void,
): Promise<string[]> {
  const parent = mkdtempSync(join(tmpdir(), 'hlsh-kills-'));
  const [random, reference] = [new Random(seed), runUnharmed(parent)];
  const faults: string[] = [];
  for (let run = 0; run < count; run++) {
    const mark = (at: number): string => `close [open after${at} w]; puts "after ${at}"`;
    const folder = prepare(join(parent, String(run)), mark);
    // The run never ends by itself, so every kill hits.
    writeFileSync(join(folder, 'run.tcl'), 'gets stdin\n', { flag: 'a' });
    const command = random.below(commands.length);
    const finished = await runAndKill(
      folder,
      command,
      (reference.milliseconds[command] * random.below(1000)) / 1000,
    );
    const during = commands.at(finished) ?? 'the end';
    onKill?.(during);
    const fault = faultOf(folder, finished, reference);
    if (fault) faults.push(`After a kill in '${during}', in ${folder}, ${fault}`);
  }
  if (faults.length === 0) rmSync(parent, { recursive: true });
  return faults;
}
