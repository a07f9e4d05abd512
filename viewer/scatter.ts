// A plot of cost against speed, on logarithmic axes, with a staircase through the points that nothing beats.

import { type Child, classes, svg } from './dom.js';
import { count } from './format.js';
import { figure } from './parts.js';

export interface Dot {
  x: number;
  y: number;
  title: string;
  kind: string;
  isOnFront: boolean;
  label?: string;
  onclick?: () => void;
}

const [WIDTH, HEIGHT, LEFT, BOTTOM, MARGIN] = [680, 400, 72, 46, 24];

function axis(
  values: number[],
  from: number,
  to: number,
): { at: (value: number) => number; ticks: number[] } {
  const logs = values.map((value) => Math.log10(value + 1));
  const [least, most] = [Math.min(...logs) - 0.08, Math.max(...logs) + 0.08];
  const steps = most - least > 3 ? [1] : most - least > 0.9 ? [1, 2, 5] : [1, 1.5, 2, 3, 4, 5, 7];
  const round = Array.from({ length: Math.ceil(most) + 1 }, (_, power) =>
    steps.map((step) => step * 10 ** power),
  ).flat();
  const isShown = (value: number): boolean =>
    Number.isInteger(value) && Math.log10(value + 1) >= least && Math.log10(value + 1) <= most;
  return {
    at: (value) => from + ((to - from) * (Math.log10(value + 1) - least)) / (most - least),
    ticks: [0, ...round].filter(isShown),
  };
}

export function scatter(dots: Dot[], across: string, up: string): Child {
  const floor = HEIGHT - BOTTOM;
  const [xs, ys] = [
    axis(
      dots.map(({ x }) => x),
      LEFT,
      WIDTH - MARGIN,
    ),
    axis(
      dots.map(({ y }) => y),
      floor,
      MARGIN,
    ),
  ];
  const front = dots.filter(({ isOnFront }) => isOnFront).sort((a, b) => a.x - b.x || a.y - b.y);
  // A point may be on the front by a figure that is not plotted.
  const stairs = front.filter(({ y }, at) => front.slice(0, at).every((before) => y < before.y));
  const d = stairs
    .map(({ x, y }, at) => (at === 0 ? `M${xs.at(x)} ${ys.at(y)}` : `H${xs.at(x)}V${ys.at(y)}`))
    .join('');
  return figure(
    WIDTH,
    HEIGHT,
    `${up} against ${across}`,
    xs.ticks.map((tick) => [
      svg('path', { d: `M${xs.at(tick)} ${MARGIN}V${floor}`, class: 'grid' }),
      svg('text', { x: xs.at(tick), y: floor + 16, class: 'faint middle' }, count(tick)),
    ]),
    ys.ticks.map((tick) => [
      svg('path', { d: `M${LEFT} ${ys.at(tick)}H${WIDTH - MARGIN}`, class: 'grid' }),
      svg('text', { x: LEFT - 8, y: ys.at(tick) + 4, class: 'faint end' }, count(tick)),
    ]),
    svg('text', { x: (LEFT + WIDTH) / 2, y: HEIGHT - 6, class: 'middle' }, across),
    svg('text', { x: LEFT - 8, y: 12, class: 'end' }, up),
    d && svg('path', { d, class: 'front' }),
    dots
      .toSorted(
        (a, b) =>
          Number(a.isOnFront) - Number(b.isOnFront) ||
          Number(a.label !== undefined) - Number(b.label !== undefined),
      )
      .map(({ x, y, title, kind, isOnFront, label, onclick }) => {
        const isRight = xs.at(x) > WIDTH - 140;
        return [
          svg(
            'circle',
            { cx: xs.at(x), cy: ys.at(y), r: isOnFront ? 6 : 4, class: `dot ${kind}`, onclick },
            svg('title', {}, title),
          ),
          label &&
            svg(
              'text',
              {
                x: xs.at(x) + (isRight ? -10 : 10),
                y: ys.at(y) - 8,
                class: classes('label', isRight && 'end'),
              },
              label,
            ),
        ];
      }),
  );
}
