// Names, paths, flags and descriptions stay text, wherever they are written or passed.

import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, readdirSync, renameSync, rmSync, symlinkSync } from 'node:fs';
import { dirname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { XMLValidator } from 'fast-xml-parser';
import { expect, test } from 'vitest';
import { quoteWord } from '../../src/directives/tcl-words.js';
import { unzip } from '../export/unzip.js';
import { adder, adderSetUp, type Finished, Workspace } from '../shell/workspace.js';

/** If any of Tcl, a shell or make were to evaluate this, a file `ran` would appear. */
const odd = `é日😀 [exec touch ran] $(touch ran) \`touch ran\` $HOME;'"{<&#`;
const command = (...words: string[]) => words.map(quoteWord).join(' ');

const design = `#include "sizes.h"
void top(const int *x, int *größe, int gain$) {
#pragma HLS interface m_axi port=x depth=4 offset=slave
  int sum = 0;
  for (int i = 0; i < TERMS; i++) sum += x[i];
  *größe = sum * gain$;
}
#ifndef __SYNTHESIS__
#include <string.h>
int main(int count, char **words) {
  int x[] = {1, 2, 3, 4}, y;
  top(x, &y, 3);
  return y != 30 || count != 2 || strcmp(words[1], "$(touch ran);") || strcmp(NAME, "\`touch ran\`");
}
#endif
`;

function filesBelow(workspace: Workspace): string[] {
  return readdirSync(workspace.folder, { recursive: true, encoding: 'utf8' });
}

function expectNothingRan(workspace: Workspace): void {
  expect(filesBelow(workspace).filter((name) => /(^|\/)ran$/.test(name))).toEqual([]);
}

test('odd paths, names and descriptions go through every step, and through script.tcl', () => {
  const [folder, project, solution, source] = ['in', 'p', 's', 'top'].map((name) => `${name} ${odd}`);
  const workspace = new Workspace({
    [`${folder}/${source}.c`]: design,
    [`${folder}/my $inc [1]/sizes.h`]: '#define TERMS 4\n',
    [`${folder}/banner.txt`]: `*/ \`include "ran"\nendmodule \\\nsynthesis translate_off ${odd}\n`,
  });
  const flags = `'-Imy $inc [1]' '-DNAME="\`touch ran\`"'`;
  const text = `${odd} ]]> */ --\n\\`;
  const argv = ['-argv', "'$(touch ran);'"];
  const first = workspace.run(
    command('cd', folder),
    command('open_project', project),
    'set_top top',
    command('add_files', `${source}.c`, '-cflags', flags),
    command('add_files', '-tb', `${source}.c`, '-cflags', flags),
    command('open_solution', solution),
    'set_part zynq',
    command('create_clock', '-name', text),
    command('config_rtl', '-header', 'banner.txt', '-prefix', text),
    command('config_export', '-description', text, '-display_name', text, '-taxonomy', text),
    command('set_directive_interface', '-mode', 's_axilite', '-bundle', text, '-name', text, 'top', 'gain$'),
    command('csim_design', ...argv),
    'csynth_design',
    command('cosim_design', '-exact', '-rtl', 'vhdl', ...argv),
    command('cosim_design', '-exact', ...argv),
    command('export_design', '-output', `${odd}.zip`),
  );
  expect(first.status, first.stdout).toBe(0);

  const entries = unzip(workspace.path(`${folder}/${odd}.zip`));
  for (const name of entries.keys()) expect(name).toMatch(/^\w[\w/]*(\.\w+)?$/);
  expect(entries.get('component.xml')).toContain('$HOME;&apos;&quot;{&lt;&amp;#');
  // The vendor's transaction.xml is a plain table.
  const xml = filesBelow(workspace).filter((name) => /(?<!transaction)\.(xml|app|aps|directive)$/.test(name));
  expect(xml.length).toBeGreaterThan(5);
  for (const name of xml) expect(XMLValidator.validate(workspace.read(name)), name).toBe(true);
  const drivers = filesBelow(workspace).filter((name) => /drivers.*(?<!sinit)\.c$/.test(name));
  const compiled = spawnSync('clang-19', ['-fsyntax-only', ...drivers], {
    cwd: workspace.folder,
    encoding: 'utf8',
  });
  expect(compiled).toMatchObject({ status: 0, stderr: '' });

  // Only the two scripts are left to say what the solution was.
  const own = `${folder}/${project}/${solution}`;
  for (const name of [
    `${folder}/${project}/vivado_hls.app`,
    `${own}/${solution}.aps`,
    `${own}/${solution}.directive`,
    `${folder}/${odd}.zip`,
  ])
    rmSync(workspace.path(name));
  const again = workspace.run(command('cd', folder), command('source', `${project}/${solution}/script.tcl`));
  expect(again.status, again.stdout).toBe(0);
  expect(unzip(workspace.path(`${folder}/${odd}.zip`))).toEqual(entries);
  expectNothingRan(workspace);
});

test("no name of a project or solution leads -reset or delete to the user's files", () => {
  const own = {
    ...adder,
    'notes/notes.log': 'a',
    'board/syn/verilog/board.v': 'b',
    'debugged/.debug/trace': 'c',
    'plain/plain.txt': 'd',
    'p/kept.txt': 'e',
    'study/explore/results.csv': 'f',
    'trip/explore/journal.txt': 'g',
  };
  const workspace = new Workspace(own);
  symlinkSync('../board', workspace.path('p/link'));
  const solutions = [
    '.',
    '..',
    '../board',
    workspace.path('board'),
    'p/..',
    'notes',
    'board',
    'debugged',
    'plain',
    'link',
    'study',
    'trip',
    '*',
  ];
  const onSolutions = solutions.flatMap((name) =>
    [['open_solution', '-reset'], ['open_solution', '-reset'], ['delete_solution']].map((words) =>
      command(...words, name),
    ),
  );
  const projects = ['.', 'p', 'p/..', 'board', 'p/link', '*'];
  const lines = projects.flatMap((name) => [
    command('delete_project', name),
    command('open_project', '-reset', name),
    ...(name === '.' || name === 'p' ? onSolutions : []),
    command('delete_project', name),
  ]);
  const { stdout } = workspace.run(...lines.map((line) => `catch {${line}}`));
  expect(stdout).toContain('Opening and resetting solution');
  expect(stdout).not.toContain('Internal error');
  for (const [name, text] of Object.entries(own)) expect(workspace.read(name), name).toBe(text);
});

test("a solution cannot take the name of one of the project's own files", () => {
  const names = ['vivado_hls.app.lock', 'hls.app', '.hlsh-unfinished', '.s.explore', '.apc'];
  const attempts = names.map((name) => `catch {open_solution ${name}}`);
  const { status, stdout } = new Workspace().run('open_project p', ...attempts, 'open_solution s');
  for (const name of names) expect(stdout).toContain(`'${name}' cannot be the name of a solution.`);
  expect(status, stdout).toBe(0);
});

test('a project behind a link is deleted, and the link stays', () => {
  const workspace = new Workspace();
  mkdirSync(workspace.path('far'));
  symlinkSync('far', workspace.path('p'));
  const { status, stdout } = workspace.run('open_project p', 'open_solution s', 'delete_project p');
  expect(status, stdout).toBe(0);
  expect(readdirSync(workspace.path('p'))).toEqual([]);
});

test("the temporary folder's name reaches no shell through Icarus or Yosys", () => {
  const workspace = new Workspace(adder);
  const folder = workspace.path('my $(touch ran) files');
  mkdirSync(folder);
  workspace.environment.TMPDIR = folder;
  const steps = ['csynth_design', 'cosim_design -tool icarus', 'export_design -flow syn'];
  const { status, stdout } = workspace.run(...adderSetUp, ...steps);
  expect(status, stdout).toBe(0);
  expectNothingRan(workspace);
});

test("a black box's odd file name breaks neither simulator nor the zip", () => {
  const workspace = new Workspace();
  cpSync(fileURLToPath(new URL('../black-box/designs', import.meta.url)), workspace.folder, {
    recursive: true,
  });
  const name = `.${odd}\\mix.v`;
  renameSync(workspace.path('mix.v'), workspace.path(name));
  workspace.write(
    'mix.json',
    workspace.read('mix.json').replace('"mix.v"', () => JSON.stringify(name)),
  );
  const { status, stdout } = workspace.run(
    'open_project p; set_top top; add_files -blackbox {mix.json drain.json}',
    'add_files top.cpp -cflags -DTOP=top; add_files -tb top.cpp -cflags -DTOP=top',
    'open_solution s; set_part zynq; csynth_design',
    'cosim_design -tool icarus; cosim_design -tool verilator; export_design -output ip.zip',
  );
  expect(status, stdout).toBe(0);
  const packed = [...unzip(workspace.path('ip.zip')).keys()].filter((each) => each.endsWith('mix.v'));
  expect(packed.map(dirname)).toEqual(['hdl/verilog', 'hdl/vhdl']);
  expectNothingRan(workspace);
});

test('odd paths go through write_ini, v++, vitis-run, Verilator, explore_design and the viewer', () => {
  const [folder, source, component] = ['in', 'a,b', 'c'].map((name) => `${name} ${odd}`);
  const text = `</script><!-- ${odd}`;
  const workspace = new Workspace({
    [`${folder}/${source}.c`]: `// ${text}\n${adder['add.c'].replace('i < 4', 'i < TERMS')}`,
    [`${folder}/add_test.c`]: adder['add_test.c'],
  });
  const passes = ({ status, stdout }: Finished): void => expect(status, stdout).toBe(0);
  passes(
    workspace.runIn(
      'vitis_hls',
      command('cd', folder),
      command('open_component', `first ${odd}`),
      command('add_files', `${source}.c`, '-cflags', '-DTERMS=4'),
      'add_files -tb add_test.c; set_top add; set_part zynq; create_clock',
      command('config_export', '-description', text),
      'explore_design -max_runs 2 -jobs 1',
      'write_ini hls.cfg',
    ),
  );
  const words = ['--mode', 'hls', '--config', `${folder}/hls.cfg`, '--work_dir', component];
  passes(workspace.execute('v++', '-c', ...words));
  passes(workspace.execute('vitis-run', '--csim', ...words));
  passes(workspace.execute('vitis-run', '--cosim', ...words, '--hls.cosim.tool', 'verilator'));
  passes(workspace.launch(['-p', component, '-f', '/dev/null']));

  expect(XMLValidator.validate(workspace.read(`${component}/hls/impl/ip/component.xml`))).toBe(true);
  const rows = workspace.read(`${folder}/first ${odd}/hls/explore/results.csv`).trimEnd().split('\n');
  expect(rows.map((row) => row.split(',')[0])).toEqual(['point', '0', '1']);
  const page = workspace.read(`${component}/hls/syn/report/index.html`);
  expect(page).toContain('\\u003c/script>\\u003c!--');
  for (const each of [page, workspace.read(`${component}/index.html`)]) expect(each).not.toContain('{<&');
  expectNothingRan(workspace);
});
