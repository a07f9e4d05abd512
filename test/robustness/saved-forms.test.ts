// Every kind of text file gives the same RTL, however an editor has saved it.

import { mkdirSync, symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { decodeText } from '../../src/host/encodings.js';
import { readBlackBox } from '../../src/project/black-box-file.js';
import { readConfigFile } from '../../src/project/config-file.js';
import { Workspace } from '../shell/workspace.js';

// NOTE stands for a comment. Each is followed by a line that matters, and one is inside braces.
const files = {
  'go.tcl': `# NOTE
open_project p
set_top scale
add_files scale.c -cflags -Iinc
add_files -tb scale.c -cflags -Iinc
open_solution s
proc constrain {} {
  # NOTE
  set_part xc7z020clg400-1
}
constrain
create_clock -period 10
config_rtl -header banner.txt
source [file join [file dirname [info script]] more.tcl]
if {$argc > 2} csim_design
csynth_design
`,
  'more.tcl': '# NOTE\nset_directive_interface -mode ap_vld scale bias\n',
  'banner.txt': 'A scaler\nof four terms\n',
  'inc/gain.h': '/* NOTE */\n#include "terms.h"\n// NOTE\n#define GAIN \\\n  37\n',
  'inc/terms.h': '// NOTE\n#define TERMS 4\n',
  'scale.c': `#include "gain.h"
int scale(int a[TERMS], int bias) {
  int sum = 0; // NOTE
  sum += bias;
  for (int i = 0; i < TERMS; i++) {
#pragma HLS pipeline ii=2 // NOTE
    sum += GAIN * a[i];
  }
  return sum;
}
int main(void) {
  int a[] = {1, 2, 3, 4};
  return scale(a, 5) != 375;
}
`,
};

type Form = (text: string) => Buffer | string;

const noted = (text: string, note: string) => text.replaceAll('NOTE', note);
const crlf = (text: string) => text.replaceAll('\n', '\r\n');
const wide = (text: string) => Buffer.from(crlf(noted(text, '増幅：ᨠ')), 'utf16le');
const inBytes = (hex: string) => (text: string) =>
  Buffer.from(noted(crlf(text), Buffer.from(hex, 'hex').toString('latin1')), 'latin1');

// The double-byte notes hold a character whose second byte is `{`, and end in one whose second is `\`.
const forms: Record<string, Form> = {
  CRLF: crlf,
  'a byte-order mark': (text) => `\uFEFF${noted(text, 'größer')}`,
  'UTF-16': (text) => wide(`\uFEFF${text}`),
  'UTF-16 with no mark': wide,
  'big-endian UTF-16': (text) => wide(`\uFEFF${text}`).swap16(),
  'Latin-1': (text) => Buffer.from(noted(text, 'éléments größer été'), 'latin1'),
  GBK: inBytes('cbb5c3f7d57bd55c'),
  'Shift-JIS': inBytes('947b82cc8b40945c'),
  'no final newline': (text) => text.trimEnd(),
  'pragmas in another case': (text) => text.replace('HLS pipeline ii', 'hls PipeLine Ii'),
};

function build(form: Form, simulates = false): { workspace: Workspace; verilog: string } {
  const workspace = new Workspace();
  for (const [name, text] of Object.entries(files)) workspace.write(name, form(text));
  const { status, stdout } = workspace.launch(['-f', 'go.tcl', ...(simulates ? ['csim'] : [])]);
  expect(status, stdout).toBe(0);
  expect(stdout).toContain('final II 2');
  expect(stdout.includes('CSim done')).toBe(simulates);
  return { workspace, verilog: workspace.read('p/s/syn/verilog/scale.v') };
}

let plain: string | undefined;

test.each(Object.entries(forms))('scripts, sources, headers and project files with %s', (name, form) => {
  plain ??= build((text) => text).verilog;
  const { workspace, verilog } = build(form, name === 'UTF-16' || name === 'Shift-JIS');
  expect(verilog).toBe(plain);

  for (const name of ['p/vivado_hls.app', 'p/s/s.aps', 'p/s/s.directive'])
    workspace.write(name, form(`<!-- NOTE -->\n${workspace.read(name)}`));
  workspace.write('p/s/directives.tcl', form(workspace.read('p/s/directives.tcl')));
  const { stdout } = workspace.run('open_project p', 'open_solution s', 'csynth_design');
  expect(stdout).not.toMatch(/WARNING|ERROR/);
  expect(workspace.read('p/s/syn/verilog/scale.v')).toBe(plain);
});

test.each(Object.entries(forms))('a config file with %s has the same entries', (_, form) => {
  const workspace = new Workspace();
  const entriesOf = (contents: string | Buffer) => {
    workspace.write('hls.cfg', contents);
    return readConfigFile(workspace.path('hls.cfg'));
  };
  const text = 'part=zynq # NOTE\n[hls]\n# NOTE\nsyn.top=scale\nclock=8\n';
  expect(entriesOf(text).map(({ value }) => value)).toEqual(['zynq', 'scale', '8']);
  expect(entriesOf(form(text))).toEqual(entriesOf(text));
});

test.each(Object.entries(forms))("a black box's description with %s is the same", (_, form) => {
  const workspace = new Workspace({ 'box.v': '' });
  const boxOf = (contents: string | Buffer) => {
    workspace.write('box.json', contents);
    return readBlackBox('box.json', workspace.folder);
  };
  const names = { note: 'NOTE', c_function_name: 'box', rtl_top_module_name: 'box', rtl_files: ['box.v'] };
  const text = `${JSON.stringify({ ...names, rtl_performance: { latency: 2, II: 1 } }, undefined, 1)}\n`;
  expect(boxOf(text).latency).toBe(2);
  expect(boxOf(form(text))).toEqual(boxOf(text));
});

test.each([
  ['cbb5c3f7', '说明'],
  ['8365835883672083578385815b8358', 'テスト ジュース'],
  ['e96ce96d656e7473', 'éléments'],
  ['c3a920e9', 'é é'],
])('the bytes %s are read as %s', (hex, text) => {
  expect(decodeText(Buffer.from(hex, 'hex'))).toBe(text);
});

test.each(['UTF-16', 'big-endian UTF-16'])('a script in %s returns, and fails at its own line', (name) => {
  const workspace = new Workspace();
  workspace.write('early.tcl', forms[name]('set x 4\nreturn $x\nerror late\n'));
  workspace.write('bad.tcl', forms[name]('puts "got [source early.tcl] $x"\n\nerror spoilt\n'));
  const { stdout } = workspace.run('', 'source bad.tcl');
  expect(stdout).toContain('got 4 4');
  expect(stdout).toMatch(/Stopped at bad.tcl:3\.\s+Reached from run.tcl:2\./);
});

test('a path that only Windows would find is named as such', () => {
  const workspace = new Workspace({
    'Src/Top.c': 'int top(int x) { return x; }\n',
    'Inc/Types.h': '',
    'case.c': '#include "types.h"\n',
    'slash.c': '#include "Inc\\Types.h"\n',
    'lost.c': '#include "Types.h"\n',
  });
  const attempts = {
    'src/top.c': "Did you mean 'Src/Top.c'? On this system letter case matters.",
    '{C:/work/top.c}': 'That is a Windows drive path.',
    '{D:\\work\\top.c}': 'That is a Windows drive path.',
    'case.c -cflags -IInc': "note: Did you mean 'Types.h'? On this system letter case matters.",
    'slash.c': "note: Did you mean 'Inc/Types.h'? On this system a backslash does not separate folders.",
    'lost.c -cflags -Iinc': "There is no include folder 'inc'. Did you mean 'Inc'?",
    'lost.c -cflags -IC:/inc': "There is no include folder 'C:/inc'. That is a Windows drive path.",
  };
  const lines = Object.keys(attempts).map(
    (file) =>
      `puts ====; open_project -reset p; set_top top; add_files ${file}; open_solution s; set_part zynq; catch csynth_design`,
  );
  const { stdout } = workspace.run(...lines, 'catch {add_files C:\\work\\filter.c}');
  const answers = stdout.split('====').slice(1);
  Object.values(attempts).forEach((cause, at) =>
    expect(answers[at].replace(/^[^]*?ERROR/, '')).toContain(cause),
  );
  expect(stdout).toContain('as in a Windows path');
  expect(workspace.run('source Run.tcl').stdout).toContain(
    "Did you mean 'run.tcl'? On this system letter case",
  );
  expect(workspace.launch(['-f', 'RUN.tcl']).stdout).toContain('letter case matters');
});

test('a Windows path is named as such with blanks in it, and wherever else a path is taken', () => {
  const box = { rtl_performance: {}, rtl_files: ['BOX.v'] };
  const workspace = new Workspace({
    'My Src/Top.c': 'int top(int x) { return x; }\n',
    'notes.txt': '',
    'box.v': '',
    'box.json': JSON.stringify(box),
    'inc/types.h': '',
    'hls.cfg': '[hls]\nsyn.file=my src/top.c\n',
  });
  const [drive, letters] = ['That is a Windows drive path.', 'letter case matters'];
  const synthesize = 'add_files {My Src/Top.c}; csynth_design';
  const attempts: [commands: string, cause: string][] = [
    ['add_files {my src/top.c}', `Did you mean 'My Src/Top.c'? On this system ${letters}`],
    ['add_files {C:/My Work/top.c}', "Cannot find design file 'C:/My Work/top.c'"],
    ['add_files {C:/a.c C:/b.c}', "Cannot find design file 'C:/b.c'"],
    ['add_files {My Src/later.c}', "Cannot find design file 'My Src/later.c'"],
    ['apply_ini hls.cfg', letters],
    ['add_files notes.txt -cflags {-I.\\inc}', 'a backslash does not separate folders'],
    ['catch {csim_design -ldflags -LC:/lib}', drive],
    ['add_files -blackbox box.json; csynth_design', letters],
    [`config_rtl -header NOTES.txt; ${synthesize}`, letters],
    [`${synthesize}; config_export -ip_xdc_file NOTES.txt; export_design`, letters],
    ['config_export -output D:/out/ip.zip', drive],
    ['write_ini E:/hls.cfg', drive],
    ['open_project C:/work/p', drive],
    ['open_project P', letters],
  ];
  const lines = attempts.map(
    ([commands]) =>
      `open_project -reset p; set_top top; open_solution -reset s; set_part zynq; puts ====; catch {${commands}}`,
  );
  const answers = workspace.runIn('vitis_hls', ...lines).stdout.split('====');
  attempts.forEach(([commands, cause], at) => expect(answers[at + 1], commands).toContain(cause));
  expect(workspace.launch(['-p', 'INC']).stdout).toContain(letters);
});

test('a working folder whose name is not UTF-8 is refused, and gets no twin', () => {
  const workspace = new Workspace({ 'go.tcl': 'open_project p\n' });
  const folder = Buffer.concat([Buffer.from(workspace.path('caf')), Buffer.from([0xe9])]);
  mkdirSync(folder);
  symlinkSync(folder, workspace.path('link'));
  workspace.wrapper = ['env', '--chdir=link'];
  expect(workspace.launch(['-f', workspace.path('go.tcl')]).stdout).toContain('its path is not in UTF-8');
  expect(workspace.has('café')).toBe(false);
});

test("a script's name may start with a tilde", () => {
  expect(new Workspace({ '~go.tcl': 'exit 7\n' }).launch(['-f', '~go.tcl']).status).toBe(7);
});
