// Turns the entries of a configuration file into the commands that mean the same. All are checked before
// any is run, so a bad file changes nothing.

import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { findDevice } from '../src/device/parts.js';
import { checkDirective } from '../src/directives/check.js';
import { checkLimits } from '../src/directives/limits.js';
import { choice, parseValue, truth } from '../src/directives/option.js';
import { bareWords } from '../src/directives/pragma.js';
import { settingsTable } from '../src/directives/settings-table.js';
import { directiveKinds, directiveTable, findDirectiveKind } from '../src/directives/table.js';
import { dialectMessages } from '../src/messages/catalogue/dialects.js';
import { HlsError } from '../src/messages/message.js';
import { suggestion } from '../src/messages/nearest.js';
import { defaultClock, parsePeriod, resolveClock } from '../src/project/clock.js';
import type { ConfigEntry } from '../src/project/config-file.js';
import { groupOf, settingKeys } from '../src/project/config-keys.js';
import { quote, rebaseFlags, splitWords } from '../src/project/flags.js';
import { parseArguments } from './arguments.js';
import { directiveCommands, readDirective } from './directives.js';
import { settingCommands } from './settings.js';

/** A command's name and its words. */
export type Invocation = [name: string, ...words: string[]];

export interface Configuration {
  top?: string;
  flowTarget?: string;
  /** Whether synthesis is followed by export. */
  packages: boolean;
  /** They need an open solution. */
  invocations: Invocation[];
}

const fileKeys = { 'syn.file': [], 'tb.file': ['-tb'], 'syn.blackbox.file': ['-blackbox'] };
const flagKeys = ['syn', 'tb'].flatMap((group) =>
  ['cflags', 'csimflags', 'file_cflags', 'file_csimflags'].map((name) => `${group}.${name}`),
);
const plainKeys = ['clock', 'clock_uncertainty', 'flow_target', 'syn.top', 'package.output.syn'];

function fault(text: string, remedy = ''): HlsError {
  return new HlsError(dialectMessages.configFault({ text, remedy }));
}

class ConfigReader {
  readonly result: Configuration = { packages: true, invocations: [] };
  private readonly keys = settingKeys();
  private readonly files: { key: keyof typeof fileKeys; path: string }[] = [];
  /** By a key such as `syn.cflags`, which for one file is followed by a blank and its path. */
  private readonly flags = new Map<string, string>();
  /** Those that name one file, which must be among the files. */
  private readonly flagged: { entry: ConfigEntry; key: string; path: string }[] = [];
  private period = defaultClock.period;
  private uncertainty?: ConfigEntry;

  constructor(private readonly directory: string) {}

  private add(name: string, ...words: string[]): void {
    const command = [...settingCommands, ...directiveCommands].find((each) => each.name === name);
    const call = command && parseArguments(command, words);
    if (command && call) {
      checkLimits(name, command.options ?? {}, call.options, () => undefined);
      const [kind, operand] = [
        findDirectiveKind(name.replace('set_directive_', '')),
        settingsTable[name]?.operand,
      ];
      if (kind) checkDirective(readDirective(kind, call));
      if (operand && call.operands.length > 0)
        parseValue(name, operand.name, operand.value, call.operands[0]);
    }
    this.result.invocations.push([name, ...words]);
  }

  private addFlags(key: string, text: string, folder: string): void {
    this.flags.set(key, `${this.flags.get(key) ?? ''} ${rebaseFlags(text, folder, this.directory)}`.trim());
  }

  private directive(name: string, value: string): void {
    const kind = findDirectiveKind(name);
    if (!kind) throw fault(`Unknown directive '${name}'.`, suggestion(name, directiveKinds));
    const declaration = directiveTable[kind];
    const { subject } = declaration;
    const [bare, options, operands, subjects] = [
      bareWords(declaration),
      [] as string[],
      [] as string[],
      [] as string[],
    ];
    const words = splitWords('the directive', value);
    const needed =
      1 +
      Number(
        subject !== undefined &&
          !subject.optional &&
          !words.some((word) => word.startsWith(`${subject.key}=`)),
      );
    // A function or variable may have the name of an option.
    const isOption =
      words.filter((word) => !word.includes('=') && !bare.has(word.toLowerCase())).length >= needed;
    for (const word of words) {
      const [option, given] =
        /^(\w+)=(.*)$/s.exec(word)?.slice(1) ?? (isOption ? bare.get(word.toLowerCase()) : undefined) ?? [];
      if (option === undefined) operands.push(word);
      else if (option === subject?.key && !subject.asOption) subjects.push(given ?? '');
      else options.push(`-${option}=${given}`);
    }
    if (subject?.asOption && operands.length === 2) options.push(`-${subject.key}=${operands.pop()}`);
    this.add(`set_directive_${kind}`, ...options, '--', ...operands, ...subjects);
  }

  /** As in `syn.op=op:mul impl:dsp` and `syn.storage=fifo impl=bram`. */
  private wholeCommand(command: string, value: string): void {
    const words = splitWords('the value', value).map((word) => {
      const [, name, given] = /^(\w+)[:=](.*)$/s.exec(word) ?? [];
      return name === undefined
        ? word
        : name === settingsTable[command].operand?.name
          ? given
          : `-${name}=${given}`;
    });
    this.add(command, ...words);
  }

  private general({ key, value }: ConfigEntry, folder: string): void {
    if (key === 'part') this.add('set_part', (findDevice(value, () => undefined), value));
    else if (key === 'freqhz') this.setPeriod(`${Number(value) / 1e6}MHz`);
    else if (key === 'define' || key === 'include')
      for (const group of ['syn', 'tb'])
        this.addFlags(`${group}.cflags`, quote(`-${key[0].toUpperCase()}${value}`), folder);
    else if (key === 'target') parseValue('the file', key, choice(['hw', 'hw_emu', 'x86'], ''), value);
    else if (key === 'platform' || key === 'hls.board')
      throw fault(
        `'${key}' is not supported, since hlsh has no files of boards.`,
        'Name the FPGA, as in part=xcu250-figd2104-2L-e.',
      );
    else {
      const isMisplaced = this.ownKeys.includes(key);
      throw fault(
        `Unknown key '${key}'.`,
        isMisplaced
          ? 'Put it below the line [hls].'
          : suggestion(key, ['part', 'freqhz', 'define', 'include']),
      );
    }
  }

  private setPeriod(period: string): void {
    parsePeriod((this.period = period));
    this.add('create_clock', '-period', period);
  }

  private get groups(): string[] {
    return Object.keys(settingsTable).filter((command) => settingsTable[command].operand);
  }

  private get ownKeys(): string[] {
    return [
      ...plainKeys,
      ...Object.keys(fileKeys),
      ...flagKeys,
      ...this.keys.keys(),
      ...this.groups.map(groupOf),
    ];
  }

  read(entry: ConfigEntry): void {
    const { value, position } = entry;
    const folder = resolve(this.directory, position.line > 0 ? dirname(position.file) : '.');
    if (!entry.key.startsWith('hls.') || entry.key === 'hls.board') return this.general(entry, folder);
    const key = entry.key.slice('hls.'.length);
    const [setting, group] = [this.keys.get(key), this.groups.find((command) => groupOf(command) === key)];
    if (value === '' && !setting && !flagKeys.includes(key)) throw fault(`'${key}' has no value.`);
    if (key === 'clock') this.setPeriod(value);
    else if (key === 'clock_uncertainty') this.uncertainty = entry;
    else if (key === 'flow_target')
      this.result.flowTarget = String(parseValue('the file', key, choice(['vivado', 'vitis'], ''), value));
    else if (key === 'package.output.syn')
      this.result.packages = parseValue('the file', key, truth(''), value) === true;
    else if (key === 'syn.top') this.add('set_top', '--', (this.result.top = value));
    else if (Object.hasOwn(fileKeys, key))
      this.files.push({ key: key as keyof typeof fileKeys, path: resolve(folder, value) });
    else if (flagKeys.includes(key) && !key.includes('file_')) this.addFlags(key, value, folder);
    else if (flagKeys.includes(key)) {
      // A name may hold commas too.
      const commas = [...value.matchAll(/(?<!^),/g)].map(({ index }) => index);
      const comma =
        commas.find((at) => existsSync(resolve(folder, value.slice(0, at).trim()))) ?? commas.at(0);
      if (comma === undefined) throw fault(`'${key}' takes FILE,FLAGS.`);
      const [path, flags] = [resolve(folder, value.slice(0, comma).trim()), value.slice(comma + 1)];
      this.flagged.push({ entry, key: key.replace(/_\w+$/, ''), path });
      this.addFlags(`${key.replace('file_', '')} ${path}`, flags, folder);
    } else if (key.startsWith('syn.directive.')) this.directive(key.slice('syn.directive.'.length), value);
    else if (group) this.wholeCommand(group, value);
    else if (setting) {
      const [command, name] = setting;
      const option = settingsTable[command].options[name];
      const isPath = option.type === 'text' && option.placeholder === 'path' && name !== 'taxonomy';
      this.add(command, `-${name}=${isPath ? resolve(folder, value) : value}`);
    } else
      throw fault(
        `Unknown key '${key}'.`,
        key === 'part' ? 'Put it above the line [hls].' : suggestion(key, this.ownKeys),
      );
  }

  /** `at` runs a check that concerns an entry. */
  finish(at: (entry: ConfigEntry, check: () => void) => void): void {
    for (const { entry, key, path } of this.flagged)
      at(entry, () => {
        if (!this.files.some((file) => file.key === key && file.path === path))
          throw fault(`'${path}' is given flags, but no line '${key}' names it.`);
      });
    for (const { key, path } of this.files) {
      const group = key.replace('.file', '');
      const flags = ['cflags', 'csimflags'].flatMap((name) => {
        const text = [`${group}.${name}`, `${group}.${name} ${path}`].flatMap(
          (each) => this.flags.get(each) || [],
        );
        return text.length > 0 ? `-${name}=${text.join(' ')}` : [];
      });
      this.add('add_files', ...fileKeys[key], ...flags, path);
    }
    const { uncertainty, period } = this;
    if (!uncertainty) return;
    at(uncertainty, () => resolveClock({ name: '', period }, uncertainty.value));
    this.add('set_clock_uncertainty', uncertainty.value);
  }
}

/** The commands are to run in `directory`. An entry from the command line has line 0. */
export function readConfiguration(entries: ConfigEntry[], directory: string): Configuration {
  const reader = new ConfigReader(directory);
  const at = ({ position }: ConfigEntry, check: () => void): void => {
    try {
      check();
    } catch (error) {
      if (!(error instanceof HlsError)) throw error;
      const { text, remedy = '' } = error.detail;
      const place = position.line > 0 ? position : position.file;
      throw new HlsError(
        dialectMessages.badConfig({ position: place, fault: text.replace(/^the file: /, ''), remedy }),
      );
    }
  };
  for (const entry of entries) at(entry, () => reader.read(entry));
  reader.finish(at);
  return reader.result;
}
