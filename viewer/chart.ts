// Operations by cycle. Only what is in view is drawn, so the size of a block does not matter.

import type { StepAnalysis } from '../src/design/analysis.js';
import { analysis } from './data.js';
import { type Child, classes, html, refill, svg } from './dom.js';
import { clip, place } from './format.js';
import { type Operation, type Operations, titleOf } from './operations.js';
import { arrowhead } from './parts.js';

export type BlockStep = StepAnalysis & { kind: 'block' };

const ROW = 22;
const HEAD = 40;
const NAMES = 220;
/** Leaves room for an arrow to the start of the first cycle. */
const GUTTER = 16;
const MOST_ARROWS = 40;

const families: [RegExp, string][] = [
  [/^(read|write|test)$/, 'memory'],
  [/^(carried|carry on|decide|argument|result)$/, 'control'],
];

function familyOf({ kind, unit }: Operation): string {
  return families.find(([pattern]) => pattern.test(kind))?.[1] ?? (unit ? 'unit' : 'logic');
}

export class ScheduleChart {
  readonly element: HTMLElement;
  private readonly extent = html('div');
  private readonly canvas = svg('svg');
  private readonly critical: Set<Operation>;
  private cycleWidth = 120;
  private selected?: Operation;
  private marked = new Set<Operation>();

  constructor(
    private readonly block: BlockStep,
    private readonly operations: Operations,
    private readonly onSelect: (operation: Operation) => void,
  ) {
    this.critical = new Set(operations.critical);
    this.extent.append(this.canvas);
    const onkeydown = (event: Event): void => this.step(event as KeyboardEvent);
    const attributes = { class: 'chart', tabindex: 0, 'aria-label': 'Operations by cycle' };
    this.element = html('div', { ...attributes, onscroll: () => this.draw(), onkeydown }, this.extent);
    // Where a cycle fills the screen, its inside is what there is to see.
    const narrowest = block.operations > 12 * block.length ? 180 : 56;
    let isFitted = false;
    new ResizeObserver(() => {
      if (!isFitted)
        this.cycleWidth = Math.min(
          220,
          Math.max(narrowest, (this.element.clientWidth - NAMES - 90) / block.length),
        );
      this.draw();
      if (!isFitted) this.reveal();
      isFitted = true;
    }).observe(this.element);
  }

  zoom(factor: number): void {
    const before = this.cycleWidth;
    this.cycleWidth = Math.min(640, Math.max(4, before * factor));
    const { scrollLeft } = this.element;
    this.draw();
    this.element.scrollLeft = (scrollLeft * this.cycleWidth) / before;
  }

  show(selected: Operation | undefined, marked: Operation[]): void {
    [this.selected, this.marked] = [selected, new Set(marked)];
    this.draw();
    this.reveal();
  }

  private step(event: KeyboardEvent): void {
    const move = event.key === 'ArrowDown' ? 1 : event.key === 'ArrowUp' ? -1 : 0;
    const next = this.operations.byRank[(this.selected?.rank ?? -1) + move] as Operation | undefined;
    if (move === 0 || !next) return;
    event.preventDefault();
    this.onSelect(next);
  }

  private reveal(): void {
    const [target = undefined] = this.selected ? [this.selected] : this.marked;
    const { element } = this;
    if (!target || element.clientHeight === 0) return;
    const [x, y] = [this.span(target)[0], this.middle(target)];
    if (y < HEAD || y > element.clientHeight - ROW / 2) element.scrollTop += y - element.clientHeight / 2;
    if (x < NAMES || x > element.clientWidth - 60)
      element.scrollLeft += x - (NAMES + element.clientWidth) / 2;
  }

  private x(cycle: number, time = 0): number {
    const within = Math.min(1, time / analysis().clock.period);
    return NAMES + GUTTER + (cycle + within) * this.cycleWidth - this.element.scrollLeft;
  }

  private span({ cycle, latency, start, end }: Operation): [number, number] {
    const left = this.x(cycle, start);
    return [left, Math.max(left + 5, this.x(cycle + latency, end))];
  }

  private middle({ rank }: Operation): number {
    return HEAD + (rank + 0.5) * ROW - this.element.scrollTop;
  }

  private columns(width: number, height: number): { bands: Child; heads: Child } {
    const { cycleWidth, block } = this;
    const first = Math.max(0, Math.floor((this.element.scrollLeft - GUTTER) / cycleWidth));
    const length = Math.min(block.length - first, Math.ceil((width - NAMES) / cycleWidth) + 1);
    const cycles = Array.from({ length }, (_, at) => first + at);
    const each = block.interval ?? 1;
    const every = Math.ceil(40 / cycleWidth);
    const label = (cycle: number, y: number, text: string, kind?: string): Child =>
      svg('text', { x: this.x(cycle) + 4, y, class: kind }, text);
    return {
      bands: cycles.map((cycle) => {
        const kind = classes('band', Math.floor(cycle / each) % 2 === 1 && 'odd');
        return svg('rect', { x: this.x(cycle), y: 0, width: cycleWidth, height, class: kind });
      }),
      heads: cycles.map((cycle) => [
        cycle % every === 0 && label(cycle, HEAD - 8, cycleWidth >= 70 ? `cycle ${cycle}` : String(cycle)),
        block.interval !== undefined &&
          cycle % each === 0 &&
          (cycle / each) % Math.ceil(56 / cycleWidth / each) === 0 &&
          label(cycle, 15, `stage ${cycle / each}`, 'faint'),
      ]),
    };
  }

  private bar(operation: Operation, width: number): Child {
    const [[left, right], y] = [this.span(operation), this.middle(operation)];
    const { selected } = this;
    const { unit, isShared, position } = operation;
    const isMate = isShared && unit === selected?.unit;
    const state = classes(
      'row',
      operation === selected && 'selected',
      this.marked.has(operation) && 'marked',
    );
    const kind = classes('bar', familyOf(operation), this.critical.has(operation) && 'critical');
    return svg(
      'g',
      { class: state, onclick: () => this.onSelect(operation) },
      svg('title', {}, `${titleOf(operation)}${position ? ` (${place(position)})` : ''}`),
      svg('rect', { class: 'lane', x: 0, y: y - ROW / 2, width, height: ROW }),
      svg('rect', { class: kind, x: left, y: y - 6, width: right - left, height: 12, rx: 3 }),
      unit &&
        svg(
          'text',
          { x: right + 6, y: y + 4, class: isMate ? 'mate' : 'faint' },
          isShared ? `⇄ ${unit}` : unit,
        ),
    );
  }

  private name(operation: Operation): Child {
    const y = this.middle(operation);
    const state = classes(
      'row name',
      operation === this.selected && 'selected',
      this.marked.has(operation) && 'marked',
    );
    return svg(
      'g',
      { class: state, onclick: () => this.onSelect(operation) },
      svg('rect', { class: 'lane', x: 0, y: y - ROW / 2, width: NAMES, height: ROW }),
      svg('text', { x: 10, y: y + 4 }, clip(titleOf(operation), 25)),
      svg('text', { x: NAMES - 8, y: y + 4, class: 'faint end' }, operation.position?.line),
    );
  }

  private arrows(): Child {
    const arrow = (from: Operation, to: Operation, kind: string): Child => {
      const [x1, y1, x2, y2] = [this.span(from)[1], this.middle(from), this.span(to)[0], this.middle(to)];
      const d = `M${x1} ${y1}C${x1 + 18} ${y1} ${x2 - 22} ${y2} ${x2} ${y2}`;
      return svg('path', { d, class: `edge ${kind}`, 'marker-end': 'url(#arrow)' });
    };
    const { selected, operations } = this;
    if (!selected)
      return operations.critical.slice(1).map((to, at) => arrow(operations.critical[at], to, 'critical'));
    return [
      selected.inputs
        .slice(0, MOST_ARROWS)
        .map(({ other, isValue }) => arrow(other, selected, isValue ? '' : 'order')),
      selected.users
        .slice(0, MOST_ARROWS)
        .map(({ other, isValue }) => arrow(selected, other, isValue ? '' : 'order')),
    ];
  }

  private draw(): void {
    const { element, operations, canvas } = this;
    this.extent.style.width = `${NAMES + this.block.length * this.cycleWidth + 88}px`;
    this.extent.style.height = `${HEAD + operations.byRank.length * ROW + 8}px`;
    const { clientWidth: width, clientHeight: height } = element;
    if (height === 0) return;
    canvas.setAttribute('width', String(width));
    canvas.setAttribute('height', String(height));
    const first = Math.floor(element.scrollTop / ROW);
    const visible = operations.byRank.slice(first, first + Math.ceil(height / ROW));
    const { bands, heads } = this.columns(width, height);
    const cover = (across: number, down: number): Child =>
      svg('rect', { class: 'cover', x: -1, y: -1, width: across + 1, height: down + 1 });
    refill(
      canvas,
      arrowhead(),
      bands,
      visible.map((operation) => this.bar(operation, width)),
      this.arrows(),
      cover(NAMES, height + 1),
      visible.map((operation) => this.name(operation)),
      cover(width + 1, HEAD),
      heads,
      cover(NAMES, HEAD),
      svg('text', { x: 10, y: HEAD - 8, class: 'faint' }, 'operation'),
      svg('text', { x: NAMES - 8, y: HEAD - 8, class: 'faint end' }, 'line'),
    );
  }
}
