import { mkdirSync, readdirSync, symlinkSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { adder, adderSetUp, Workspace } from '../shell/workspace.js';

const open = ['open_project p', 'open_solution s'];
const replay = 'rename csynth_design {}; proc csynth_design {} {}; source p/s/script.tcl';

describe('a project', () => {
  it('lasts between processes, and never doubles a file or directive', () => {
    const workspace = new Workspace(adder);
    workspace.run(...adderSetUp, 'set_directive_pipeline add/terms', 'config_rtl -reset all');
    workspace.run(
      ...open,
      'add_file -tb ./add_test.c -cflags -DAGAIN',
      'set_directive_pipeline -II 2 add/terms',
      'config_rtl -reset_async',
      'set_clock_uncertainty 12.5% default',
    );
    expect(workspace.commandsIn('p/s/script.tcl')).toEqual([
      'open_project p',
      'set_top add',
      'add_files add.c',
      'add_files -tb add_test.c -cflags "-DAGAIN"',
      'open_solution "s"',
      'set_part {xc7z020-clg400-1}',
      'create_clock -period 10 -name default',
      'config_rtl -reset all -reset_async',
      'set_clock_uncertainty 12.5% default',
      'source "./p/s/directives.tcl"',
      'csynth_design',
    ]);
    expect(workspace.commandsIn('p/s/directives.tcl')).toEqual(['set_directive_pipeline -II 2 "add/terms"']);
    expect(workspace.read('p/vivado_hls.app')).toContain('name="../../add_test.c" sc="0" tb="1"');
  });

  it("keeps every solution's script current", () => {
    const workspace = new Workspace(adder);
    workspace.run(...open, 'open_solution other', 'add_files "add.c add_test.c"');
    expect(workspace.commandsIn('p/s/script.tcl')).toEqual(
      expect.arrayContaining(['add_files add.c', 'add_files add_test.c']),
    );
  });

  it('keeps odd text as text, in XML and through a replay', () => {
    const name = 'a [exit 9] $b {"é&<.c';
    const workspace = new Workspace({ [name]: '' });
    const description = 'one\\ntwo \\[exit 9\\] &amp;';
    workspace.run(...open, 'add_files [lindex [glob a*] 0]', `config_export -description "${description}"`);
    const before = [workspace.read('p/vivado_hls.app'), workspace.read('p/s/s.aps')];
    expect(before[0]).toContain('a [exit 9] $b {&quot;é&amp;&lt;.c');
    expect(before[1]).toContain('one&#10;two [exit 9] &amp;amp;');
    expect(
      workspace.run(...open, 'close_project', 'file delete p/vivado_hls.app p/s/s.aps', replay).status,
    ).toBe(0);
    expect([workspace.read('p/vivado_hls.app'), workspace.read('p/s/s.aps')]).toEqual(before);
  });

  it("opens in the vendor's form, and keeps what it does not know", () => {
    const workspace = new Workspace({
      ...adder,
      'p/vivado_hls.app': `<?xml version="1.0"?>\r\n<project xmlns="com.autoesl.autopilot.project" name="old" top="add">
        <libraryFlag/><files xmlns=""><file name="../../add_test.c" tb="1" cflags=" -I../../inc -Wno-unknown-pragmas"/>
        <file name="add.c" tb="false" cflags=""/></files>
        <solutions><solution name="s" status=""/><solution name="s" status="active"/></solutions></project>`,
      'p/s/s.aps': `<solution><config><schedule model="add"/><config_bind effort="high" novel="1"/></config>
        <dialogs ask="true"/><targetInfo><TargetInfo value="xcvu9p:flgb2104:-1-e"/></targetInfo>
        <clockList><clock default="false" name="default" period="4ns"/></clockList></solution>`,
      'p/s/s.directive': `<AutoPilot:ProjectResources xmlns:AutoPilot="x"><sourceFile name="">
        <directive functionName="add" label=""><pragma name="ARRAY_PARTITION"><option name="variable" value="a"/>
        <option name="cyclic" value="" positionalBoolean="type"/><option name="factor" value="2"/></pragma></directive>
        <directive functionName="add" label=""><pragma name="NOVEL"/></directive></sourceFile></AutoPilot:ProjectResources>`,
    });
    const { stdout } = workspace.run(...open, 'config_bind -min_op mul', 'set_directive_inline add');
    expect(stdout).toMatch(/unknown option 'novel'[^]*'NOVEL' is not known/);
    expect(workspace.commandsIn('p/s/script.tcl').slice(1, 8)).toEqual([
      'set_top add',
      'add_files add.c',
      'add_files -tb add_test.c -cflags "-Iinc -Wno-unknown-pragmas"',
      'open_solution "s"',
      'set_part {xcvu9pflgb2104-1-e}',
      'create_clock -period 4ns -name default',
      'config_bind -effort high -min_op mul',
    ]);
    expect(workspace.commandsIn('p/s/directives.tcl')[0]).toBe(
      'set_directive_array_partition -type cyclic -factor 2 "add" a',
    );
    expect(workspace.read('p/s/s.aps')).toMatch(
      /<schedule model="add"\/>[^]*novel="1"[^]*<dialogs ask="true"\/>/,
    );
    expect(workspace.read('p/s/s.directive')).toContain('NOVEL');
    expect(workspace.read('p/vivado_hls.app')).toContain('<libraryFlag/>');
  });

  it('reports a damaged file, and leaves it as it is', () => {
    const workspace = new Workspace({ 'p/vivado_hls.app': '<project><files></project>' });
    expect(workspace.run('open_project p')).toMatchObject({
      status: 1,
      stdout: expect.stringContaining('Cannot read'),
    });
    expect(workspace.read('p/vivado_hls.app')).toBe('<project><files></project>');
  });

  it('lets two processes share it, but not one solution', async () => {
    const workspace = new Workspace();
    const first = workspace.start(['-i']);
    first.type('open_project p; open_solution s\n');
    await first.until('opening solution');
    expect(workspace.enter(...open, 'delete_project p', 'open_project p; open_solution other')).toMatch(
      /Solution 's' is in use by process \d+[^]*is in use[^]*opening solution/,
    );
    first.type('set_top later\n');
    first.type('puts [string toupper saved]\n');
    await first.until('SAVED');
    expect(workspace.read('p/vivado_hls.app')).toMatch(/top="later"[^]*name="s"[^]*name="other"/);
    first.child.kill('SIGKILL');
    await first.ended;
    expect(workspace.run(...open).status).toBe(0);
  });
});

describe('an edited directives.tcl', () => {
  const edited = '# mine\nset_directive_unroll add/terms\n';
  function editedWorkspace(): Workspace {
    const workspace = new Workspace(adder);
    workspace.run(...adderSetUp, 'set_directive_pipeline add/terms');
    workspace.write('p/s/directives.tcl', edited);
    return workspace;
  }

  it('replaces the directives when it is replayed, and stays in place', () => {
    const workspace = editedWorkspace();
    expect(workspace.run(replay).status).toBe(0);
    expect(workspace.read('p/s/s.directive').match(/pragma name="\w+"/g)).toEqual(['pragma name="UNROLL"']);
    expect(workspace.read('p/s/directives.tcl')).toBe(edited);
  });

  it('survives -reset and deletion', () => {
    const workspace = editedWorkspace();
    workspace.run('open_project -reset p', 'open_solution -reset s', 'delete_solution s', 'delete_project p');
    expect(readdirSync(workspace.path('p'), { recursive: true })).toEqual(['s', 's/directives.tcl']);
    expect(workspace.read('p/s/directives.tcl')).toBe(edited);
  });

  it('can still be read after other directives, and is copied before it is rewritten', () => {
    const workspace = editedWorkspace();
    const { stdout } = workspace.run(...open, 'set_directive_inline add', 'source p/s/directives.tcl');
    expect(stdout).toContain('directives.tcl.bak');
    expect(workspace.read('p/s/directives.tcl.bak')).toBe(edited);
    expect(workspace.commandsIn('p/s/directives.tcl')).toEqual([
      'set_directive_inline "add"',
      'set_directive_unroll "add/terms"',
    ]);
  });
});

describe('resetting and deleting', () => {
  it('forget the stored state, but a script may still read directives.tcl', () => {
    const workspace = new Workspace(adder);
    workspace.run(...adderSetUp, 'set_directive_pipeline add/terms');
    const reset = ['open_project -reset p', 'open_solution -reset s'];
    workspace.run(...reset, 'source p/s/directives.tcl');
    expect(workspace.read('p/s/s.directive')).toContain('PIPELINE');
    workspace.run(...reset);
    expect(workspace.commandsIn('p/s/script.tcl')).toEqual([
      'open_project p',
      'open_solution "s"',
      'csynth_design',
    ]);
    expect(workspace.commandsIn('p/s/directives.tcl')).toEqual([]);
  });

  it('remove all that the tool wrote', () => {
    const workspace = new Workspace(adder);
    expect(workspace.run(...adderSetUp, 'csim_design', 'delete_project p', 'delete_project p').status).toBe(
      0,
    );
    expect(workspace.has('p')).toBe(false);
  });

  it("remove nothing of the user's", () => {
    const workspace = new Workspace({ 'data/input.txt': '' });
    workspace.run(...open);
    const mine = [
      'p/main.c',
      'p/s/notes.txt',
      'p/s/sim/my_bench.v',
      'p/s/csim/build/golden.dat',
      'p/src/syn/report/a',
    ];
    for (const name of [...mine, 'p/s/syn/report/csynth.xml']) workspace.write(name, '');
    mkdirSync(workspace.path('p/s/impl'));
    symlinkSync(workspace.path('data'), workspace.path('p/s/impl/ip'));
    const output = workspace.enter(
      'open_project p; add_files -tb p/s/csim/build/golden.dat; open_solution -reset s; csim_design',
      'open_solution -reset src',
      'open_solution -reset ..',
      'delete_solution ../data',
      'delete_solution src',
      'delete_project data',
      'delete_project p',
    );
    expect(output.match(/(?<=ERROR: \[HLS 200-)\d+/g)).toEqual(['135', '125', '124', '124', '126']);
    expect([...mine, 'data/input.txt'].filter((name) => !workspace.has(name))).toEqual([]);
    expect(['p/s/syn', 'p/vivado_hls.app'].filter((name) => workspace.has(name))).toEqual([]);
  });
});
