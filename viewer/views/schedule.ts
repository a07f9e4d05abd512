// The schedule: a module's steps, the chart of one block, and the source beside it.

import type { StepAnalysis } from '../../src/design/analysis.js';
import { allBlocks, busiest, pathOf, type PlacedBlock } from '../blocks.js';
import { ScheduleChart } from '../chart.js';
import { analysis } from '../data.js';
import { type Child, classes, html, refill } from '../dom.js';
import { baseName, counted, nanoseconds, place } from '../format.js';
import { type Dependence, type Operation, operationsOf, titleOf } from '../operations.js';
import { note, route } from '../parts.js';
import { SourcePane } from '../source-pane.js';

const MOST_LINKS = 30;

const legend = {
  logic: 'logic',
  unit: 'multiplier or operator',
  memory: 'memory or stream',
  control: 'control',
};

const fileOf = ({ position }: Operation): number =>
  analysis().sources.findIndex(({ name }) => name === position?.file);

class ScheduleView {
  readonly element: HTMLElement;
  private readonly outline = html('nav', { class: 'outline', 'aria-label': 'Blocks' });
  private readonly middle = html('div', { class: 'chart-pane' });
  private readonly details = html('div', { class: 'details', 'aria-live': 'polite' });
  private readonly source = new SourcePane(
    (file) => this.activeLines(file),
    (file, line) => this.selectLine(file, line),
  );
  private chart!: ScheduleChart;

  constructor(private block: PlacedBlock) {
    const side = html('div', { class: 'side' }, this.source.element, this.details);
    this.element = html('div', { class: 'schedule' }, this.outline, this.middle, side);
    this.open(block);
  }

  private open(block: PlacedBlock): void {
    this.block = block;
    const operations = operationsOf(block.chart);
    const chart = (this.chart = new ScheduleChart(block, operations, (operation) => this.select(operation)));
    const { critical, byRank } = operations;
    const showCritical = (): void => {
      chart.show(undefined, critical);
      refill(
        this.details,
        html('h3', {}, 'Critical path'),
        note('The longest chain in a cycle of this block, before multiplexers and control.'),
        this.links(critical),
      );
    };
    const size =
      block.interval === undefined
        ? counted(block.length, 'cycle')
        : `II ${block.interval}, depth ${block.length}`;
    refill(
      this.middle,
      html(
        'div',
        { class: 'toolbar' },
        html('strong', { title: pathOf(block) }, pathOf(block)),
        html('span', { class: 'faint grow' }, size),
        critical.length > 0 &&
          html('button', { onclick: showCritical }, `Critical path: ${nanoseconds(critical.at(-1)!.end)}`),
        html('button', { onclick: () => chart.zoom(1 / 1.5), 'aria-label': 'Zoom out' }, '−'),
        html('button', { onclick: () => chart.zoom(1.5), 'aria-label': 'Zoom in' }, '+'),
      ),
      chart.element,
      html(
        'div',
        { class: 'legend' },
        Object.entries({ ...legend, critical: 'critical path' }).map(([kind, text]) =>
          html('span', {}, html('i', { class: kind }), text),
        ),
        html('span', {}, '⇄ shared'),
      ),
    );
    this.drawOutline();
    refill(
      this.details,
      note('Click an operation for its line and dependences, or a line for its operations.'),
    );
    const first = byRank.find(({ position }) => position);
    this.source.show(first ? fileOf(first) : 0, 0);
  }

  private drawOutline(): void {
    const item = (step: StepAnalysis): Child => {
      if (step.kind === 'calls')
        return step.modules.map((module) => html('li', { class: 'faint' }, `call ${module}`));
      if (step.kind === 'loop') return html('li', {}, `↻ ${step.name}`, html('ul', {}, step.steps.map(item)));
      const { chart, interval, length, operations } = step;
      const text = `${interval === undefined ? counted(length, 'cycle') : `II ${interval}`}, ${counted(operations, 'op')}`;
      const kind = classes('block', chart === this.block.chart && 'selected');
      return html('li', {}, html('a', { class: kind, href: route('schedule', { chart }) }, text));
    };
    refill(
      this.outline,
      analysis()
        .steps.toReversed()
        .map(({ module, steps }) => [html('h3', { title: module }, module), html('ul', {}, steps.map(item))]),
    );
    requestAnimationFrame(() =>
      this.outline.querySelector('.selected')?.scrollIntoView({ block: 'nearest' }),
    );
  }

  private activeLines(file: number): Set<number> {
    const { name } = analysis().sources[file];
    return new Set(
      operationsOf(this.block.chart).byRow.flatMap(({ position }) =>
        position?.file === name ? position.line : [],
      ),
    );
  }

  private links(operations: Operation[], suffix: (at: number) => string = (): string => ''): Child {
    const link = (operation: Operation, at: number): Child =>
      html(
        'li',
        {},
        html('button', { class: 'link', onclick: () => this.select(operation) }, titleOf(operation)),
        html('span', { class: 'faint' }, ` cycle ${operation.cycle}${suffix(at)}`),
      );
    const rest = operations.length - MOST_LINKS;
    return html(
      'ul',
      {},
      operations.slice(0, MOST_LINKS).map(link),
      rest > 0 && html('li', { class: 'faint' }, `and ${rest} more`),
    );
  }

  select(operation: Operation): void {
    const { position, cycle, latency, start, end, width, unit, isShared, inputs, users } = operation;
    const mates = isShared
      ? operationsOf(this.block.chart).byRank.filter((other) => other.unit === unit && other !== operation)
      : [];
    const group = (title: string, dependences: Dependence[]): Child =>
      dependences.length > 0 && [
        html('h4', {}, title),
        this.links(
          dependences.map(({ other }) => other),
          (at) => (dependences[at].isValue ? '' : ', for order only'),
        ),
      ];
    const when = `Cycle ${cycle} at ${nanoseconds(start)}, to ${latency > 0 ? `cycle ${cycle + latency} at ` : ''}${nanoseconds(end)}`;
    refill(
      this.details,
      html('h3', {}, titleOf(operation)),
      note(
        [position && place(position), width > 0 && counted(width, 'bit'), when, unit && `on ${unit}`]
          .filter(Boolean)
          .join(' · '),
      ),
      group('Waits for', inputs),
      group('Needed by', users),
      mates.length > 0 && [html('h4', {}, `Shares ${unit} with`), this.links(mates)],
      isShared && mates.length === 0 && note(`Another block of this module also uses ${unit}.`),
    );
    this.chart.show(operation, []);
    if (position) this.source.show(fileOf(operation), position.line);
  }

  selectLine(file: number, line: number): void {
    const { name, charts } = analysis().sources[file];
    const found = charts.flatMap((chart) => {
      const operations = operationsOf(chart).byRank.filter(
        ({ position }) => position?.line === line && position.file === name,
      );
      return operations.length > 0 ? { block: allBlocks()[chart], operations } : [];
    });
    const shown = found.find(({ block }) => block === this.block) ?? found.at(0);
    if (shown && shown.block !== this.block) this.open(shown.block);
    const others = found.filter((each) => each !== shown);
    const elsewhere = ({ block, operations }: (typeof found)[number]): Child =>
      html(
        'li',
        {},
        html('a', { href: route('schedule', { chart: block.chart, file, line }) }, pathOf(block)),
        html('span', { class: 'faint' }, ` ${counted(operations.length, 'operation')}`),
      );
    refill(
      this.details,
      html('h3', {}, `${baseName(name)}:${line}`),
      shown ? this.links(shown.operations) : note('No operation comes from this line.'),
      others.length > 0 && [
        html('h4', {}, 'In other blocks'),
        html('ul', {}, others.slice(0, MOST_LINKS).map(elsewhere)),
      ],
    );
    this.chart.show(undefined, shown?.operations ?? []);
    this.source.show(file, line);
  }
}

export function scheduleView(query: URLSearchParams): Child {
  const number = (key: string): number => Number(query.get(key) ?? NaN);
  const block = allBlocks()[number('chart')] ?? busiest(allBlocks());
  if (!block) return note('This design has no schedule of its own.');
  const view = new ScheduleView(block);
  const operation = operationsOf(block.chart).byRow[number('row')] as Operation | undefined;
  if (operation) view.select(operation);
  else if (number('file') in analysis().sources) view.selectLine(number('file'), number('line'));
  return view.element;
}
