// Reads the figures of a solution's loops from the XML reports of its functions, whichever tool wrote them.

import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { readXml, select, type XmlElement } from '../project/xml.js';

export interface LoopFigures {
  /** `MODULE/LOOP`. A later loop of the same name in its module ends in `#2`, and so on. */
  location: string;
  /** Undefined where it depends on the data. */
  figures: Record<string, number | undefined>;
}

/** A figure is a number, a `range` element, or in some releases the text `3 ~ 9`. */
function boundsOf(loop: XmlElement, tag: string): (number | undefined)[] {
  const [range, text] = [select(loop, tag, 'range').at(0), select(loop, tag).at(0)?.text ?? ''];
  const ends = range ? ['min', 'max'].map((end) => select(range, end).at(0)?.text ?? '') : text.split('~');
  return [ends[0], ends[ends.length - 1]].map((end) => (/^\s*\d+\s*$/.test(end) ? Number(end) : undefined));
}

function loopsIn({ children }: XmlElement): XmlElement[] {
  return children
    .filter((each) => select(each, 'TripCount').length > 0)
    .flatMap((loop) => [loop, ...loopsIn(loop)]);
}

function figuresOf(loop: XmlElement): LoopFigures['figures'] {
  const [trips, latency, [, interval]] = ['TripCount', 'Latency', 'PipelineII'].map((tag) =>
    boundsOf(loop, tag),
  );
  return {
    trip_count_min: trips[0],
    trip_count_max: trips[1],
    latency_min: latency[0],
    latency_max: latency[1],
    iteration_latency: boundsOf(loop, 'PipelineDepth')[1] ?? boundsOf(loop, 'IterationLatency')[1],
    pipelined: Number(interval !== undefined),
    ...(interval === undefined ? {} : { ii: interval }),
  };
}

export function readLoopFigures(project: string, solution: string): LoopFigures[] {
  const folder = join(project, solution, 'syn', 'report');
  const reports = readdirSync(folder).filter((name) => name.endsWith('_csynth.xml'));
  return reports.sort().flatMap((file) => {
    const root = readXml(join(folder, file), 'profile');
    const loops = root ? select(root, 'PerformanceEstimates', 'SummaryOfLoopLatency').flatMap(loopsIn) : [];
    return loops.map((loop, at) => {
      const earlier = loops.slice(0, at).filter(({ name }) => name === loop.name).length;
      const location = `${file.replace(/_csynth\.xml$/, '')}/${loop.name}${earlier > 0 ? `#${earlier + 1}` : ''}`;
      return { location, figures: figuresOf(loop) };
    });
  });
}
