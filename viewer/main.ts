// The page: a header, and the view that the address names.

import { analysis, hasSlot, missesClock, slot, topModule } from './data.js';
import { type Child, html, refill } from './dom.js';
import { route } from './parts.js';
import { comparisonView } from './views/comparison.js';
import { dataflowView } from './views/dataflow.js';
import { directivesView } from './views/directives.js';
import { explorationView } from './views/exploration.js';
import { limitsView } from './views/limits.js';
import { memoriesView } from './views/memories.js';
import { portsView } from './views/ports.js';
import { scheduleView } from './views/schedule.js';
import { summaryView } from './views/summary.js';

const views = new Map<string, (query: URLSearchParams) => Child>([
  ['summary', summaryView],
  ['schedule', scheduleView],
  ['limits', limitsView],
  ['dataflow', dataflowView],
  ['memories', memoriesView],
  ['ports', portsView],
  ['directives', directivesView],
  ['exploration', explorationView],
]);

function toggleTheme(): void {
  const { style } = document.documentElement;
  const isDark = style.colorScheme
    ? style.colorScheme === 'dark'
    : matchMedia('(prefers-color-scheme: dark)').matches;
  style.colorScheme = isDark ? 'light' : 'dark';
}

function frame(title: string, detail: string, tabs: Child): HTMLElement {
  const main = html('main');
  const theme = html('button', { onclick: toggleTheme, 'aria-label': 'Switch between light and dark' }, '◐');
  document.title = `${title} · hlsh`;
  document.body.append(
    html(
      'header',
      {},
      html('h1', {}, title),
      html('span', { class: 'faint grow' }, detail),
      html('nav', {}, tabs),
      theme,
    ),
    main,
  );
  return main;
}

function showSolution(): void {
  const { project, solution, part, limits } = analysis();
  const misses = limits.length + Number(missesClock());
  const tabs = [...views.keys()].map((name) =>
    html(
      'a',
      { href: route(name) },
      name[0].toUpperCase() + name.slice(1),
      name === 'limits' && misses > 0 && html('b', {}, misses),
    ),
  );
  const main = frame(topModule().module, `${project} / ${solution} · ${part}`, tabs);
  const show = (): void => {
    const [wanted, query] = location.hash.slice(1).split('?');
    const name = views.has(wanted) ? wanted : 'summary';
    for (const tab of tabs) tab.setAttribute('aria-current', String(tab.hash === route(name)));
    main.dataset.view = name;
    refill(main, views.get(name)?.(new URLSearchParams(query)));
    main.scrollTop = 0;
  };
  addEventListener('hashchange', show);
  show();
}

if (hasSlot('analysis')) showSolution();
else refill(frame(slot('comparison').project, 'all solutions', []), comparisonView());
