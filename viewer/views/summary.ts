// The headline figures, and where the cycles and the area go.

import type { ModuleAnalysis } from '../../src/design/analysis.js';
import type { Bounds, LoopPerformance } from '../../src/design/design.js';
import type { Resources } from '../../src/device/device.js';
import { allBlocks, busiest } from '../blocks.js';
import { analysis, missesClock, moduleNamed, slot, topModule } from '../data.js';
import { type Child, classes, html } from '../dom.js';
import { count, counted, nanoseconds, percent, range } from '../format.js';
import { explanation, meter, note, route, section, sourceLink, table } from '../parts.js';

const resourceNames: Record<keyof Resources, string> = {
  lut: 'LUT',
  ff: 'FF',
  dsp: 'DSP',
  bram18k: 'BRAM 18K',
  uram: 'URAM',
};

/** A module's row, or one of its loops'. */
interface Level {
  depth: number;
  module: ModuleAnalysis;
  instances: number;
  loop?: LoopPerformance;
  /** How often it runs in a call of the top, as far as loops and regions say. */
  runs: number;
}

const MOST_LEVELS = 5000;

const worst = ({ min, max }: Bounds): number => max ?? min;

function resourcesInUse(): (keyof Resources)[] {
  return (Object.keys(resourceNames) as (keyof Resources)[]).filter(
    (key) => key !== 'uram' || topModule().area.uram > 0,
  );
}

function card(title: string, value: string, detail: Child, isBad = false): Child {
  return html(
    'div',
    { class: classes('card', isBad && 'bad') },
    html('h3', {}, title),
    html('strong', {}, value),
    html('span', {}, detail),
  );
}

function cards(): Child {
  const { period, clock, available } = analysis();
  const { latency, interval, area } = topModule();
  const simulation = slot('simulation');
  const measured = (spread: Bounds | undefined): string =>
    spread ? `cycles; measured ${range(spread)}` : 'cycles';
  return [
    html(
      'div',
      { class: 'cards' },
      card(
        'Clock',
        nanoseconds(period),
        `of ${nanoseconds(clock.period)}, less ${nanoseconds(clock.uncertainty)}`,
        missesClock(),
      ),
      card('Latency', range(latency), measured(simulation?.latency)),
      card('Interval', range(interval), measured(simulation?.interval)),
      resourcesInUse().map((key) =>
        card(
          resourceNames[key],
          count(area[key]),
          [
            `${percent(area[key], available[key])} of ${count(available[key])}`,
            meter(area[key] / (available[key] || 1)),
          ],
          area[key] > available[key],
        ),
      ),
    ),
  ];
}

function findings(): Child {
  const { limits } = analysis();
  const simulation = slot('simulation');
  const misses = [
    missesClock() && 'the clock',
    limits.length > 0 && `the II of ${counted(limits.length, 'pipeline')}`,
  ].filter(Boolean);
  return [
    misses.length > 0 &&
      html(
        'p',
        { class: 'message warning' },
        `The design misses ${misses.join(' and ')}. `,
        html('a', { href: route('limits') }, 'See why, and what to try.'),
      ),
    simulation?.failure && explanation(simulation.failure),
    simulation &&
      !simulation.failure &&
      html(
        'p',
        { class: 'message passed' },
        `The ${simulation.language === 'vhdl' ? 'VHDL' : 'Verilog'} passed co-simulation, in ${counted(simulation.calls, 'call')}.`,
      ),
  ];
}

/** Each module is under the loop that calls it, the first time that it is called. */
function hierarchy(): Level[] {
  const levels: Level[] = [];
  const addModule = (module: ModuleAnalysis, instances: number, depth: number, runs: number): void => {
    if (levels.push({ depth, module, instances, runs }) > MOST_LEVELS) return;
    const waiting = new Map(module.children.map((child) => [child.module, child.count]));
    const addChild = (name: string, below: number, often: number): void => {
      const [child, copies] = [moduleNamed(name), waiting.get(name)];
      waiting.delete(name);
      if (child && copies) addModule(child, copies, below, often);
    };
    const own = analysis().steps.find((each) => each.module === module.module)?.steps ?? [];
    const addSteps = (steps: typeof own, loops: LoopPerformance[], below: number, often: number): void => {
      const rest = [...loops];
      for (const step of steps) {
        if (step.kind === 'calls') for (const name of step.modules) addChild(name, below, often);
        const loop = step.kind === 'loop' ? rest.shift() : undefined;
        if (step.kind !== 'loop' || !loop) continue;
        levels.push({ depth: below, module, instances, loop, runs: often });
        addSteps(step.steps, loop.loops, below + 1, often * worst(loop.tripCount));
      }
      for (const loop of rest) levels.push({ depth: below, module, instances, loop, runs: often });
    };
    addSteps(own, module.loops, depth + 1, runs);
    for (const name of [...waiting.keys()]) addChild(name, depth + 1, runs);
  };
  addModule(topModule(), 1, 0, 1);
  return levels;
}

function nameOf({ depth, module, instances, loop }: Level): Child {
  const own = allBlocks().filter((block) => block.module === module.module);
  const block = busiest(own.filter(({ loops }) => !loop || loops.includes(loop.name))) ?? busiest(own);
  const href =
    module.pipeline === 'dataflow' ? route('dataflow') : block && route('schedule', { chart: block.chart });
  return html(
    'span',
    { class: loop ? 'loop' : 'module', style: `padding-left:${depth * 16}px` },
    html(href ? 'a' : 'span', { href }, loop ? `↻ ${loop.name}` : module.module),
    !loop && instances > 1 && ` × ${instances}`,
    ' ',
    sourceLink(loop?.position),
  );
}

function hierarchyTable(): Child {
  const top = topModule();
  const keys = resourcesInUse();
  const headings = [
    'Module or loop',
    '#Latency',
    'Share of cycles',
    '#Trips',
    'Pipeline',
    '#Interval',
    ...keys.map((key) => `#${resourceNames[key]}`),
    'Share of LUTs',
  ];
  return table(headings, hierarchy(), (level) => {
    const { module, loop, instances, runs } = level;
    const { latency } = loop ?? module;
    const { initiationInterval: achieved, target = 0 } = loop?.pipeline ?? {};
    const isMissed = achieved !== undefined && achieved > target;
    const pipeline = loop
      ? loop.pipeline && `depth ${loop.iterationLatency.min}`
      : module.pipeline !== 'none' && module.pipeline;
    return [
      nameOf(level),
      range(latency),
      top.latency.max !== undefined && meter((runs * worst(latency)) / (top.latency.max || 1)),
      loop && range(loop.tripCount),
      pipeline,
      isMissed
        ? html('a', { class: 'bad', href: route('limits') }, `${achieved}, not ${target}`)
        : loop
          ? achieved
          : range(module.interval),
      ...keys.map((key) => !loop && count(instances * module.area[key])),
      !loop && meter((instances * module.area.lut) / (top.area.lut || 1), 'area'),
    ];
  });
}

function areaTable(): Child {
  const keys = resourcesInUse();
  const sums = new Map<string, number[]>();
  const add = ({ parts, children }: ModuleAnalysis, copies: number): void => {
    for (const { name, area } of parts)
      sums.set(
        name,
        keys.map((key, at) => (sums.get(name)?.[at] ?? 0) + copies * area[key]),
      );
    for (const child of children) add(moduleNamed(child.module)!, copies * child.count);
  };
  add(topModule(), 1);
  const rows = [...sums].filter(([, sum]) => sum.some(Boolean)).sort(([, a], [, b]) => b[0] - a[0]);
  if (rows.length === 0) return note('The design is only wires.');
  return table(
    ['Kind', ...keys.map((key) => `#${resourceNames[key]}`), 'Share of LUTs'],
    rows,
    ([name, sum]) => [name, ...sum.map(count), meter(sum[0] / (topModule().area.lut || 1), 'area')],
  );
}

export function summaryView(): Child {
  return [
    cards(),
    findings(),
    section('Modules and loops', hierarchyTable()),
    section('Area by kind', areaTable()),
  ];
}
