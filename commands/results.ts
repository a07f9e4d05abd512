// `get_results` and `compare_solutions`. Both read the XML reports, and so serve the vendor's solutions too.

import { type Dictionary, formatDictionary } from '../src/directives/tcl-words.js';
import type { ComparedSolution, Figures } from '../src/design/analysis.js';
import { exploreMessages } from '../src/messages/catalogue/explore.js';
import { shellMessages } from '../src/messages/catalogue/shell.js';
import { HlsError } from '../src/messages/message.js';
import { suggestion } from '../src/messages/nearest.js';
import { existingSolutions } from '../src/project/other-solutions.js';
import { figureNames, readSolutionFigures } from '../src/report/figures.js';
import { readLoopFigures } from '../src/report/loop-figures.js';
import { type Column, table } from '../src/report/table.js';
import type { Call, Command } from './command.js';
import type { Session } from './session.js';

/** A figure that depends on the data, as the text reports show it. */
const UNKNOWN = '?';

export function figureDictionary(figures: Figures): Dictionary {
  return Object.fromEntries(figureNames.map((name) => [name, figures[name] ?? UNKNOWN]));
}

/** The solutions that a call names, or else all. */
function solutionsOf({ name: command, operands }: Call, session: Session): string[] {
  const names = existingSolutions(session.requireProject(command));
  if (session.solution && !names.includes(session.solution.name)) names.push(session.solution.name);
  const name = operands.find((each) => !names.includes(each));
  if (name === undefined) return operands.length > 0 ? operands : names;
  throw new HlsError(
    shellMessages.unknownName({ command, what: 'solution', name, suggestion: suggestion(name, names) }),
  );
}

const getResults: Command = {
  name: 'get_results',
  group: 'Information',
  help: `Returns a solution's figures as a dict: ${figureNames.join(', ')} and loops.`,
  operands: [
    { name: 'solution', help: 'The solution, if not the open one.', optional: true, completion: 'solution' },
  ],
  run(call, session) {
    const { folder, contents } = session.requireProject(call.name);
    const name =
      call.operands.length > 0 ? solutionsOf(call, session)[0] : session.requireSolution(call.name).name;
    const { figures } = readSolutionFigures(folder, name, contents.top);
    if (!figures) throw new HlsError(exploreMessages.noResults({ solution: name, command: call.name }));
    const loops = readLoopFigures(folder, name).map(({ location, figures: own }): [string, Dictionary] => [
      location,
      Object.fromEntries(Object.entries(own).map(([key, value]) => [key, value ?? UNKNOWN])),
    ]);
    return formatDictionary({ ...figureDictionary(figures), loops: Object.fromEntries(loops) });
  },
};

const compareSolutions: Command = {
  name: 'compare_solutions',
  group: 'Information',
  help: "Prints the figures of the project's solutions side by side.",
  example: 'solution1 solution2',
  operands: [
    {
      name: 'solution',
      help: 'The solutions, if not all.',
      optional: true,
      repeated: true,
      completion: 'solution',
    },
  ],
  run(call, session) {
    const { folder, contents, name: project } = session.requireProject(call.name);
    const solutions = solutionsOf(call, session).map((name): ComparedSolution => {
      try {
        return readSolutionFigures(folder, name, contents.top);
      } catch (error) {
        if (!(error instanceof HlsError)) throw error;
        session.report(exploreMessages.unreadableReport({ solution: name, reason: error.message }));
        return { name };
      }
    });
    if (solutions.length === 0) throw new HlsError(exploreMessages.nothingToCompare({ project }));
    const row = (
      title: string,
      cell: (solution: ComparedSolution) => string | number | undefined,
    ): string[] => [title, ...solutions.map((each) => String(each.figures ? (cell(each) ?? UNKNOWN) : '-'))];
    const lines = table(
      [
        { title: '', align: 'left' },
        ...solutions.map(({ name }): Column => ({ title: name, align: 'right' })),
      ],
      [
        row('tool', ({ tool }) => tool),
        row('part', ({ part }) => part),
        row('target_ns', ({ target }) => target),
      ],
      figureNames.map((name) => row(name, ({ figures }) => figures?.[name])),
    );
    session.terminal.output(Buffer.from(`${lines.join('\n')}\n`));
  },
};

export const resultCommands: Command[] = [getResults, compareSolutions];
