// The designs that explore_design tried.

import type { ExploredPoint } from '../../src/design/analysis.js';
import { slot } from '../data.js';
import { type Child, html, refill } from '../dom.js';
import { costs, type FigureColumn, figureColumns, speeds } from '../figures.js';
import { counted } from '../format.js';
import { command, note, section, table } from '../parts.js';
import { type Dot, scatter } from '../scatter.js';

const kinds = {
  best: 'best',
  pareto: 'Pareto front',
  within: 'within the budget',
  over: 'over the budget',
  aside: 'set aside',
};

function kindOf({ isBest, isPareto, isWithinBudget, failure }: ExploredPoint): keyof typeof kinds {
  if (failure !== undefined) return 'aside';
  return isBest ? 'best' : !isWithinBudget ? 'over' : isPareto ? 'pareto' : 'within';
}

function describe(point: ExploredPoint): Child {
  const { figures, failure, directives } = point;
  return [
    html('h3', {}, `Point ${point.point}${figures ? `: ${kinds[kindOf(point)]}` : ''}`),
    figures && note(figureColumns.map(({ name, text }) => `${name}\u00a0${text(figures)}`).join(' · ')),
    failure !== undefined && note(failure),
    directives.length > 0
      ? command(directives.join('\n'))
      : note("It has the solution's own directives alone."),
  ];
}

export function explorationView(): Child {
  const points = slot('exploration');
  if (!points)
    return note('After ', html('code', {}, 'explore_design'), ', this shows the designs that it tried.');
  const [plot, details] = [html('div'), html('div', { class: 'point' })];
  const choose = (point: ExploredPoint): void => refill(details, describe(point));
  const chooser = (columns: FigureColumn[], label: string): HTMLSelectElement =>
    html(
      'select',
      { onchange: () => draw(), 'aria-label': label },
      columns.map(({ name }) => html('option', {}, name)),
    );
  const [speed, cost] = [chooser(speeds, 'Speed'), chooser(costs, 'Cost')];
  const draw = (): void => {
    const [across, up] = [speeds[speed.selectedIndex], costs[cost.selectedIndex]];
    const dots = points.flatMap((point): Dot[] => {
      const [x, y] = [across, up].map(({ value }) => point.figures && value(point.figures));
      if (x === undefined || y === undefined) return [];
      const label = point.isBest ? 'best' : point.directives.length === 0 ? 'start' : undefined;
      return [
        {
          x,
          y,
          label,
          title: `Point ${point.point}`,
          kind: kindOf(point),
          isOnFront: point.isPareto,
          onclick: () => choose(point),
        },
      ];
    });
    refill(
      plot,
      dots.length > 0
        ? scatter(dots, `${across.name}, in cycles`, up.name)
        : note(`No point has a known ${across.name.toLowerCase()}.`),
    );
  };
  draw();
  const rank = ({ isBest, isPareto, figures }: ExploredPoint): number =>
    isBest ? 0 : isPareto ? 1 : figures ? 2 : 3;
  const ranked = points.toSorted(
    (a, b) => rank(a) - rank(b) || (a.figures?.latency_max ?? 0) - (b.figures?.latency_max ?? 0),
  );
  if (ranked.length > 0) choose(ranked[0]);
  const legend = Object.entries(kinds).map(([kind, text]) =>
    html('span', {}, html('i', { class: kind }), text),
  );
  return [
    section(
      `The last search: ${counted(points.length, 'point')}`,
      html(
        'div',
        { class: 'beside' },
        html('div', {}, html('div', { class: 'legend' }, cost, 'against', speed, legend), plot),
        details,
      ),
    ),
    section(
      'Points',
      table(['Point', ...figureColumns.map(({ name }) => `#${name}`), '#Directives', ''], ranked, (point) => [
        html(
          'button',
          { class: 'link', onclick: () => (choose(point), details.scrollIntoView({ block: 'nearest' })) },
          point.point,
        ),
        ...figureColumns.map(({ text }) => point.figures && text(point.figures)),
        point.directives.length,
        point.figures ? kinds[kindOf(point)] : html('span', { class: 'bad' }, 'failed'),
      ]),
    ),
  ];
}
