// A move is a change to a point's directives, with a guess at what it will do. The guesses only decide what is
// tried first: every figure that is reported was measured.

import type { Directive } from '../directives/directive.js';
import { locationOf, type MeasuredPoint, type OpenArray, type Part, type Plan } from './point.js';

export interface Move {
  /** The same for the same idea at any point, so that the search can learn from it. */
  name: string;
  add: Directive[];
  drop: Directive[];
  /** Cycles; negative where it costs some. */
  saving: number;
  /** What it adds to the design's logic, DSPs and operations. The first two are shares of what is there. */
  logic: number;
  dsp: number;
  operations: number;
}

/** A point, as the place that moves start from. */
export class Origin {
  readonly plan: Plan;
  readonly parts: Part[];
  readonly arrays: OpenArray[];
  readonly top: Part;

  constructor(
    readonly point: MeasuredPoint,
    maySplitPorts: boolean,
  ) {
    this.plan = point.plan;
    this.parts = point.measurement.parts;
    this.arrays = point.measurement.arrays.filter(({ isPort }) => maySplitPorts || !isPort);
    this.top = this.parts[this.parts.length - 1];
  }

  arraysOf({ traffic }: Part): OpenArray[] {
    return this.arrays.filter(({ variable }) => variable in traffic);
  }

  partsIn({ inner }: Part): Part[] {
    return this.parts.filter((each) => inner.includes(locationOf(each)));
  }

  /** The cycles that the part's streams, and the arrays that cannot be split, need for its present accesses. */
  floorOf({ traffic }: Part): number {
    const isFixed = (variable: string): boolean => !this.arrays.some((each) => each.variable === variable);
    return Math.max(
      0,
      ...Object.entries(traffic).flatMap(([variable, busy]) => (isFixed(variable) ? busy : [])),
    );
  }

  /** A move after which the part takes about `cycles`, and has `growth` times its hardware. */
  move(part: Part, verb: string, change: Partial<Move> & { cycles: number; growth: number }): Move {
    const { add = [], drop = [], cycles, growth, operations = 0 } = change;
    return {
      name: `${verb} ${locationOf(part)}`,
      ...{ add, drop, operations },
      saving: part.cycles - cycles,
      logic: ((growth - 1) * part.operations) / Math.max(1, this.top.operations) / 2,
      dsp: ((growth - 1) * part.multiplications) / Math.max(1, this.top.multiplications),
    };
  }
}

/** Several moves at once. Where two set the same directive, the earlier wins. */
export function together(name: string, moves: Move[]): Move {
  const sum = (field: 'saving' | 'logic' | 'dsp' | 'operations'): number =>
    moves.reduce((total, move) => total + move[field], 0);
  return {
    name,
    add: moves.toReversed().flatMap(({ add }) => add),
    drop: moves.flatMap(({ drop }) => drop),
    ...{ saving: sum('saving'), logic: sum('logic'), dsp: sum('dsp'), operations: sum('operations') },
  };
}

/** The moves of one kind on parts that do not overlap, each alone and then all at once. */
export function aloneAndTogether(name: string, moves: Move[]): Move[] {
  return moves.length > 1 ? [together(name, moves), ...moves] : moves;
}
