import { spawnSync } from 'node:child_process';
import { describe, expect, it } from 'vitest';
import { installationRoot } from '../../src/host/installation.js';
import { readIfPresent } from '../../src/project/disk.js';
import { EventStream } from '../../shell/tcl/event-stream.js';
import { parseLauncherOptions } from '../../shell/launcher-options.js';
import { launcher, Workspace } from './workspace.js';

describe('the launcher', () => {
  it.each([
    ['-f s.tcl a b', '-f s.tcl a b'],
    ['-f s.tcl -tclargs a -l b', '-f s.tcl a -l b'],
    ['-f s.tcl -- a', '-f s.tcl -- a'],
    ['s.tcl -v', 's.tcl -v'],
  ])('gives the script of "%s" the arguments "%s"', (line, argv) => {
    expect(parseLauncherOptions('hlsh', line.split(' '))).toEqual({
      script: 's.tcl',
      interactive: false,
      splash: true,
      argv: argv.split(' '),
    });
  });

  it('answers questions without writing a log', () => {
    const workspace = new Workspace();
    expect(workspace.launch(['-v']).stdout).toMatch(/^hlsh \d+\.\d+\.\d+/);
    expect(workspace.launch(['-r']).stdout).toBe(`${installationRoot}\n`);
    expect(workspace.launch(['-h']).stdout).toContain('-tclargs');
    expect(workspace.has('vivado_hls.log')).toBe(false);
  });

  it('names a bad option and a missing script', () => {
    const workspace = new Workspace({ 'build.tcl': '' });
    expect(workspace.launch(['-x'])).toMatchObject({
      status: 1,
      stdout: expect.stringContaining("option '-x'"),
    });
    expect(workspace.launch(['biuld.tcl'])).toMatchObject({
      status: 1,
      stdout: expect.stringContaining("Did you mean 'build.tcl'?"),
    });
  });

  it('says which programs are missing, and how to get them', () => {
    const { folder } = new Workspace();
    const withoutPath = (...words: string[]) =>
      spawnSync(process.execPath, [launcher, ...words], {
        cwd: folder,
        env: { PATH: folder },
        encoding: 'utf8',
      });
    expect(withoutPath('doctor')).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/MISSING +clang-19/),
    });
    expect(withoutPath('-i')).toMatchObject({ status: 1, stdout: expect.stringContaining('package tcl8.6') });
  });
});

describe('a batch run', () => {
  it('is real Tcl, with the arguments as given', () => {
    const workspace = new Workspace({
      's.tcl': 'puts "[expr 7/2] [clock format 0 -gmt 1 -format %Y] $argc [lindex $argv end] [gets stdin]"',
    });
    const { status, stdout } = workspace.launch(
      ['-nosplash', '-f', 's.tcl', '-tclargs', 'a=[1] "é $x {'],
      'typed\n',
    );
    expect([status, stdout]).toEqual([0, '3 1970 4 a=[1] "é $x { typed\n']);
  });

  it('logs Tcl, child programs and messages in order', () => {
    const workspace = new Workspace({
      's.tcl':
        'puts one; exec echo two >@stdout; puts stderr three; open_project p; exec echo four >/dev/stdout',
    });
    const { stdout, stderr } = workspace.launch(['-nosplash', 's.tcl', '-l', 'my.log']);
    expect(workspace.read('my.log')).toMatch(/^one\ntwo\nthree\nINFO: .*project.*\nfour\n$/);
    expect(stdout).toBe(workspace.read('my.log').replace('three\n', ''));
    expect(stderr).toBe('three\n');
  });

  it("exits with exit's status, and flushes open files", () => {
    const workspace = new Workspace();
    expect(workspace.run('puts [open out w] kept', 'catch {exit 7}', 'puts late')).toMatchObject({
      status: 7,
      stdout: '',
    });
    expect(workspace.read('out')).toBe('kept\n');
  });

  it('stops at the first uncaught error, and names its file and line', () => {
    const workspace = new Workspace({
      'inner.tcl': 'proc go {} {\n  foreach i {1} {\n    set_top f\n  }\n}\n',
    });
    const ours = workspace.run('source inner.tcl', 'go', 'puts late');
    expect(ours.status).toBe(1);
    expect(ours.stdout).toMatch(
      /Run 'open_project' first[^]*Stopped at inner.tcl:3.\s+Reached from run.tcl:2.\n$/,
    );
    expect(workspace.run('', 'expr {1/0}').stdout).toMatch(/divide by zero\n.*Stopped at run.tcl:2/);
    expect(workspace.run('', '', 'opn_project p').stdout).toMatch(/'open_project'\?\n.*Stopped at run.tcl:3/);
  });

  it('lets commands be caught, traced, renamed and abbreviated', () => {
    const { stdout, status } = new Workspace().run(
      'puts [catch {no_such_command} why]:$why',
      'trace add execution list_part enter {apply {args {puts traced}}}',
      'list_p',
      'rename list_core cores',
      'puts [cores -ty=connector]',
    );
    expect(status).toBe(0);
    expect(stdout).toBe(
      '1:invalid command name "no_such_command"\ntraced\nFIFO FIFO_BRAM FIFO_LUTRAM FIFO_SRL\n',
    );
  });

  it('ends Tcl and frees the solution when it is terminated', async () => {
    const workspace = new Workspace({
      's.tcl': 'open_project p; open_solution s; puts "spinning [pid]."; while 1 {}',
    });
    const run = workspace.start(['s.tcl']);
    await run.until('spinning ');
    const tcl = Number.parseInt(await run.until('.'));
    run.child.kill('SIGTERM');
    expect(await run.ended).toBe(143);
    const state = (): string => readIfPresent(`/proc/${tcl}/stat`) ?? 'gone';
    await expect.poll(state, { timeout: 60_000 }).toMatch(/^gone$|\) Z /);
    expect(workspace.has('p/s/.hlsh.lock')).toBe(false);
  });
});

describe('piped input', () => {
  it('takes commands of several lines, and goes on after an error with the project open', () => {
    const output = new Workspace().enter(
      'open_project p',
      'if 1 {',
      '  expr 6*7',
      '}',
      'nonsense',
      'open_solution s',
    );
    expect(output).toMatch(/> }\n42\n[^]*invalid command name "nonsense"[^]*Creating and opening solution/);
  });

  it('fails when it ends inside a command', () => {
    const { status, stdout } = new Workspace().launch([], 'if 1 {\n');
    expect([status, stdout]).toEqual([
      1,
      expect.stringContaining("ends inside the command that starts 'if 1 {'"),
    ]);
  });

  it('starts in the active solution of -p', () => {
    const workspace = new Workspace();
    workspace.run('open_project p', 'open_solution first', 'open_solution second');
    expect(workspace.launch(['-p', 'p'], 'create_clock -period 3\n').status).toBe(0);
    expect(workspace.read('p/second/second.aps')).toContain('period="3"');
  });
});

it('finds events however the stream is cut', () => {
  const bytes = Buffer.from('a\x1eb\x1emark["é"]\nc\x1e\x1emark["x","y"]\n');
  for (let cut = 0; cut <= bytes.length; cut++) {
    const stream = new EventStream('\x1emark');
    const pieces = [...stream.push(bytes.subarray(0, cut)), ...stream.push(bytes.subarray(cut))];
    expect(
      pieces.map((piece) => (Array.isArray(piece) ? `<${piece.join()}>` : piece.toString())).join(''),
    ).toBe('a\x1eb<é>c\x1e<x,y>');
  }
});
