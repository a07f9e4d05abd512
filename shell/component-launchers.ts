// The command lines of `v++` and `vitis-run`. Each stands for a few commands on a component.

import { join } from 'node:path';
import { parseArgs, type ParseArgsConfig } from 'node:util';
import { type Invocation, readConfiguration } from '../commands/configuration.js';
import { dialectMessages } from '../src/messages/catalogue/dialects.js';
import { shellMessages } from '../src/messages/catalogue/shell.js';
import { HlsError } from '../src/messages/message.js';
import { type ConfigEntry, readConfigFile } from '../src/project/config-file.js';
import { findProjectFile } from '../src/project/project.js';
import type { LauncherOptions } from './launcher-options.js';

interface ComponentOption {
  help: string;
  short?: string;
  takes?: string;
  /** The one launcher that has it. */
  only?: string;
}

const options: Record<string, ComponentOption> = {
  compile: { only: 'v++', short: 'c', help: 'Synthesizes the component, and packages it.' },
  tcl: { only: 'vitis-run', help: 'Runs the Tcl script that follows, as vitis_hls does.' },
  itcl: { only: 'vitis-run', help: 'Gives the prompt.' },
  csim: { only: 'vitis-run', help: 'Runs the test bench on the C.' },
  cosim: { only: 'vitis-run', help: 'Runs the test bench on the RTL.' },
  package: { only: 'vitis-run', help: 'Packages the RTL.' },
  impl: {
    only: 'vitis-run',
    help: 'Packages it, and then runs the flow that vivado.flow names: impl by default.',
  },
  mode: { takes: 'mode', help: 'Must be hls.' },
  config: { takes: 'file', help: 'A configuration file. There may be several.' },
  work_dir: { takes: 'folder', help: "The component's folder. By default it has the top function's name." },
  part: { takes: 'part', help: 'The FPGA. Any other key can be given so too, as in --hls.syn.top NAME.' },
  define: { short: 'D', takes: 'macro', help: 'Defines a macro for every source.' },
  include: { short: 'I', takes: 'folder', help: 'Adds a folder of headers.' },
  target: { short: 't', takes: 'target', help: 'Is checked, and builds the same whatever it says.' },
  version: { short: 'v', help: 'Prints the version.' },
  help: { short: 'h', help: 'Prints this list.' },
};

const stepOfAction: Record<string, string | undefined> = {
  csim: 'csim_design',
  cosim: 'cosim_design',
  package: 'export_design',
  impl: 'export_design',
};

function optionsOf(launcher: string): [string, ComponentOption][] {
  return Object.entries(options).filter(([, { only = launcher }]) => only === launcher);
}

export function componentOptionRows(launcher: string): [syntax: string, help: string][] {
  return optionsOf(launcher).map(([name, { short, takes, help }]) => [
    `${short ? `-${short}, ` : ''}--${name}${takes ? ` <${takes}>` : ''}`,
    help,
  ]);
}

interface CommandLine {
  /** In order. A flag has the empty value. */
  given: [name: string, value: string][];
  files: string[];
}

function readCommandLine(launcher: string, words: string[]): CommandLine {
  const known: NonNullable<ParseArgsConfig['options']> = {};
  for (const [name, { short, takes }] of optionsOf(launcher))
    known[name] = { type: takes ? 'string' : 'boolean', ...(short && { short }) };
  for (const word of words.filter((each) => /^--(hls\.|freqhz|platform|input_file)/.test(each)))
    known[word.slice(2).split('=')[0]] = { type: 'string' };
  const line: CommandLine = { given: [], files: [] };
  for (const token of parseArgs({ args: words, options: known, strict: false, tokens: true }).tokens) {
    if (token.kind === 'positional') line.files.push(token.value);
    if (token.kind !== 'option') continue;
    const { name, rawName: option, value } = token;
    if (/^(-l|--link|-p|-k|--kernel)$/.test(option))
      throw new HlsError(dialectMessages.onlyHls({ launcher }));
    if (!Object.hasOwn(known, name))
      throw new HlsError(shellMessages.badLauncherOption({ option, launcher }));
    if (known[name].type === 'string' && !value)
      throw new HlsError(shellMessages.missingLauncherValue({ option, value: 'value' }));
    if (name.startsWith('input_file')) line.files.push(value ?? '');
    else line.given.push([name, value ?? '']);
  }
  return line;
}

function entriesOf({ given, files }: CommandLine): ConfigEntry[] {
  const position = { file: 'The command line', line: 0 };
  const isKey = (name: string): boolean =>
    /^(part|define|include|target|freqhz|platform|hls\..*)$/.test(name);
  return [
    ...given.flatMap(([name, file]) => (name === 'config' ? readConfigFile(file) : [])),
    ...given.flatMap(([key, value]) => (isKey(key) ? [{ key, value, position }] : [])),
    ...files.map((value) => ({ key: 'hls.syn.file', value, position })),
  ];
}

/** `v++` starts afresh. `vitis-run` adds its files' entries to what the component has. */
function planRun(
  launcher: string,
  action: string,
  line: CommandLine,
): Pick<LauncherOptions, 'invocations' | 'log'> {
  const { top, flowTarget, packages, invocations } = readConfiguration(entriesOf(line), process.cwd());
  const folder = line.given.findLast(([name]) => name === 'work_dir')?.[1] ?? top;
  if (folder === undefined) throw new HlsError(dialectMessages.noWorkFolder({ launcher }));
  const step = stepOfAction[action];
  if (step && action !== 'csim' && !findProjectFile(folder))
    throw new HlsError(dialectMessages.noComponent({ folder }));
  // A simulation's options hold for this run alone, so that a line taken out of the file is forgotten.
  const isOfSimulation = ([name]: Invocation): boolean => name === 'config_csim' || name === 'config_cosim';
  const own = invocations.flatMap(([name, ...words]) => (name === `config_${action}` ? words : []));
  const flow =
    action === 'package'
      ? ['-flow=none']
      : action === 'impl' && !invocations.flat().some((word) => word.startsWith('-flow='))
        ? ['-flow=impl']
        : [];
  const steps: Invocation[] = step
    ? [[step, ...own, ...flow]]
    : [['csynth_design'], ...(packages ? [['export_design', '-flow=none'] satisfies Invocation] : [])];
  return {
    log: join(folder, 'logs', step ? `hls_run_${action}.log` : 'hls_compile.log'),
    invocations: [
      [
        'open_component',
        ...(step ? [] : ['-reset']),
        ...(flowTarget ? [`-flow_target=${flowTarget}`] : []),
        '--',
        folder,
      ],
      ...invocations.filter((each) => !isOfSimulation(each)),
      ...steps,
    ],
  };
}

export function parseComponentOptions(launcher: string, words: string[]): LauncherOptions {
  const line = readCommandLine(launcher, words);
  const has = (wanted: string): boolean => line.given.some(([name]) => name === wanted);
  const usual = { interactive: false, splash: true, argv: words };
  if (has('help') || has('version') || words.length === 0)
    return { ...usual, query: has('version') ? 'version' : 'help' };
  const mode =
    line.given.findLast(([name]) => name === 'mode')?.[1] ?? (launcher === 'v++' ? undefined : 'hls');
  if (mode !== 'hls') throw new HlsError(dialectMessages.onlyHls({ launcher }));
  const known = optionsOf(launcher).flatMap(([name, { only }]) => (only ? name : []));
  const [action, ...more] = known.filter(has);
  if (action === undefined || more.length > 0)
    throw new HlsError(
      dialectMessages.oneAction({ launcher, actions: known.map((name) => `--${name}`).join(', ') }),
    );
  if (action !== 'tcl' && action !== 'itcl') return { ...usual, ...planRun(launcher, action, line) };
  const idle = line.given.find(([name]) => name !== action && name !== 'mode');
  if (idle) throw new HlsError(dialectMessages.notWithScript({ option: `--${idle[0]}` }));
  if (action === 'tcl' && line.files.length === 0)
    throw new HlsError(shellMessages.missingLauncherValue({ option: '--tcl', value: 'script' }));
  const script = line.files.at(0);
  const argv = script === undefined ? [] : ['-f', ...line.files];
  return { ...usual, argv, script, interactive: action === 'itcl', log: join('logs', 'hls_run_tcl.log') };
}
