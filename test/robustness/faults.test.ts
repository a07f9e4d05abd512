// What can happen to a run from outside, and what must be left when it has.

import { spawn, spawnSync } from 'node:child_process';
import { chmodSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { constants } from 'node:os';
import { setTimeout } from 'node:timers/promises';
import { describe, expect, onTestFinished, test } from 'vitest';
import { findCommand } from '../../src/host/programs.js';
import { acquireLock } from '../../src/project/lock.js';
import { adder, adderSetUp, Conversation, launcherOf, Workspace } from '../shell/workspace.js';
import { killRuns } from './kill-runs.js';

const state = ['p/vivado_hls.app', 'p/s/s.aps', 'p/s/s.directive', 'p/s/directives.tcl'];
const reopen = ['open_project p', 'open_solution s'];

function savedProject(...more: string[]): Workspace {
  const workspace = new Workspace(adder);
  const { status, stdout } = workspace.run(...adderSetUp, 'set_directive_pipeline add/terms', ...more);
  expect(status, stdout).toBe(0);
  return workspace;
}

const stateOf = (workspace: Workspace) => state.map((name) => workspace.read(name));

async function until(holds: () => boolean): Promise<void> {
  while (!holds()) await setTimeout(20);
}

test('after a kill at any moment, the project opens with its last complete state', async () => {
  expect(await killRuns(4, 1)).toEqual([]);
});

test.each(['SIGKILL', 'SIGTERM'] as const)(
  '%s in the midst of directives.tcl loses none of them',
  async (signal) => {
    const workspace = savedProject('set_directive_unroll -factor 2 add/terms');
    const before = stateOf(workspace);
    const halt = 'trace add execution set_directive_unroll enter {puts halted; gets stdin;#}';
    workspace.write('halt.tcl', [...reopen, halt, 'source p/s/directives.tcl'].join('\n'));
    const talk = workspace.start(['-f', 'halt.tcl']);
    await talk.until('halted');
    talk.child.kill(signal);
    talk.child.stdin.end();
    await talk.ended;
    expect(workspace.run(...reopen).status).toBe(0);
    expect(stateOf(workspace)).toEqual(before);
  },
);

describe('a full disk, imitated by a limit on the size of files,', () => {
  test.each([
    [0, 'set_top other'],
    [100, 'set_directive_unroll add/terms'],
    [100, 'create_clock -period 5'],
    [1500, 'export_design'],
    [1500, 'csynth_design'],
    [1500, 'csim_design'],
    [1500, 'cosim_design'],
    [1500, 'explore_design -max_runs 1 -no_cosim'],
  ])('of %i bytes stops %s, and costs nothing that was saved', (bytes, command) => {
    const workspace = savedProject(...(/^(export|cosim)/.test(command) ? ['csynth_design'] : []));
    const before = stateOf(workspace);
    workspace.wrapper = ['prlimit', `--fsize=${bytes}`];
    const { status, stdout } = workspace.run(...reopen, command);
    expect(status).toBe(1);
    expect(stdout).toMatch(/ERROR: \[HLS 200-801\] \w+ cannot write .*: file (too large|size limit)/);
    expect(stdout).not.toContain('Stack dump');
    workspace.wrapper = [];
    const left = readdirSync(workspace.path('p'), { recursive: true, encoding: 'utf8' });
    expect(left.filter((name) => /unfinished|lock|\.zip$/.test(name))).toEqual([]);
    expect(stateOf(workspace)).toEqual(before);
    expect(workspace.run(...reopen, command).status).toBe(0);
  });
});

test('a read-only folder is named, and the project is unchanged', () => {
  const workspace = savedProject();
  const before = stateOf(workspace);
  const setModes = (mode: number) => ['p', 'p/s'].forEach((name) => chmodSync(workspace.path(name), mode));
  setModes(0o555);
  onTestFinished(() => setModes(0o755));
  // Permissions bind root only once it has given up this capability.
  if (process.getuid?.() === 0) workspace.wrapper = ['setpriv', '--bounding-set=-dac_override'];
  const commands = ['open_project p', 'set_top other', 'open_solution -reset s', 'delete_project p'];
  const { stdout } = workspace.run(...commands.map((line) => `catch {${line}}`));
  expect(stdout.match(/\w+(?= is not allowed to use '.*\/p\/.*': permission denied)/g)).toEqual([
    'set_top',
    'open_solution',
    'delete_project',
  ]);
  expect(stateOf(workspace)).toEqual(before);
  setModes(0o755);
  expect(workspace.run(...reopen).status).toBe(0);
});

test('processes that make solutions of one project at the same time all succeed', async () => {
  const workspace = new Workspace(adder);
  const names = ['a', 'b', 'c'];
  const runs = names.map((name) => {
    const lines = adderSetUp.map((line) => line.replace(/^open_solution s/, `open_solution -reset ${name}`));
    workspace.write(
      `${name}.tcl`,
      [...lines, 'csynth_design'].join('\n').replace('open_project', '$& -reset'),
    );
    return workspace.start(['-f', `${name}.tcl`]);
  });
  for (const run of runs) expect(await run.ended, run.transcript).toBe(0);
  const project = workspace.read('p/vivado_hls.app');
  for (const name of [...names, 'add.c', '../../add_test.c']) expect(project).toContain(`name="${name}"`);
  expect(new Set(names.map((name) => workspace.read(`p/${name}/syn/verilog/add.v`))).size).toBe(1);
});

test("a solution opens although another solution's process is just refreshing its script", async () => {
  const workspace = savedProject();
  const releases = ['p/s/.hlsh.lock', 'p/vivado_hls.app.lock'].map((name) =>
    acquireLock(workspace.path(name), name),
  );
  workspace.write('go.tcl', 'open_project p; puts opening; open_solution s');
  const talk = workspace.start(['-f', 'go.tcl']);
  await talk.until('opening');
  await setTimeout(200);
  for (const release of releases) release();
  expect(await talk.ended, talk.transcript).toBe(0);
});

test('a second process on the same solution is told, and spoils neither the component nor the log', async () => {
  const workspace = new Workspace({
    ...adder,
    'hold.tcl': 'open_component c; set_top add; add_files add.c; puts held; gets stdin; puts resumed',
  });
  const holder = new Conversation(
    spawn(launcherOf('vitis_hls'), ['-f', 'hold.tcl'], { cwd: workspace.folder, env: workspace.environment }),
  );
  await holder.until('held');
  const before = workspace.read('c/hls.app');
  const told = `Solution 'hls' is in use by process ${holder.child.pid}`;
  expect(workspace.execute('v++', '-c', '--mode', 'hls', '--work_dir', 'c', 'add.c').stdout).toContain(told);
  expect(workspace.read('c/hls.app')).toBe(before);
  expect(workspace.runIn('vitis_hls', 'puts brief').status).toBe(0);
  holder.type('\n');
  expect(await holder.ended).toBe(0);
  expect(workspace.read('vitis_hls.log')).toBe('brief\nresumed\n');
});

describe('a signal', () => {
  /** The live processes that work in the folder, by name. */
  function processesIn({ folder }: Workspace): string[] {
    return readdirSync('/proc').flatMap((id) => {
      try {
        const isOurs = /^\d+$/.test(id) && readFileSync(`/proc/${id}/environ`, 'utf8').includes(folder);
        return isOurs ? [readFileSync(`/proc/${id}/comm`, 'utf8').trim()] : [];
      } catch {
        return [];
      }
    });
  }

  const files = {
    ...adder,
    'forks.c': '#include <stdlib.h>\nint main(void) { return system("sleep 600"); }\n',
    'slow.cpp': 'constexpr int f() { for (;;); }\nstatic_assert(f(), "");\n',
    'endless.c':
      'int add(int x) {\n#ifdef __SYNTHESIS__\n  while (x != 5) x += 2;\n#endif\n  return x;\n}\nint main(void) { return add(0); }\n',
    'large.c':
      'int add(int x) {\n  for (int i = 0; i < 2000000; i++) {\n#pragma HLS unroll\n    x = x * x + i;\n  }\n  return x;\n}\n',
  };
  const withSource = (words: string) => [
    'open_project p',
    'set_top add',
    `add_files ${words}`,
    'open_solution s',
    'set_part zynq',
  ];
  const slow = [...withSource('slow.cpp -cflags "-fconstexpr-steps=2000000000 -std=c++23"'), 'csynth_design'];

  test.each([
    ['SIGTERM', 'a program under exec', ['exec sh -c {sleep 600; true}'], 'sleep'],
    [
      'SIGINT',
      "a bench's own child",
      [...withSource('add.c'), 'add_files -tb forks.c', 'csim_design'],
      'sleep',
    ],
    ['SIGTERM', 'clang', slow, 'opt-19'],
    [
      'SIGHUP',
      'a simulator',
      [
        ...withSource('endless.c'),
        'add_files -tb endless.c',
        'config_limits -idle_cycles 2000000000',
        'csynth_design',
        'cosim_design -tool icarus',
      ],
      'vvp',
    ],
    [
      'SIGINT',
      "explore_design's workers",
      [...withSource('slow.cpp -cflags "-fconstexpr-steps=2000000000 -std=c++23"'), 'explore_design'],
      'opt-19',
    ],
  ] as const)('%s ends %s', async (signal, _, lines, awaited) => {
    const workspace = new Workspace({ ...files, 'go.tcl': lines.join('\n') });
    const talk = workspace.start(['-f', 'go.tcl']);
    await until(() => processesIn(workspace).includes(awaited));
    talk.child.kill(signal);
    expect(await talk.ended).toBe(128 + constants.signals[signal]);
    await until(() => processesIn(workspace).length === 0);
    expect(workspace.has('p/s/.hlsh.lock')).toBe(false);
  });

  test('ends what a script has left in the background, even while the compiler computes', async () => {
    const lines = ['exec sleep 600 &', ...withSource('large.c'), 'csynth_design'];
    const workspace = new Workspace({ ...files, 'go.tcl': lines.join('\n') });
    const talk = workspace.start(['-f', 'go.tcl']);
    await talk.until('Unrolling');
    expect(processesIn(workspace)).toContain('sleep');
    talk.child.kill('SIGTERM');
    await until(() => processesIn(workspace).length === 0);
  });

  test('ends a synthesis whose sources come from the cache', async () => {
    const workspace = new Workspace({
      ...files,
      'go.tcl': [...withSource('large.c'), 'csynth_design'].join('\n'),
    });
    workspace.environment.HLSH_CACHE = '';
    workspace.run(
      ...withSource('large.c'),
      'config_limits -operations 10',
      'catch csynth_design',
      'open_solution -reset s',
    );
    const talk = workspace.start(['-f', 'go.tcl']);
    await talk.until('Unrolling');
    talk.child.kill('SIGTERM');
    await talk.ended;
    expect(talk.child.signalCode).toBe('SIGTERM');
  });

  test("ends apcc's compiler", async () => {
    const workspace = new Workspace();
    // The compiler waits for ever for a writer.
    spawnSync('mkfifo', [workspace.path('waits.c')]);
    const place = { cwd: workspace.folder, env: workspace.environment };
    const talk = new Conversation(spawn(launcherOf('apcc'), ['waits.c'], place));
    await until(() => processesIn(workspace).includes('clang-19'));
    talk.child.kill('SIGTERM');
    expect(await talk.ended).toBe(143);
    await until(() => processesIn(workspace).length === 0);
  });

  test('at the prompt ends clang, and the prompt goes on', async () => {
    const workspace = new Workspace(files);
    const talk = workspace.startTerminal();
    talk.type(`${slow.join('; ')}\n`);
    await until(() => processesIn(workspace).includes('opt-19'));
    talk.type('\x03');
    await talk.until('Interrupted');
    await until(() => !processesIn(workspace).some((name) => /clang|opt/.test(name)));
    talk.type('exit 7\n');
    expect(await talk.ended).toBe(7);
  });
});

test('a bench that crashes in co-simulation is reported with its signal', () => {
  const workspace = savedProject('csynth_design');
  workspace.write(
    'add_test.c',
    'int add(int a[4]);\nint main(void) {\n  int a[4] = {0};\n  return 1 / add(a) + 7 / add(a);\n}\n',
  );
  expect(workspace.run(...reopen, 'cosim_design').stdout).toContain('was stopped by SIGFPE');
});

describe('an outside program', () => {
  /** A PATH of links, on which the program is missing or is another. */
  function replacing(workspace: Workspace, name: string, other?: string): void {
    const names = ['node', 'tclsh8.6', 'clang-19', 'clang++-19', 'opt-19', 'ld', 'iverilog', 'vvp', 'ghdl'];
    mkdirSync(workspace.path('bin'));
    for (const each of names) {
      const target = each === name ? other && findCommand([other]) : findCommand([each]);
      if (target) symlinkSync(target, workspace.path(`bin/${each}`));
    }
    workspace.environment.PATH = workspace.path('bin');
  }

  test.each([
    ['clang-19', undefined, 'csim_design', "Cannot find 'clang-19'", 'clang-19'],
    ['clang-19', 'ghdl', 'csynth_design', 'is not clang version 19', 'clang-19'],
    ['opt-19', 'clang-19', 'csynth_design', 'is not LLVM version 19', 'llvm-19'],
    ['ghdl', undefined, 'csynth_design; cosim_design -rtl vhdl', "Cannot find 'ghdl'", 'ghdl'],
    [
      'verilator',
      undefined,
      'csynth_design; cosim_design -tool verilator',
      "Cannot find 'verilator'",
      'verilator',
    ],
    ['yosys', undefined, 'csynth_design; export_design -flow syn', "Cannot find 'yosys'", 'yosys'],
    ['vvp', undefined, 'explore_design -max_runs 1', "Cannot find 'vvp'", 'iverilog'],
    ['opt-19', undefined, 'explore_design -max_runs 1', "Cannot find 'opt-19'", 'llvm-19'],
    ['iverilog', 'yosys', 'csynth_design; cosim_design -tool icarus', "it answers 'Yosys", 'iverilog'],
  ])('%s, when it is %s, is named by %s', (name, other, command, finding, wanted) => {
    const workspace = new Workspace(adder);
    replacing(workspace, name, other);
    const { status, stdout } = workspace.run(...adderSetUp, command);
    expect(status).toBe(1);
    expect(stdout).toContain(finding);
    expect(stdout).toContain(`Install Debian's package ${wanted}`);
    if (other) expect(workspace.launch(['doctor']).stdout).toMatch(new RegExp(`WRONG +${name}`));
  });
});

test('a damaged file of any kind is reported, and left as it is', () => {
  const workspace = savedProject();
  const damage = [
    (text: string) => text.slice(0, text.length >> 1),
    () => '',
    (text: string) => '\0'.repeat(text.length),
    (text: string) => `<<<<<<< ours\n${text}=======\n${text}>>>>>>> theirs\n`,
    (text: string) => text + text,
  ];
  const cases = state
    .slice(0, 3)
    .flatMap((name) => damage.map((spoil) => ({ name, text: spoil(workspace.read(name)) })));
  const lines = cases.map(({ name, text }, at) => {
    for (const each of state) workspace.write(`${at}/${each}`, each === name ? text : workspace.read(each));
    return `catch {open_project ${at}/p; open_solution s; set_top other; create_clock; set_directive_unroll add/terms}`;
  });
  const { stdout } = workspace.run(...lines);
  cases.forEach(({ name, text }, at) => {
    expect(stdout).toContain(`Cannot read '${workspace.path(`${at}/${name}`)}'`);
    expect(workspace.read(`${at}/${name}`)).toBe(text);
    expect(existsSync(workspace.path(`${at}/p/s/.hlsh.lock`))).toBe(false);
  });
});
