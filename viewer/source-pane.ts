// A source file, with the lines that have operations marked. Only the lines in view are drawn.

import { analysis, slot } from './data.js';
import { classes, html, refill } from './dom.js';

const LINE = 19;

export class SourcePane {
  readonly element: HTMLElement;
  private readonly scroller: HTMLElement;
  private readonly extent = html('div');
  private readonly chooser: HTMLSelectElement;
  private file = -1;
  private lines: string[] = [];
  private line = 0;
  private active = new Set<number>();

  constructor(
    private readonly activeLines: (file: number) => Set<number>,
    private readonly onLine: (file: number, line: number) => void,
  ) {
    const options = analysis().sources.map(({ name }) => html('option', {}, name));
    const onchange = (): void => this.show(this.chooser.selectedIndex, 0);
    this.chooser = html('select', { onchange, 'aria-label': 'Source file' }, options);
    this.scroller = html('div', { class: 'source', tabindex: 0, onscroll: () => this.draw() }, this.extent);
    this.element = html(
      'div',
      { class: 'source-pane' },
      html('div', { class: 'toolbar' }, this.chooser),
      this.scroller,
    );
    new ResizeObserver(() => this.reveal()).observe(this.scroller);
  }

  /** `line` is 0 for none. */
  show(file: number, line: number): void {
    if (file < 0 || file >= this.chooser.length) return;
    if (file !== this.file) {
      this.lines = (slot(`source-${file}`) ?? 'This file is too large to show, or could not be read.').split(
        /\r\n?|\n/,
      );
      this.extent.style.height = `${this.lines.length * LINE}px`;
      this.chooser.selectedIndex = this.file = file;
    }
    [this.line, this.active] = [line, this.activeLines(file)];
    this.reveal();
  }

  private reveal(): void {
    const { scroller } = this;
    const line =
      this.line || [...this.active].reduce((least, each) => Math.min(least, each), this.lines.length);
    const y = (line - 1) * LINE - scroller.scrollTop;
    if (y < 0 || y > scroller.clientHeight - LINE) scroller.scrollTop += y - scroller.clientHeight / 3;
    this.draw();
  }

  private draw(): void {
    const first = Math.floor(this.scroller.scrollTop / LINE);
    const visible = this.lines.slice(first, first + Math.ceil(this.scroller.clientHeight / LINE) + 1);
    this.extent.style.paddingTop = `${first * LINE}px`;
    refill(
      this.extent,
      visible.map((text, at) => {
        const line = first + at + 1;
        const kind = classes('line', this.active.has(line) && 'active', line === this.line && 'selected');
        return html(
          'div',
          { class: kind, onclick: () => this.onLine(this.file, line) },
          html('span', {}, line),
          text,
        );
      }),
    );
  }
}
