// The commands of a solution's `script.tcl`, which rebuild it when run from the project's parent.

import { settingsTable } from '../directives/settings-table.js';
import { formatOptions, formatWord, quoteWord } from '../directives/tcl-words.js';
import type { FileEntry, ProjectContents } from './project-file.js';
import type { Constraints, Setting } from './solution-file.js';

export const stepCommands = ['csim_design', 'csynth_design', 'cosim_design', 'export_design'] as const;

export type Step = (typeof stepCommands)[number];

/** For each step that has passed, the words of its options then. */
export type StepHistory = Partial<Record<Step, string[]>>;

export interface Replay {
  project: string;
  solution: string;
  contents: ProjectContents;
  constraints: Constraints;
  hasDirectives: boolean;
  steps: StepHistory;
}

/** A path that starts with a dash would read as an option. */
const asOperand = (path: string): string => (path.startsWith('-') ? `./${path}` : path);

function addFiles({ path, role, cflags, csimflags }: FileEntry): string {
  return [
    'add_files',
    ...{ design: [], bench: ['-tb'], blackbox: ['-blackbox'] }[role],
    formatWord(asOperand(path)),
    ...(cflags ? ['-cflags', quoteWord(cflags)] : []),
    ...(csimflags ? ['-csimflags', quoteWord(csimflags)] : []),
  ].join(' ');
}

function configure({ command, operand, options }: Setting): string {
  const words = formatOptions(settingsTable[command].options, options);
  return [command, ...words, ...(operand === undefined ? [] : [formatWord(operand)])].join(' ');
}

export function replayCommands({
  project,
  solution,
  contents,
  constraints,
  hasDirectives,
  steps,
}: Replay): string[] {
  const { flowTarget, part, clocks, settings } = constraints;
  const isBench = (file: FileEntry): boolean => file.role === 'bench';
  return [
    `open_project ${formatWord(asOperand(project))}`,
    ...(contents.top === undefined ? [] : [`set_top ${formatWord(contents.top)}`]),
    ...contents.files.filter((file) => !isBench(file)).map(addFiles),
    ...contents.files.filter(isBench).map(addFiles),
    `open_solution ${quoteWord(solution)}${flowTarget ? ` -flow_target ${flowTarget}` : ''}`,
    ...(part === undefined ? [] : [`set_part ${/^[\w-]+$/.test(part) ? `{${part}}` : quoteWord(part)}`]),
    ...clocks.map(
      ({ period, name }) => `create_clock -period ${formatWord(period)} -name ${formatWord(name)}`,
    ),
    ...settings.map(configure),
    ...clocks.flatMap(({ uncertainty, name }) =>
      uncertainty === undefined
        ? []
        : [`set_clock_uncertainty ${formatWord(uncertainty)} ${formatWord(name)}`],
    ),
    `${hasDirectives ? '' : '#'}source ${quoteWord(`./${project}/${solution}/directives.tcl`)}`,
    // A step that never passed would stop the replay, so it is commented out.
    ...stepCommands.map((step) =>
      steps[step] || step === 'csynth_design'
        ? [step, ...(steps[step] ?? []).map(formatWord)].join(' ')
        : `#${step}`,
    ),
  ];
}
