// The commands that open solutions and give them a part and a clock.

import { findDevice } from '../src/device/parts.js';
import { choice, flag, text } from '../src/directives/option.js';
import { shellMessages } from '../src/messages/catalogue/shell.js';
import { HlsError } from '../src/messages/message.js';
import { suggestion } from '../src/messages/nearest.js';
import { defaultClock, parsePeriod, resolveClock } from '../src/project/clock.js';
import { isSolutionFolder, solutionLayout } from '../src/project/layout.js';
import { deleteSolution } from '../src/project/other-solutions.js';
import type { FlowTarget } from '../src/project/solution-file.js';
import { textOption, type Call, type Command, type Operand } from './command.js';
import type { Session } from './session.js';
import { flowDefaults } from './step-requests.js';

const solutionOperand: Operand = {
  name: 'solution',
  help: "The solution's folder within the project.",
  completion: 'solution',
};

function openSolution({ name: command, operands: [name], options }: Call, session: Session): void {
  const project = session.requireProject(command);
  const flowTarget = options.flow_target as FlowTarget | undefined;
  if (flowTarget) flowDefaults(command, session.dialect, flowTarget);
  const existed = isSolutionFolder(solutionLayout(project.folder, name));
  const solution = session.openSolution(project, name, options.reset === true);
  if (flowTarget) solution.setFlowTarget(flowTarget);
  const { folder } = solution.layout;
  const action = !existed ? 'Creating and opening' : options.reset ? 'Opening and resetting' : 'Opening';
  session.report(shellMessages.openingSolution({ action, folder }));
}

function createClock(call: Call, session: Session): void {
  const solution = session.requireSolution(call.name);
  const name = textOption(call, 'name') ?? call.operands.at(0) ?? defaultClock.name;
  const period = (textOption(call, 'period') ?? defaultClock.period).trim();
  const nanoseconds = parsePeriod(period);
  const { clocks } = solution.constraints;
  const uncertainty = clocks.find((clock) => clock.name === name)?.uncertainty;
  solution.setClocks([...clocks.filter((clock) => clock.name !== name), { name, period, uncertainty }]);
  session.report(shellMessages.settingClock({ name, period: nanoseconds }));
}

function setClockUncertainty(
  { name: command, operands: [uncertainty, ...lists] }: Call,
  session: Session,
): void {
  const solution = session.requireSolution(command);
  const clocks = solution.constraints.clocks.length > 0 ? solution.constraints.clocks : [defaultClock];
  const known = clocks.map((clock) => clock.name);
  const names = lists.flatMap((list) => (known.includes(list) ? [list] : list.split(/\s+/).filter(Boolean)));
  const unknown = names.find((name) => !known.includes(name));
  if (unknown !== undefined) {
    const hint = suggestion(unknown, known);
    throw new HlsError(
      shellMessages.unknownName({ command, what: 'clock', name: unknown, suggestion: hint }),
    );
  }
  const changed = clocks.map((clock) => {
    if (names.length > 0 && !names.includes(clock.name)) return clock;
    resolveClock({ ...clock, uncertainty }, session.dialect.clockUncertainty);
    return { ...clock, uncertainty: uncertainty.trim() };
  });
  solution.setClocks(changed);
}

export const solutionCommands: Command[] = [
  {
    name: 'open_solution',
    group: 'Solution',
    help: 'Opens a solution of the project, and creates it if there is none.',
    example: '-reset solution1',
    operands: [solutionOperand],
    options: {
      reset: flag('Forgets the part, clock, settings and directives, and removes all results.'),
      flow_target: choice(
        ['vivado', 'vitis'],
        'An IP for Vivado, or a kernel, which only vitis_hls builds.',
        {
          default: 'vivado',
        },
      ),
    },
    run: openSolution,
  },
  {
    name: 'close_solution',
    group: 'Solution',
    help: 'Closes the solution, so that another process can open it.',
    run: (_, session) => session.closeSolution(),
  },
  {
    name: 'delete_solution',
    group: 'Solution',
    help: 'Deletes a solution. Files that the tool did not write stay.',
    example: 'solution1',
    operands: [solutionOperand],
    run({ name: command, operands: [name] }, session) {
      const project = session.requireProject(command);
      if (session.solution?.name === name) session.closeSolution();
      if (!deleteSolution(project, name, session.report)) {
        session.report(shellMessages.nothingToDelete({ what: 'solution', name }));
      }
    },
  },
  {
    name: 'set_part',
    group: 'Solution',
    help: 'Chooses the FPGA.',
    example: 'xc7z020clg400-1',
    operands: [{ name: 'part', help: 'A part, or a family from list_part.', completion: 'part' }],
    options: { tool: choice(['vivado', 'auto'], 'The tool that takes the result.', { default: 'vivado' }) },
    run({ name, operands: [spelling] }, session) {
      const solution = session.requireSolution(name);
      const { part } = findDevice(spelling, session.report);
      solution.setPart(part);
      session.report(shellMessages.settingPart({ part }));
    },
  },
  {
    name: 'create_clock',
    group: 'Solution',
    help: 'Sets the clock period that the schedule must meet.',
    example: '-period 250MHz',
    operands: [{ name: 'name', help: 'The same as -name.', optional: true }],
    options: {
      period: text('period', 'Nanoseconds, or a number with ns or MHz.', { default: defaultClock.period }),
      name: text('name', "The clock's name.", { default: defaultClock.name }),
    },
    run: createClock,
  },
  {
    name: 'set_clock_uncertainty',
    group: 'Solution',
    help: 'Sets the margin that the schedule leaves for routing. Without it, that is 12.5% of the period, or 27% in Vitis HLS.',
    example: '0.5',
    operands: [
      { name: 'uncertainty', help: 'Nanoseconds, or a percentage of the period.' },
      {
        name: 'clocks',
        help: 'The clocks that it applies to; all by default.',
        optional: true,
        repeated: true,
      },
    ],
    run: setClockUncertainty,
  },
];
