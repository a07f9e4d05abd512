// The pieces that the views have in common.

import type { Message, SourcePosition } from '../src/messages/message.js';
import { analysis } from './data.js';
import { type Child, classes, fill, html, svg } from './dom.js';
import { count, place } from './format.js';

const PAGE = 200;

export function route(view: string, query: Record<string, string | number> = {}): string {
  const words = new URLSearchParams(
    Object.entries(query).map(([key, value]) => [key, String(value)]),
  ).toString();
  return `#${view}${words && '?'}${words}`;
}

export function sourceLink(position: SourcePosition | undefined): Child {
  if (!position) return undefined;
  const file = analysis().sources.findIndex(({ name }) => name === position.file);
  const href = file >= 0 && route('schedule', { file, line: position.line });
  return html(href ? 'a' : 'span', { class: 'place', href, title: position.file }, place(position));
}

export function section(title: Child, ...body: Child[]): HTMLElement {
  return html('section', {}, html('h2', {}, title), body);
}

export const note = (...text: Child[]): HTMLElement => html('p', { class: 'note' }, text);

export function meter(share: number, kind?: string | false): HTMLElement {
  const width = share > 0 ? Math.min(100, Math.max(1.5, 100 * share)) : 0;
  return html('span', { class: classes('meter', kind) }, html('span', { style: `width:${width}%` }));
}

/** A heading that starts with `#` is that of a column of numbers. Long tables come a page at a time. */
export function table<Item>(headings: string[], items: Item[], cells: (item: Item) => Child[]): HTMLElement {
  const kinds = headings.map((heading) => heading.startsWith('#') && 'number');
  const body = html('tbody');
  const more = html('button', { class: 'more', onclick: () => extend() });
  const extend = (): void => {
    for (const item of items.slice(body.rows.length, body.rows.length + PAGE))
      body.append(
        html(
          'tr',
          {},
          cells(item).map((cell, at) => html('td', { class: kinds[at] }, cell)),
        ),
      );
    more.textContent = `Show more of the other ${count(items.length - body.rows.length)}`;
    more.hidden = body.rows.length === items.length;
  };
  extend();
  const head = headings.map((heading, at) => html('th', { class: kinds[at] }, heading.replace(/^#/, '')));
  return html(
    'div',
    { class: 'table' },
    html('table', {}, html('thead', {}, html('tr', {}, head)), body),
    more,
  );
}

export function command(text: string): HTMLElement {
  const copy = (): void => {
    getSelection()?.selectAllChildren(code);
    navigator.clipboard?.writeText(text).catch(() => undefined);
  };
  const code = html('code', {}, text);
  return html('div', { class: 'command' }, code, html('button', { onclick: copy }, 'Copy'));
}

/** A remedy's command stands apart, to be copied. */
export function explanation({ severity, text, remedy = '' }: Message): HTMLElement {
  const [advice, tcl] = remedy.split(/(?=\bset_directive_\w+ )/, 2);
  const box = html('div', { class: `message ${severity}` }, html('p', {}, text));
  return fill(box, advice && html('p', {}, advice), tcl && command(tcl));
}

/** Defines `url(#arrow)`, which takes the colour of its line. */
export function arrowhead(): SVGElement {
  const shape = { id: 'arrow', viewBox: '0 0 8 8', refX: 7, refY: 4, markerWidth: 8, markerHeight: 8 };
  const head = svg('path', { d: 'M0 0.5L8 4L0 7.5z', fill: 'context-stroke' });
  return svg('defs', {}, svg('marker', { ...shape, markerUnits: 'userSpaceOnUse', orient: 'auto' }, head));
}

export function figure(width: number, height: number, label: string, ...shapes: Child[]): HTMLElement {
  return html(
    'div',
    { class: 'figure' },
    svg('svg', { width, height, role: 'group', 'aria-label': label }, arrowhead(), shapes),
  );
}
