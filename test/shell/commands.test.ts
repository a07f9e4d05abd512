import { describe, expect, it } from 'vitest';
import { parseArguments } from '../../commands/arguments.js';
import { vivadoHls } from '../../commands/dialect.js';
import { commandsOf, matchCommands } from '../../commands/index.js';
import { allMessages } from '../../scripts/reference.js';
import { Workspace } from './workspace.js';

const commands = commandsOf(vivadoHls);
const parse = (name: string, ...words: string[]) => parseArguments(matchCommands(name, vivadoHls)[0], words);

describe('arguments', () => {
  it('come in any order, cut short, or joined by =', () => {
    expect(parse('add_files', 'a.c', '-cf', '-DX=1', '-tb', 'b.c')).toMatchObject({
      operands: ['a.c', 'b.c'],
      options: { cflags: '-DX=1', tb: true },
    });
    expect(parse('config_schedule', '-effort=HIGH', '-verbose=0', '-relax', 'true').options).toEqual({
      effort: 'high',
      verbose: false,
      relax_ii_for_timing: true,
    });
    expect(parse('config_rtl', '-reset', 'all').options).toEqual({ reset: 'all' });
    expect(parse('config_export', '-ip_name', 'x').options).toEqual({ ipname: 'x' });
  });

  it.each([
    ['set_directive_unroll -factr 2 f/l', "unknown option '-factr'", "Did you mean '-factor'?"],
    ['set_directive_unroll -factor two f/l', "takes an integer of at least 1, not 'two'", undefined],
    ['set_directive_array_partition -type cylic f a', "not 'cylic'", "Did you mean 'cyclic'?"],
    ['add_files -c x a.c', 'could be any of -cflags, -csimflags', 'Write more of its name.'],
    ['create_clock -period', "'-period' needs a value", 'Give its period.'],
    ['set_top', '<function> is missing', 'Usage: set_top <function>'],
    ['set_top a b', "'b' is one word too many", 'Usage: set_top <function>'],
  ])('refuses %s', (line, text, remedy) => {
    const [name, ...words] = line.split(' ');
    const detail = { text: expect.stringContaining(text), ...(remedy ? { remedy } : {}) };
    expect(() => parse(name, ...words)).toThrow(
      expect.objectContaining({ detail: expect.objectContaining(detail) }),
    );
  });
});

it("runs and stores every setting's and directive's own example", () => {
  const stored = commands.filter((command) => ['Settings', 'Directives'].includes(command.group));
  const workspace = new Workspace();
  const lines = stored.map((command) => `${command.name} ${command.example}`);
  expect(workspace.run('open_project p', 'open_solution s', ...lines).status).toBe(0);
  const written = () => [
    ...workspace.commandsIn('p/s/script.tcl'),
    ...workspace.commandsIn('p/s/directives.tcl'),
  ];
  const first = written();
  expect(first.map((line) => line.split(' ')[0])).toEqual(
    expect.arrayContaining(stored.map((each) => each.name)),
  );

  // A later process has only the XML files to write them from.
  const { stdout } = workspace.run(
    'file delete p/s/script.tcl p/s/directives.tcl',
    'open_project p',
    'open_solution s',
  );
  expect(stdout).not.toContain('WARNING');
  expect(written()).toEqual(first);
});

it('explains itself', () => {
  const output = new Workspace().enter('help', 'help csim', 'create_clock -help', 'help cysnth_design');
  for (const command of commands) expect(output).toContain(`\n  ${command.name}`);
  expect(output).toMatch(
    /Usage: csim_design[^]*-argv <arguments>[^]*Usage: create_clock[^]*Did you mean 'csynth_design'/,
  );
});

it('gives each message a number of its own', async () => {
  const ids = (await allMessages()).map((message) => message.id);
  expect(ids.filter((id, index) => ids.indexOf(id) !== index)).toEqual([]);
  expect(ids.length).toBeGreaterThan(50);
});

it('refuses a Versal part by name', () => {
  const { status, stdout } = new Workspace().run(
    'open_project p',
    'open_solution s',
    'set_part xcvc1902-vsva2197-2MP-e-S',
  );
  expect([status, stdout]).toEqual([1, expect.stringMatching(/is a Versal part[^]*set_part virtexuplus/)]);
});
