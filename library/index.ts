// The functions that hlsh.d.ts declares. Each runs the commands that a script would, with no Tcl, and so has
// the same checks, messages and files.

import { resolve } from 'node:path';
import { parseArguments } from '../commands/arguments.js';
import type { Invocation } from '../commands/configuration.js';
import { dialects } from '../commands/dialect.js';
import { requireCommand, runCommand } from '../commands/index.js';
import { Session } from '../commands/session.js';
import { COMPONENT_SOLUTION } from '../commands/vitis.js';
import { choice, parseValue } from '../src/directives/option.js';
import { directiveTable, findDirectiveKind } from '../src/directives/table.js';
import { HlsError as Failure, type Message } from '../src/messages/message.js';
import type * as Api from './hlsh.js';
import { quote } from '../src/project/flags.js';
import { readResults as read } from './results.js';

const wordsOf = (options: Api.Options = {}): string[] =>
  Object.entries(options).flatMap(([name, value]) => (value === undefined ? [] : `-${name}=${value}`));

function setDirective({ kind, location, subject, options }: Api.Directive): Invocation {
  const known = findDirectiveKind(kind);
  const declared = known && directiveTable[known].subject;
  const words =
    subject === undefined
      ? ['--', location]
      : declared?.asOption
        ? [`-${declared.key}=${subject}`, '--', location]
        : ['--', location, subject];
  return [`set_directive_${known ?? kind}`, ...wordsOf(options), ...words];
}

function setUp(design: Api.Design, directory: string, resets: boolean): Invocation[] {
  const { folder, flowTarget, top, part, period = 10, uncertainty, settings = {}, directives = [] } = design;
  const add = (files: Api.Design['sources'] = [], ...role: string[]): Invocation[] =>
    files.map((file) => {
      const { path, flags = [] } = typeof file === 'string' ? { path: file } : file;
      return ['add_files', ...role, `-cflags=${flags.map(quote).join(' ')}`, resolve(directory, path)];
    });
  const opening = wordsOf({ reset: resets, ...(flowTarget && { flow_target: flowTarget }) });
  return [
    ['open_project', '-reset', '--', folder],
    ['set_top', '--', top],
    ...add(design.sources),
    ...add(design.testBench, '-tb'),
    ['open_solution', ...opening, COMPONENT_SOLUTION],
    ['set_part', '--', part],
    ['create_clock', `-period=${period}`],
    ...(uncertainty === undefined
      ? []
      : [['set_clock_uncertainty', '--', String(uncertainty)] satisfies Invocation]),
    ...Object.entries(settings).map(([key, options]): Invocation => {
      const [command, ...operands] = key.split(' ');
      return [command, ...wordsOf(options), ...operands];
    }),
    ...directives.map(setDirective),
  ];
}

/** Gives the project's folder. */
async function run(
  design: Api.Design,
  step: Invocation,
  { onMessage, onOutput, signal }: Api.Listeners = {},
): Promise<string> {
  const name = parseValue('hlsh', 'dialect', choice(Object.keys(dialects), ''), design.dialect ?? 'vivado');
  let passedOver: Message | undefined;
  const session = new Session(dialects[name as keyof typeof dialects], {
    report(message) {
      if (message.severity === 'error') passedOver ??= message;
      onMessage?.(message);
    },
    output: (chunk) => onOutput?.(chunk),
    progress: () => undefined,
    logAlsoTo: () => undefined,
  });
  session.directory = resolve(design.directory ?? '.');
  session.signal = signal ?? session.signal;
  // Synthesis then has a thread of its own, and leaves the caller's event loop and signals alone.
  session.interactive = true;
  const invocations = [...setUp(design, session.directory, step[0] === 'csynth_design'), step];
  // A misspelt name is found before any result is removed.
  for (const [command, ...words] of invocations)
    parseArguments(requireCommand(command, session.dialect), words);
  try {
    for (const [command, ...words] of invocations) {
      session.signal.throwIfAborted();
      await runCommand(command, words, session);
    }
  } finally {
    session.closeProject();
  }
  if (passedOver) throw new Failure(passedOver);
  return resolve(session.directory, design.folder);
}

export const HlsError: typeof Api.HlsError = Failure;

export const readResults: typeof Api.readResults = read;

export const simulate: typeof Api.simulate = async (design, options, listeners) => {
  await run(design, ['csim_design', ...wordsOf(options)], listeners);
};

export const synthesize: typeof Api.synthesize = async (design, listeners) =>
  read(await run(design, ['csynth_design'], listeners));

export const cosimulate: typeof Api.cosimulate = async (design, options = {}, listeners) => {
  const { measured } = read(await run(design, ['cosim_design', ...wordsOf(options)], listeners));
  const { rtl, tool } = { ...design.settings?.config_cosim, ...options };
  return (
    (rtl === 'vhdl' || tool === 'ghdl' ? measured.vhdl : measured.verilog) ?? { latencies: [], intervals: [] }
  );
};

export const exportIp: typeof Api.exportIp = async (design, options, listeners) => {
  await run(design, ['export_design', ...wordsOf(options)], listeners);
};
