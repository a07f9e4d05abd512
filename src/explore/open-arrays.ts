// The arrays whose shape the search may choose, and the banks that their pipelines need.

import type { Design } from '../design/design.js';
import type { Directive } from '../directives/directive.js';
import { baseName } from '../frontend/place-commands.js';
import type { Program } from '../ir/ir.js';
import { type Layout, type Leaf, leavesOf } from '../ir/layout.js';
import type { DataObject } from '../ir/storage.js';
import { factorsForThroughput, pipelinedTraffic } from '../transform/automatic-splits.js';
import { namesStorage } from '../transform/choose-storage.js';
import { fixesShape } from '../transform/memory-shape.js';
import type { Measurement, OpenArray, Part, Plan } from './point.js';

export const MOST_BANKS = 256;
const slacks = [1, 2, 4, 8, 16, 32];

export function variableOf({ declaredIn = '', name }: DataObject): string {
  return `${declaredIn}/${name}`;
}

/** The object if it is an array, or else the arrays among its members. Each comes as its first leaf. */
function arraysIn(layout: Layout, offset: number, path: string[]): Leaf[] {
  if (layout.kind === 'record')
    return layout.members.flatMap(({ name, ...member }) =>
      arraysIn(member.layout, offset + member.offset, name ? [...path, name] : path),
    );
  let rank = 0;
  for (let inner: Layout = layout; inner.kind === 'array'; inner = inner.element) rank++;
  const leaf = rank > 0 ? leavesOf(layout, offset).at(0) : undefined;
  return leaf?.layout.kind === 'scalar'
    ? [{ ...leaf, path, dimensions: leaf.dimensions.slice(0, rank) }]
    : [];
}

export class ArraySurvey {
  private readonly traffic: ReturnType<typeof pipelinedTraffic>;
  private readonly top: string;

  /** For a program that is unrolled, and still has the objects of C. */
  constructor(
    private readonly program: Program,
    private readonly added: Plan,
  ) {
    this.traffic = pipelinedTraffic({ program });
    this.top = baseName(program.top.sourceName);
  }

  singlePorts({ interface: top }: Design): Measurement['singlePorts'] {
    const choosesCore = (each: Directive): boolean => namesStorage(each) || 'storage_type' in each.options;
    return top.arguments.flatMap(({ name }, at) => {
      const counts = top.channels.flatMap(({ argument, protocol }) =>
        argument === at && protocol.kind === 'memory' ? protocol.ports.length : [],
      );
      const object = this.program.objects.find((each) => each.port && each.name === name);
      const isOpen = object && !this.own(object).some(choosesCore);
      return isOpen && Math.max(...counts) === 1 ? { function: this.top, subject: name } : [];
    });
  }

  openArrays({ interface: top }: Design, parts: Part[]): OpenArray[] {
    const variablesIn = (some: Part[]): Set<string> =>
      new Set(some.flatMap(({ traffic }) => Object.keys(traffic)));
    const starved = variablesIn(parts.filter(({ pipeline }) => pipeline?.limit));
    const isMemory = ({ name }: DataObject): boolean =>
      top.channels.some(
        ({ argument, protocol }) => top.arguments[argument].name === name && protocol.kind === 'memory',
      );
    return [...variablesIn(parts)].flatMap((variable) => {
      const copies = this.program.objects.filter((each) => variableOf(each) === variable);
      const object = copies.find((each) => this.traffic.has(each)) ?? copies.at(0);
      const isFixed = (each: DataObject): boolean =>
        this.own(each).some(fixesShape) || (each.port !== undefined && !isMemory(each));
      if (!object || copies.some(isFixed) || !/^\w+$/.test(object.name)) return [];
      const used = starved.has(variable) ? this.traffic.get(object) : undefined;
      return arraysIn(object.layout, 0, [object.name]).map((leaf) => ({
        variable,
        function: object.port ? this.top : baseName(object.declaredIn ?? this.top),
        subject: leaf.path.join('.'),
        lengths: leaf.dimensions.map(({ length }) => length),
        isPort: object.port !== undefined,
        needs: slacks.flatMap((slack) => {
          const factors = used && factorsForThroughput(leaf, used, MOST_BANKS, slack);
          return factors ? { slack, factors } : [];
        }),
      }));
    });
  }

  private own({ directives }: DataObject): Directive[] {
    return directives.map(({ directive }) => directive).filter((each) => !this.added.includes(each));
  }
}
