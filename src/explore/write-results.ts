// What a search leaves in the solution's `explore` folder.

import type { ExploredPoint } from '../design/analysis.js';
import type { Directive } from '../directives/directive.js';
import { formatDirective } from '../directives/format.js';
import type { Reporter } from '../messages/message.js';
import { writeWhole } from '../project/disk.js';
import { writeScript } from '../project/generated-script.js';
import type { ExplorationLayout } from '../project/layout.js';
import { figureNames } from '../report/figures.js';
import type { Exploration } from './explore.js';
import { paretoFront } from './goal.js';
import { isMeasured, type Point } from './point.js';

export function exploredPoints({ points, goal }: Exploration, best: Point | undefined): ExploredPoint[] {
  const front = new Set<Point>(paretoFront(points.filter(isMeasured), goal));
  return points.map((point) => ({
    point: point.number,
    directives: point.plan.map(formatDirective),
    figures: point.measurement?.figures,
    failure: point.failure,
    isWithinBudget: isMeasured(point) && point.failure === undefined && goal.overruns(point).length === 0,
    isPareto: front.has(point),
    isBest: point === best,
  }));
}

/** One line of text, which a spreadsheet does not take for a formula. */
export function csvCell(value: string | number | boolean | undefined): string {
  if (typeof value !== 'string') return value === undefined ? '' : String(Number(value));
  const text = value.replace(/\s+/g, ' ').replace(/^ ?[=+\-@]/, "'$&");
  return /[",;]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

export function writeResults(layout: ExplorationLayout, points: ExploredPoint[]): void {
  const heading = ['point', ...figureNames, 'within_budget', 'pareto', 'best', 'directives', 'failure'];
  const rows = points.map(({ point, figures, isWithinBudget, isPareto, isBest, directives, failure }) => [
    point,
    ...figureNames.map((name) => figures?.[name]),
    ...[isWithinBudget, isPareto, isBest, directives.join('; '), failure],
  ]);
  writeWhole(layout.results, [heading, ...rows].map((row) => `${row.map(csvCell).join(',')}\n`).join(''));
  writeWhole(layout.points, `${JSON.stringify(points, undefined, 1)}\n`);
}

/** With the user's own, so that the file alone gives the point in a new solution. */
export function writeBestDirectives(
  path: string,
  own: Directive[],
  best: Point,
  notes: string[],
  report: Reporter,
): void {
  const section = (title: string, directives: Directive[]): string[] =>
    directives.length > 0 ? [`# ${title}`, ...directives.map(formatDirective)] : [];
  const lines = [
    ...notes.map((note) => `# ${note}`),
    ...section("The solution's own:", own),
    ...section('Added by the search:', best.plan),
  ];
  writeScript(path, lines, report);
}
