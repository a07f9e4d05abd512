// The commands that only Vitis HLS has, beside its settings and directives.

import { dirname, relative, resolve } from 'node:path';
import { flag } from '../src/directives/option.js';
import { dialectMessages } from '../src/messages/catalogue/dialects.js';
import { shellMessages } from '../src/messages/catalogue/shell.js';
import { HlsError } from '../src/messages/message.js';
import { formatWord } from '../src/directives/tcl-words.js';
import { defaultClock, resolveClock } from '../src/project/clock.js';
import { replaceFile } from '../src/project/disk.js';
import type { FlowTarget } from '../src/project/solution-file.js';
import type { Call, Command, Operand } from './command.js';
import { directiveCommands } from './directives.js';
import { projectCommands } from './project.js';
import { commandNamed, respell } from './respell.js';
import type { Session } from './session.js';
import { solutionCommands } from './solution.js';

/** The one solution of a component. */
export const COMPONENT_SOLUTION = 'hls';

const openProject = commandNamed('open_project', projectCommands);
const openSolution = commandNamed('open_solution', solutionCommands);
const fileOperand: Operand = { name: 'file', help: 'The configuration file.', completion: 'file' };

async function writeIni({ name, operands: [file] }: Call, session: Session): Promise<void> {
  const { configLines } = await import('../src/project/write-config.js');
  const [solution, path] = [session.requireSolution(name), resolve(session.directory, file)];
  const { part } = solution.constraints;
  const lines = configLines(session.requireProject(name), solution, dirname(path)).flatMap(([key, value]) => {
    if (value !== undefined && /[\n\r]|\s#/.test(value))
      throw new HlsError(dialectMessages.unwritableValue({ key }));
    return value === undefined ? [] : `${key}=${value}`;
  });
  replaceFile(path, [...(part ? [`part=${part}`, ''] : []), '[hls]', ...lines, ''].join('\n'));
  session.report(dialectMessages.wroteConfig({ path }));
}

async function applyIni({ name, operands: [file] }: Call, session: Session): Promise<void> {
  const [{ readConfigFile }, { readConfiguration }, { runCommand }] = await Promise.all([
    import('../src/project/config-file.js'),
    import('./configuration.js'),
    import('./index.js'),
  ]);
  const solution = session.requireSolution(name);
  const { flowTarget, invocations } = readConfiguration(
    readConfigFile(resolve(session.directory, file)),
    session.directory,
  );
  if (flowTarget) solution.setFlowTarget(flowTarget as FlowTarget);
  for (const [command, ...words] of invocations) await runCommand(command, words, session);
}

function query(
  name: string,
  help: string,
  answer: (call: Call, session: Session) => unknown,
  options?: Command['options'],
): Command {
  return {
    name,
    group: 'Information',
    help,
    options,
    run: (call, session) => String(answer(call, session) ?? ''),
  };
}

function clockOf({ name }: Call, session: Session): { period: number; uncertainty: number } {
  const clock = session.requireSolution(name).constraints.clocks.at(-1) ?? defaultClock;
  return resolveClock(clock, session.dialect.clockUncertainty);
}

const directory = flag('Gives its folder in place of its name.');

const queries: Command[] = [
  query(
    'get_project',
    "Returns the project's name.",
    ({ name, options }, session) => {
      const project = session.requireProject(name);
      return options.directory
        ? project.folder
        : options.solutions
          ? project.solutions.names.map(formatWord).join(' ')
          : project.name;
    },
    {
      name: flag('Gives the name, as with no option.'),
      directory,
      solutions: flag('Gives the names of its solutions.'),
    },
  ),
  query(
    'get_solution',
    "Returns the solution's name.",
    ({ name, options }, session) => {
      const solution = session.requireSolution(name);
      return options.directory
        ? solution.layout.folder
        : options.flow_target
          ? (solution.constraints.flowTarget ?? 'vivado')
          : solution.name;
    },
    { name: flag('Gives the name, as with no option.'), directory, flow_target: flag('Gives its flow.') },
  ),
  query(
    'get_top',
    'Returns the top function.',
    ({ name }, session) => session.requireProject(name).contents.top,
  ),
  query(
    'get_part',
    'Returns the part.',
    ({ name }, session) => session.requireSolution(name).constraints.part,
  ),
  query(
    'get_files',
    'Returns the design files.',
    ({ name, options }, session) => {
      const project = session.requireProject(name);
      const files = project.contents.files.filter(({ role }) => (role === 'bench') === (options.tb === true));
      const paths = files.map(({ path }) => resolve(project.directory, path));
      return paths
        .map((path) => formatWord(options.fullpath ? path : relative(session.directory, path)))
        .join(' ');
    },
    { tb: flag("Gives the test bench's files instead."), fullpath: flag('Gives absolute paths.') },
  ),
  query(
    'get_clock_period',
    'Returns the period, in nanoseconds.',
    (call, session) => clockOf(call, session).period,
  ),
  query(
    'get_clock_uncertainty',
    'Returns the uncertainty, in nanoseconds.',
    (call, session) => clockOf(call, session).uncertainty,
  ),
];

const others: Command[] = [
  {
    name: 'open_component',
    group: 'Project',
    help: `Opens a project with the one solution '${COMPONENT_SOLUTION}', and creates both if there are none.`,
    example: '-reset filter -flow_target vivado',
    operands: [{ name: 'component', help: "The component's folder.", completion: 'file' }],
    options: {
      ...openSolution.options,
      reset: flag('Forgets the files, settings and directives, and removes all results.'),
    },
    async run(call, session) {
      // The files are forgotten last, since the solution may be another process's.
      await openProject.run({ ...call, options: {} }, session);
      await openSolution.run({ ...call, operands: [COMPONENT_SOLUTION] }, session);
      if (!call.options.reset) return;
      session.requireProject(call.name).reset();
      session.requireSolution(call.name).noteChange();
    },
  },
  respell(commandNamed('close_project', projectCommands), {
    name: 'close_component',
    help: 'Closes the component.',
  }),
  {
    name: 'write_ini',
    group: 'Solution',
    help: 'Writes the solution as a configuration file for v++ and vitis-run.',
    example: 'filter.cfg',
    operands: [fileOperand],
    run: writeIni,
  },
  {
    name: 'apply_ini',
    group: 'Solution',
    help: 'Gives the solution all that a configuration file says.',
    example: 'filter.cfg',
    operands: [fileOperand],
    run: applyIni,
  },
  {
    name: 'set_param',
    group: 'Solution',
    help: "Sets a parameter of the vendor's tool. hlsh has none, and hides no option.",
    example: 'hls.enable_hidden_option_error false',
    operands: [
      { name: 'name', help: 'The parameter.' },
      { name: 'value', help: 'Its value.' },
    ],
    options: { quiet: flag('Changes nothing.') },
    run({ name: command, operands: [option] }, session) {
      if (option === 'hls.enable_hidden_option_error') return;
      session.report(
        shellMessages.noEffect({ command, option, reason: "it only steers the vendor's own tool" }),
      );
    },
  },
  respell(
    commandNamed('set_directive_stream', directiveCommands),
    {
      name: 'set_directive_shared',
      help: 'The same as set_directive_stream -type shared.',
      example: 'filter window',
      options: {},
    },
    (options) => ({ ...options, type: 'shared' }),
  ),
];

export const vitisCommands: Command[] = [...others, ...queries].map((command) => ({
  ...command,
  dialect: 'vitis',
}));
