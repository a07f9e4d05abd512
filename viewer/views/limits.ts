// What holds the design back: the port or recurrence behind each missed interval, and the longest path.

import type { IntervalLimit } from '../../src/design/analysis.js';
import { allBlocks, pathOf } from '../blocks.js';
import { analysis, missesClock } from '../data.js';
import { type Child, classes, html, svg } from '../dom.js';
import { clip, counted, nanoseconds, place } from '../format.js';
import { type Operation, operationsOf, titleOf } from '../operations.js';
import { command, explanation, figure, note, route, section, sourceLink, table } from '../parts.js';

const BOX = { width: 150, height: 44 };
const MOST_BOXES = 7;
const MOST_SLOTS = 32;

function box(chart: number, operation: Operation, x: number, y: number, detail: string): Child {
  const { position, row } = operation;
  return svg(
    'a',
    { href: route('schedule', { chart, row }), class: 'node' },
    svg('rect', { x, y, ...BOX, rx: 6 }),
    svg('text', { x: x + 8, y: y + 18 }, clip(titleOf(operation), 21)),
    svg(
      'text',
      { x: x + 8, y: y + 35, class: 'faint' },
      clip([detail, position && place(position)].filter(Boolean).join(' · '), 23),
    ),
  );
}

/** The accesses, in the cycles of the interval that they fill. */
function drawPorts({ chart, interval }: IntervalLimit, operations: Operation[], name: string): Child {
  const units = [...new Set(operations.map(({ unit }) => unit))].sort().slice(0, 8);
  const slots = Math.min(interval, MOST_SLOTS);
  const [left, top, across, down] = [70, 26, BOX.width + 12, BOX.height + 8];
  const boxes = operations.map((operation) => {
    const [slot, column] = [operation.cycle % interval, units.indexOf(operation.unit)];
    return (
      slot < slots && column >= 0 && box(chart, operation, left + column * across, top + slot * down, '')
    );
  });
  return [
    figure(
      left + units.length * across,
      top + slots * down,
      `The uses of ${name} in each cycle of the interval`,
      units.map((unit, at) => svg('text', { x: left + at * across, y: 16 }, clip(unit || name, 22))),
      Array.from({ length: slots }, (_, slot) =>
        svg('text', { x: 0, y: top + slot * down + 26, class: 'faint' }, `cycle ${slot}`),
      ),
      boxes,
    ),
    interval > slots && note(`These are the first ${slots} of the ${interval} cycles.`),
  ];
}

/** The chain, closed by the edge to a later iteration. */
function drawRing({ chart, interval, cause }: IntervalLimit, chain: Operation[]): Child {
  const isCut = chain.length > MOST_BOXES;
  const shown = isCut ? [...chain.slice(0, 3), undefined, ...chain.slice(-3)] : chain;
  const across = BOX.width + 26;
  const [first, last, y] = [
    BOX.width / 2 + 2,
    (shown.length - 1) * across + BOX.width / 2 + 2,
    BOX.height + 4,
  ];
  const distance = cause.kind === 'recurrence' ? cause.distance : 1;
  const closing =
    cause.kind === 'exit'
      ? `the next iteration starts only when this is known: ${counted(interval, 'cycle')}`
      : `${counted(distance, 'iteration')} later, which is ${counted(distance * interval, 'cycle')}`;
  const spread = shown.length === 1 ? 30 : 0;
  return figure(
    Math.max(shown.length * across, 520),
    y + 58,
    'The recurrence',
    shown.map((operation, at) => [
      operation
        ? box(chart, operation, 2 + at * across, 4, `cycle ${operation.cycle}`)
        : svg(
            'text',
            { x: at * across + BOX.width / 2, y: 30, class: 'faint middle' },
            `${chain.length - 6} more`,
          ),
      at > 0 && svg('path', { d: `M${at * across - 24} 26h25`, class: 'edge', 'marker-end': 'url(#arrow)' }),
    ]),
    svg('path', {
      d: `M${last + spread} ${y}v20q0 8 -8 8H${first - spread + 8}q-8 0 -8 -8v-19`,
      class: 'edge critical',
      'marker-end': 'url(#arrow)',
    }),
    svg('text', { x: first - spread, y: y + 46, class: 'bad' }, closing),
  );
}

function intervalSection(limit: IntervalLimit): Child {
  const { chart, rows, cause, message } = limit;
  const operations = rows.map((row) => operationsOf(chart).byRow[row]);
  return section(
    [
      `II ${limit.interval} in `,
      html('a', { href: route('schedule', { chart }) }, pathOf(allBlocks()[chart])),
    ],
    explanation(message),
    cause.kind === 'ports' ? drawPorts(limit, operations, cause.name) : drawRing(limit, operations),
  );
}

function clockSection(): Child {
  const { criticalPath, period, clock } = analysis();
  const budget = clock.period - clock.uncertainty;
  const scale = 100 / Math.max(period, clock.period);
  const steps = criticalPath.map((step, at) => ({ ...step, from: criticalPath[at - 1]?.arrival ?? 0 }));
  const enough = Math.ceil((10 * period * clock.period) / budget) / 10;
  const verdict = `The longest path takes ${nanoseconds(period)}, of the ${nanoseconds(budget)} that the clock leaves.`;
  return section(
    missesClock() ? 'The clock is missed' : 'The clock is met',
    missesClock()
      ? html(
          'div',
          { class: 'message warning' },
          html('p', {}, verdict),
          html(
            'p',
            {},
            'Give a pipeline on this path a larger -II, or an operator on it a larger -latency with set_directive_resource. Or try:',
          ),
          command(`create_clock -period ${enough}`),
        )
      : note(verdict),
    steps.length > 0 &&
      table(
        ['Step', 'Net', 'Module', 'Line', '#Ready at', 'Time in the cycle'],
        steps,
        ({ operation, net, module, position, arrival, from }) => [
          operation,
          html('code', {}, net),
          module,
          sourceLink(position),
          nanoseconds(arrival),
          html(
            'span',
            { class: 'timeline' },
            html('span', {
              class: classes(arrival > budget + 5e-4 && 'late'),
              style: `left:${from * scale}%;width:${(arrival - from) * scale}%`,
            }),
            html('i', { style: `left:${budget * scale}%` }),
          ),
        ],
      ),
  );
}

export function limitsView(): Child {
  const intervals = analysis().limits.map(intervalSection);
  const none = intervals.length === 0 && section('Intervals', note('No pipeline misses its II.'));
  return missesClock() ? [clockSection(), intervals, none] : [intervals, none, clockSection()];
}
