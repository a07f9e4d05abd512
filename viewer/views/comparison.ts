// A project's solutions, side by side.

import type { ComparedSolution } from '../../src/design/analysis.js';
import { slot } from '../data.js';
import { type Child, classes, html } from '../dom.js';
import { figureColumns } from '../figures.js';
import { nanoseconds } from '../format.js';
import { note, section, table } from '../parts.js';
import { type Dot, scatter } from '../scatter.js';

function dotsOf(solutions: ComparedSolution[]): Dot[] {
  const placed = solutions.flatMap(({ name, figures }) =>
    figures?.latency_max === undefined ? [] : { name, x: figures.latency_max, y: figures.lut },
  );
  return placed.map(({ name, x, y }) => {
    const isOnFront = !placed.some((other) => other.x <= x && other.y <= y && (other.x < x || other.y < y));
    return { x, y, title: name, label: name, kind: isOnFront ? 'pareto' : 'within', isOnFront };
  });
}

export function comparisonView(): Child {
  const { solutions } = slot('comparison');
  if (solutions.length === 0) return note('This project has no solution yet.');
  const bests = figureColumns.map(({ value }) => {
    const values = solutions.flatMap(({ figures }) => (figures && value(figures)) ?? []);
    return new Set(values).size > 1 ? Math.min(...values) : NaN;
  });
  const dots = dotsOf(solutions);
  const headings = [
    'Solution',
    'Synthesized by',
    'Part',
    '#Target',
    ...figureColumns.map(({ name }) => `#${name}`),
  ];
  return [
    section(
      'Solutions',
      table(headings, solutions, ({ name, link, tool, part, target, figures }) => [
        html(link ? 'a' : 'span', { href: link }, name),
        tool ?? html('span', { class: 'faint' }, 'not synthesized'),
        part,
        target !== undefined && nanoseconds(target),
        ...figureColumns.map(
          ({ value, text }, at) =>
            figures &&
            html('span', { class: classes(value(figures) === bests[at] && 'good') }, text(figures)),
        ),
      ]),
    ),
    dots.length > 1 && section('Area against latency', scatter(dots, 'Latency, in cycles', 'LUT')),
  ];
}
