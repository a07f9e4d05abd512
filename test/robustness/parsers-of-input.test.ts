// Properties of the parsers of what users write: what is printed reads back the same, and mangled text
// is either accepted or refused with a message of the catalogue.

import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { parseArguments } from '../../commands/arguments.js';
import { readConfiguration } from '../../commands/configuration.js';
import { readDirective } from '../../commands/directives.js';
import { commands } from '../../commands/index.js';
import { findDevice, knownPartNames } from '../../src/device/parts.js';
import type { Directive, Options, OptionValue } from '../../src/directives/directive.js';
import { directiveIdentity } from '../../src/directives/identity.js';
import { formatValue, type OptionDeclaration, type OptionTable } from '../../src/directives/option.js';
import { checkDirective, formatDirective, parsePragma } from '../../src/directives/pragma.js';
import { directiveKinds, directiveTable } from '../../src/directives/table.js';
import { HlsError } from '../../src/messages/message.js';
import { readBlackBox } from '../../src/project/black-box-file.js';
import { resolveClock } from '../../src/project/clock.js';
import { readConfigFile } from '../../src/project/config-file.js';
import { readDirectives } from '../../src/project/directive-file.js';
import { quote, splitWords } from '../../src/project/flags.js';
import { readContents, readSolutions } from '../../src/project/project-file.js';
import { Project } from '../../src/project/project.js';
import { readConstraints } from '../../src/project/solution-file.js';
import { Solution } from '../../src/project/solution.js';
import { configLines } from '../../src/project/write-config.js';
import { parseXml } from '../../src/project/xml.js';
import { Random } from '../random.js';
import { Workspace } from '../shell/workspace.js';
import { mangle, trials, uncleanFailures } from './mangle.js';

const position = { file: 'f.c', line: 1 };
const silent = () => undefined;

function expectCleanErrors(samples: string[], count: number, read: (text: string) => unknown): void {
  const random = new Random(count);
  const inputs = trials(count).map(() => mangle(random.pick(samples), random));
  const { refused, unclean } = uncleanFailures(inputs, read, (error) => error instanceof HlsError);
  expect(unclean).toEqual([]);
  expect(refused).toBeGreaterThan(inputs.length / 10);
}

function valueOf(option: OptionDeclaration, random: Random, letters: string): OptionValue {
  if (option.type === 'integer') return option.min + random.below(random.pick([3, 5000]));
  if (option.type === 'choice') return random.pick(option.choices).toLowerCase();
  if (option.type !== 'text') return !random.chance(4);
  return `n${Array.from({ length: random.below(8) }, () => random.pick([...letters])).join('')}_`;
}

function optionsOf(table: OptionTable, random: Random, letters: string): Options {
  const chosen = Object.entries(table).filter(([, { refused }]) => !refused && random.chance(3));
  return Object.fromEntries(chosen.map(([name, option]) => [name, valueOf(option, random, letters)]));
}

function isLegal(directive: Directive): boolean {
  return (
    uncleanFailures(
      [''],
      () => checkDirective(directive),
      () => true,
    ).refused === 0
  );
}

function directives(count: number, random: Random, letters: string): Directive[] {
  const all = trials(count).map((at): Directive => {
    const kind = random.pick(directiveKinds);
    const { subject, options } = directiveTable[kind];
    return {
      kind,
      function: `f${at}`,
      ...(subject && { subject: random.pick(['x', 'state.rows', 'p->next']) }),
      options: optionsOf(options, random, letters),
    };
  });
  return all.filter(isLegal);
}

const anyCase = (word: string, random: Random) => random.pick([word, word.toUpperCase(), word.toLowerCase()]);
const shuffled = <Item>(items: Item[], random: Random): Item[] =>
  items.reduce<Item[]>((done, item) => done.toSpliced(random.below(done.length + 1), 0, item), []);
const odd = 'ab 1"\'\\$[]{}<&;#=\n\té日';

function spellPragma({ kind, subject, options }: Directive, random: Random): string {
  const { options: table, bareValues = [], subject: declared } = directiveTable[kind];
  const pair = (name: string, value: string) =>
    `${anyCase(name, random)}${random.pick(['=', ' = ', '= '])}${value}`;
  const items = Object.entries(options).map(([name, value]) => {
    if (table[name].type === 'text') return pair(name, `"${String(value).replace(/["\\]/g, '\\$&')}"`);
    if (table[name].type === 'flag' && value) return anyCase(name, random);
    const word = anyCase(formatValue(table[name], value), random);
    // Only a value that is not also the name of something else can stand alone.
    const isBare = bareValues.includes(name) && !/^(off|true|false|auto)$/i.test(word) && random.chance(2);
    return isBare ? word : pair(name, word);
  });
  if (declared && subject) items.push(pair(declared.key, subject));
  return [anyCase(kind, random), ...shuffled(items, random)].join(random.pick([' ', '\t', '  ']));
}

test('a pragma reads the same in any order, spacing and letter case', () => {
  const random = new Random(1);
  for (const directive of directives(1000, random, odd.replace('\n', ''))) {
    const text = spellPragma(directive, random);
    const { kind, subject, options } = directive;
    expect(parsePragma(text, position), text).toEqual({ kind, subject, options, expressions: {} });
  }
});

test('a mangled pragma gets a clean error', () => {
  const random = new Random(2);
  const samples = directives(200, random, 'ab').map((directive) => spellPragma(directive, random));
  expectCleanErrors(samples, 3000, (text) => {
    const { kind, subject, options } = parsePragma(text, position);
    checkDirective({ kind, subject, options, function: 'f' });
  });
});

test('directives come back the same through real Tcl and the XML file', () => {
  const given = directives(150, new Random(3), odd).filter(({ kind }) => !directiveTable[kind].dialect);
  const workspace = new Workspace({ 'p/s/directives.tcl': given.map(formatDirective).join('\n') });
  const { status, stdout } = workspace.run('open_project p', 'open_solution s', 'source p/s/directives.tcl');
  expect(status, stdout).toBe(0);
  const stored = readDirectives(parseXml(workspace.read('p/s/s.directive'), '', 'ProjectResources'), silent);
  expect(new Set(given.map(directiveIdentity)).size).toBeGreaterThan(50);
  expect(stored).toEqual({ directives: given, unread: [] });
});

test('directives come back the same through a config file', () => {
  const given = directives(300, new Random(7), odd.replace(/[\n#]/g, ''));
  const workspace = new Workspace();
  const project = Project.open(workspace.path('p'), 'hls.app');
  const solution = Solution.open(project, 's', false, { report: silent, runningScripts: () => [] });
  solution.directives.push(...given);
  const lines = configLines(project, solution, workspace.folder).filter(([key]) => key.includes('directive'));
  workspace.write('hls.cfg', ['[hls]', ...lines.map((line) => line.join('='))].join('\n'));
  const { invocations } = readConfiguration(readConfigFile(workspace.path('hls.cfg')), workspace.folder);
  const read = invocations.map(([name, ...words], at) =>
    readDirective(
      given[at].kind,
      parseArguments(
        commands.find((command) => command.name === name)!,
        words,
      ),
    ),
  );
  expect(read).toEqual(given);
});

test('a mangled config file gets a clean error', () => {
  const workspace = new Workspace();
  const more =
    'syn.op=op:mul impl:dsp latency:2\nsyn.rtl.reset=state\nsyn.cflags=-Iinc "-DN=4"\nclock_uncertainty=10%\n';
  const read = (text: string) => {
    workspace.write('hls.cfg', text);
    return readConfiguration(readConfigFile(workspace.path('hls.cfg')), workspace.folder);
  };
  const sound = readFile('../../examples/fir/hls_config.cfg') + more;
  expect(read(sound).invocations).toContainEqual(['config_rtl', '-reset=state']);
  expectCleanErrors([sound], 200, read);
});

test('options read the same in any order, letter case and form', () => {
  const random = new Random(4);
  trials(1000).forEach(() => {
    const command = random.pick(commands);
    const table = command.options ?? {};
    const options = optionsOf(table, random, odd);
    const operands = (command.operands ?? []).map((_, at) => `operand ${at}`);
    const groups = Object.entries(options).map(([name, value]) => {
      const [word, text] = [`-${anyCase(name, random)}`, formatValue(table[name], value)];
      if (table[name].type === 'flag') return [value ? word : `${word}=0`];
      return random.chance(2) ? [word, text] : [`${word}=${text}`];
    });
    const words = shuffled(groups, random)
      .toSpliced(random.below(groups.length + 1), 0, operands)
      .flat();
    expect(parseArguments(command, words), words.join(' ')).toEqual({
      name: command.name,
      options,
      operands,
    });
  });
});

test('mangled options get a clean error', () => {
  const samples = commands.map(({ example = '' }, at) => `${example}\x01${at}`);
  expectCleanErrors(samples, 3000, (text) => {
    const [words, at] = text.split('\x01');
    parseArguments(commands[Number(at)] ?? commands[0], words.split(' '));
  });
});

test('flags that are quoted split into the same words', () => {
  const random = new Random(8);
  trials(1000).forEach(() => {
    const words = Array.from({ length: 3 }, () =>
      Array.from({ length: random.below(6) }, () => random.pick([...odd])).join(''),
    );
    expect(splitWords('the flags', words.map(quote).join(' '))).toEqual(words);
  });
});

test('a part has one name, however it is spelt', () => {
  const random = new Random(5);
  for (const name of knownPartNames()) {
    const { part } = findDevice(name, silent);
    const spelt = ` ${anyCase(part.replace('-', random.pick(['', '-', ':-'])), random)}\n`;
    expect(findDevice(spelt, silent).part.toLowerCase()).toBe(part.toLowerCase());
  }
});

test('a mangled part or clock gets a clean error, or sound figures', () => {
  const random = new Random(6);
  const parts = knownPartNames().map((name) => name.replace(/\d/, () => String(random.below(10))));
  expectCleanErrors([...parts, ...knownPartNames()], 500, (text) => {
    const { part, available } = findDevice(text, silent);
    expect([findDevice(part, silent).part, available.lut > 0]).toEqual([part, true]);
  });
  expectCleanErrors(['10|1', '3.3ns|12.5%', '250 MHz|0.5ns'], 1000, (text) => {
    const [period, uncertainty] = text.split('|');
    const clock = resolveClock({ name: '', period, uncertainty }, '10%');
    expect(clock.uncertainty >= 0 && clock.uncertainty < clock.period && clock.period < Infinity).toBe(true);
  });
});

const readFile = (path: string) => readFileSync(fileURLToPath(new URL(path, import.meta.url)), 'utf8');

test('mangled project files get a clean error', () => {
  const saved = (name: string) => [readFile(`saved/0.1.0/project/${name}`)];
  expectCleanErrors(saved('vivado_hls.app'), 500, (text) => {
    const root = parseXml(text, 'file', 'project');
    return [readContents(root, '/work/project'), readSolutions(root)];
  });
  expectCleanErrors(saved('tuned/tuned.aps'), 500, (text) =>
    readConstraints(parseXml(text, 'file', 'solution'), silent),
  );
  expectCleanErrors(saved('tuned/tuned.directive'), 500, (text) =>
    readDirectives(parseXml(text, 'file', 'ProjectResources'), silent),
  );
});

test("a black box's mangled description gets a clean error", () => {
  const workspace = new Workspace({ 'drain.v': '', 'models.cpp': '' });
  const read = (text: string) => {
    workspace.write('box.json', text);
    return readBlackBox('box.json', workspace.folder);
  };
  const sound = readFile('../black-box/designs/drain.json');
  expect(read(sound).function).toBe('drain');
  expectCleanErrors([sound], 200, read);
});
