// Each dataflow region as a graph of processes and channels, with what co-simulation saw of them.

import { Graph, layout } from '@dagrejs/dagre';
import type { RegionAnalysis, SimulationAnalysis } from '../../src/design/analysis.js';
import { allBlocks, busiest } from '../blocks.js';
import { analysis, moduleNamed, slot, topModule } from '../data.js';
import { type Child, classes, html, svg } from '../dom.js';
import { clip, count, counted, percent, range } from '../format.js';
import { explanation, figure, meter, note, route, section, table } from '../parts.js';

type Channel = RegionAnalysis['channels'][number];
type Stall = SimulationAnalysis['stalls'][number];

interface Point {
  x: number;
  y: number;
}

const NODE = { width: 210, height: 62 };
const MOST_LABELS = 3;
/** A longer chain runs down the page. */
const MOST_ACROSS = 3;

const reasons = { empty: 'for a word', full: 'for room', turn: 'for its turn' };

const stallsOf = (test: (stall: Stall) => boolean): Stall[] => slot('simulation')?.stalls.filter(test) ?? [];

function stallsOn({ processes }: RegionAnalysis, { name, from, to }: Channel): Stall[] {
  return stallsOf(
    ({ channel, process }) => channel === name && [from, to].some((end) => processes[end].name === process),
  );
}

function peakOf({ name }: Channel): SimulationAnalysis['peaks'][number] | undefined {
  return slot('simulation')?.peaks.find(({ channel }) => channel === name);
}

function labelOf(channel: Channel): string {
  const { name, kind, words } = channel;
  const peak = peakOf(channel);
  return `${clip(name, 22)}: ${kind !== 'FIFO' ? kind : peak ? `peak ${peak.peak} of ${words}` : `FIFO of ${words}`}`;
}

function curve([start, ...rest]: Point[]): string {
  const bends = rest.map(({ x, y }, at) => {
    const next = rest.at(at + 1);
    const last = at + 2 === rest.length;
    return next && `Q${x} ${y} ${last ? next.x : (x + next.x) / 2} ${last ? next.y : (y + next.y) / 2}`;
  });
  return `M${start.x} ${start.y}${rest.length === 1 ? `L${rest[0].x} ${rest[0].y}` : bends.join('')}`;
}

function processNode(
  { name, module }: RegionAnalysis['processes'][number],
  { x, y }: Point,
  slowest: number,
): Child {
  const figures = moduleNamed(module);
  const block = busiest(allBlocks().filter((each) => each.module === module));
  const isStuck = stallsOf(({ process, isDeadlocked }) => isDeadlocked && process === name).length > 0;
  const isSlowest = (figures?.interval.max ?? Infinity) === slowest;
  const [left, top] = [x - NODE.width / 2, y - NODE.height / 2];
  const line = (at: number, text: string, kind: string): Child =>
    svg('text', { x: left + 10, y: top + 19 + 17 * at, class: kind }, text);
  return svg(
    'a',
    { class: classes('node', isStuck && 'stuck'), href: block && route('schedule', { chart: block.chart }) },
    svg('title', {}, name),
    svg('rect', { x: left, y: top, ...NODE, rx: 8 }),
    line(0, clip(name, 26), 'strong'),
    figures && [
      line(1, `latency ${range(figures.latency)}`, 'faint'),
      line(
        2,
        `interval ${range(figures.interval)}${isSlowest ? ', the longest' : ''}`,
        isSlowest ? 'warn' : 'faint',
      ),
    ],
  );
}

function drawRegion(region: RegionAnalysis): Child {
  const { processes, channels } = region;
  const graph = new Graph();
  graph.setGraph({
    rankdir: processes.length > MOST_ACROSS ? 'TB' : 'LR',
    ranksep: 36,
    nodesep: 30,
    marginx: 4,
    marginy: 4,
  });
  processes.forEach((_, at) => graph.setNode(String(at), { ...NODE }));
  const bundles = new Map<string, Channel[]>();
  for (const channel of channels) {
    const key = `${channel.from} ${channel.to}`;
    if (!bundles.get(key)?.push(channel)) bundles.set(key, [channel]);
  }
  const edges = [...bundles.values()].map((bundle) => {
    const rest = bundle.length - MOST_LABELS;
    const labels = [...bundle.slice(0, MOST_LABELS).map(labelOf), ...(rest > 0 ? [`and ${rest} more`] : [])];
    const size = { width: 7 * Math.max(...labels.map(({ length }) => length)), height: 16 * labels.length };
    const placed = { ...size, labelpos: 'r', x: 0, y: 0, points: [] as Point[] };
    graph.setEdge(String(bundle[0].from), String(bundle[0].to), placed);
    return { bundle, labels, placed, size };
  });
  layout(graph);
  const { width = 0, height = 0 } = graph.graph() as { width?: number; height?: number };
  const slowest = Math.max(...processes.map(({ module }) => moduleNamed(module)?.interval.max ?? Infinity));
  return figure(
    width,
    height,
    `The processes of ${region.module}`,
    edges.map(({ bundle, labels, placed: { x, y, points }, size }) => {
      const isStuck = bundle.some((channel) =>
        stallsOn(region, channel).some(({ isDeadlocked }) => isDeadlocked),
      );
      const kind = classes(
        'edge',
        bundle.some((channel) => channel.kind !== 'FIFO') && 'buffer',
        isStuck && 'critical',
      );
      const at = (line: number): Point => ({
        x: x - size.width / 2,
        y: y - size.height / 2 + 12 + 16 * line,
      });
      return [
        svg('path', { d: curve(points), class: kind, 'marker-end': 'url(#arrow)' }),
        labels.map((label, line) => svg('text', { ...at(line), class: isStuck && 'bad' }, label)),
      ];
    }),
    processes.map((process, at) =>
      processNode(process, graph.node(String(at)) as Point, processes.length > 1 ? slowest : -1),
    ),
  );
}

function channelTable(region: RegionAnalysis): Child {
  const isSimulated = (slot('simulation')?.cycles ?? 0) > 0;
  const headings = [
    'Channel',
    'Kind',
    'From',
    'To',
    '#Words',
    '#Bits',
    ...(isSimulated ? ['#Peak', 'Peak use'] : []),
  ];
  return table(headings, region.channels, (channel) => {
    const { name, kind, from, to, words, width } = channel;
    const peak = peakOf(channel);
    const seen = [
      peak && count(peak.peak),
      peak && meter(peak.peak / peak.depth, peak.peak === peak.depth && 'full'),
    ];
    return [
      html('code', {}, name),
      kind,
      region.processes[from].name,
      region.processes[to].name,
      count(words),
      width,
      ...(isSimulated ? seen : []),
    ];
  });
}

function stallSection({ stalls, cycles }: SimulationAnalysis): Child {
  const longestFirst = stalls.toSorted(
    (a, b) => Number(b.isDeadlocked) - Number(a.isDeadlocked) || b.cycles - a.cycles,
  );
  return section(
    'Stalls',
    stalls.length === 0
      ? note('No process ever waited.')
      : table(['Process', 'Waited', 'On', '#Cycles', `#Of ${count(cycles)}`, ''], longestFirst, (stall) => [
          stall.process,
          html(
            'span',
            { class: stall.isDeadlocked && 'bad' },
            reasons[stall.on],
            stall.isDeadlocked && ', deadlocked',
          ),
          html('code', {}, stall.channel),
          count(stall.cycles),
          percent(stall.cycles, cycles),
          meter(stall.cycles / cycles, stall.isDeadlocked && 'full'),
        ]),
  );
}

export function dataflowView(): Child {
  const { regions } = analysis();
  const simulation = slot('simulation');
  const seen = simulation && simulation.cycles > 0 ? simulation : undefined;
  if (regions.length === 0 && !seen)
    return note(
      'This design has no dataflow region. To overlap its loops and calls, try ',
      html('code', {}, `set_directive_dataflow ${topModule().function}`),
      '.',
    );
  return [
    seen?.failure && stallsOf(({ isDeadlocked }) => isDeadlocked).length > 0 && explanation(seen.failure),
    !simulation && note('After cosim_design, this also shows peak depths, stalls and any deadlock.'),
    simulation && !seen && note('The last co-simulation could not watch the channels.'),
    regions
      .toReversed()
      .map((region) =>
        section(
          [region.module, html('span', { class: 'faint' }, ` ${counted(region.channels.length, 'channel')}`)],
          html(
            'div',
            { class: 'beside' },
            drawRegion(region),
            region.channels.length > 0 && channelTable(region),
          ),
        ),
      ),
    seen && stallSection(seen),
  ];
}
