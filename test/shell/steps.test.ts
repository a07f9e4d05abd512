import { cpSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { installationRoot } from '../../src/host/installation.js';
import { adder, adderSetUp, Workspace } from './workspace.js';

const examples = join(installationRoot, 'examples');

it.each(readdirSync(examples))('takes the example %s through all four steps', (name) => {
  const workspace = new Workspace();
  cpSync(join(examples, name), workspace.folder, { recursive: true });
  const { status, stdout } = workspace.launch(['-f', 'run_hls.tcl']);
  expect(stdout).not.toMatch(/^(WARNING|ERROR)/m);
  expect(status).toBe(0);
  expect(workspace.read(`${name}_project/solution1/sim/report/${name}_cosim.rpt`)).toMatch(
    /Verilog\|\s*Pass/,
  );
  expect(workspace.has(`${name}_project/solution1/impl/ip/xilinx_com_hls_${name}_1_0.zip`)).toBe(true);
});

it('says which command is missing', () => {
  const lines = ['open_project p', 'open_solution s', 'add_files add.c', 'set_top add'].flatMap((line) => [
    'csynth_design',
    line,
  ]);
  const output = new Workspace(adder).enter(
    ...lines,
    'csynth_design',
    'csim_design',
    'cosim_design',
    'export_design',
  );
  const missing = [...output.matchAll(/Run '?([a-z_]+(?: -tb)?)'? /g)].map((match) => match[1]);
  expect(missing).toEqual([
    ...['open_project', 'open_solution', 'add_files', 'set_top', 'set_part'],
    ...['add_files -tb', 'csynth_design', 'csynth_design'],
  ]);
});

it("gives the bench the script's arguments, environment and include folders", () => {
  const workspace = new Workspace({
    'work/headers/value.h': '#define VALUE "from a header"\n',
    'work/bench.c': `#include <stdio.h>\n#include <stdlib.h>\n#include "value.h"
      int main(int count, char **words) { printf("%s|%s|%s|%s\\n", words[1], getenv("SET"), VALUE, TEXT); return count - 3; }`,
  });
  const { status, stdout } = workspace.run(
    'open_project p; set_top f; open_solution s; cd work; set env(SET) {in Tcl}',
    `add_files -tb bench.c -cflags {-Iheaders '-DTEXT="$(not run)"'}`,
    'csim_design -argv {"one word" two} -mflags -j2',
  );
  expect(stdout).toContain('one word|in Tcl|from a header|$(not run)\n');
  expect(stdout).toContain('-mflags has no effect here');
  expect(status).toBe(0);
  expect(workspace.read('p/s/s.log')).toContain('one word');
});

it('leaves no stale results after a failed synthesis', () => {
  const workspace = new Workspace(adder);
  expect(workspace.run(...adderSetUp, 'csynth_design', 'export_design').status).toBe(0);
  workspace.write('add.c', '\nint add(int a[4]) { return missing; }\n');
  const output = workspace.enter('open_project p', 'open_solution s', 'csynth_design', 'export_design');
  expect(output).toMatch(/add\.c:2[^]*csynth_design/);
  expect(['syn', 'impl'].filter((folder) => workspace.has(`p/s/${folder}`))).toEqual([]);
});

it('replays script.tcl to the same RTL, in place and beside only the sources', () => {
  const workspace = new Workspace(adder);
  const directives = ['set_directive_pipeline -II 2 add/terms', 'set_clock_uncertainty 20%'];
  expect(workspace.run(...adderSetUp, ...directives, 'csynth_design').status).toBe(0);
  const kept = ['syn/verilog/add.v', 'script.tcl', 'directives.tcl', 's.directive'].map(
    (name) => `p/s/${name}`,
  );
  const contents = (place: Workspace): string[] => kept.map((name) => place.read(name));
  const expected = contents(workspace);

  const elsewhere = new Workspace({ ...adder, [kept[1]]: expected[1], [kept[2]]: expected[2] });
  for (const place of [workspace, elsewhere]) {
    expect(place.launch(['-f', 'p/s/script.tcl']).status).toBe(0);
    expect(contents(place)).toEqual(expected);
  }
});
