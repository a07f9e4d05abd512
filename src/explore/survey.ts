// Reads the program as the front end gives it: what each loop and function is called in a directive, and what
// the user's own directives, pragmas included, leave the search free to do with it.

import type { Directive, DirectiveKind } from '../directives/directive.js';
import { labelledLoops } from '../frontend/loop-labels.js';
import { baseName } from '../frontend/place-commands.js';
import type { Func, LoopInfo, Program, Scope } from '../ir/ir.js';
import { calleesFirst, loopsOf } from '../ir/walk.js';
import type { SourcePosition } from '../messages/message.js';
import { locationOf, type Part, type Plan } from './point.js';

export interface Place extends Pick<Part, 'function' | 'label' | 'allows'> {
  /** A pipeline around it would undo a directive of the user's. */
  isGuarded: boolean;
}

/** These say how the whole of their loop or function is to be timed. */
const timing: DirectiveKind[] = ['dataflow', 'latency', 'performance', 'protocol', 'loop_merge'];
const ofLoops: DirectiveKind[] = ['pipeline', 'unroll', 'loop_flatten', 'dependence', ...timing];
const ofFunctions: DirectiveKind[] = [
  'inline',
  'allocation',
  'function_instantiate',
  'interface',
  ...ofLoops,
];

export class Survey {
  private readonly places = new Map<string, Place>();
  /** Passes copy a loop's record, but hand on its position as it is. */
  private readonly loops = new Map<SourcePosition | undefined, string>();

  constructor(
    program: Program,
    private readonly added: Plan,
  ) {
    const functions = calleesFirst(program.top).filter(
      (func) => !func.library && !func.blackBox && /^\w+$/.test(baseName(func.sourceName)),
    );
    const counted = functions.flatMap((func) => this.own(func)).filter(({ kind }) => kind === 'allocation');
    for (const func of functions) {
      const name = baseName(func.sourceName);
      const has = this.tester(func);
      const isKept = has(...ofFunctions) || counted.some(({ subject }) => subject?.includes(name));
      const pipeline = !has('pipeline', 'unroll', 'dependence', ...timing);
      const allows = { pipeline, unroll: false, inline: !isKept && func !== program.top };
      this.note({ function: name, allows, isGuarded: isKept });
      this.noteLoops(name, func.scope, new Map(labelledLoops(func.scope)), this.binds(func));
    }
  }

  placeOf(holder: Func | LoopInfo): Place | undefined {
    if (!('sourceName' in holder)) return this.places.get(this.loops.get(holder.position) ?? '');
    return holder.library || holder.operator ? undefined : this.places.get(baseName(holder.sourceName));
  }

  /** Copies of its body would seem to pay at a count that is only assumed, and slow it if it is really short. */
  keepRolled(loop: LoopInfo): void {
    const place = this.placeOf(loop);
    if (place) place.allows.unroll = false;
  }

  private own({ directives }: Func | LoopInfo): Directive[] {
    return directives.filter((each) => !this.added.includes(each));
  }

  private tester(holder: Func | LoopInfo): (...kinds: DirectiveKind[]) => boolean {
    return (...kinds) => this.own(holder).some(({ kind }) => kinds.includes(kind));
  }

  /**
   * Whether a directive reaches the loops inside. What the user has waived is true of the loops as they are:
   * unrolling one, or pipelining another, could make it false.
   */
  private binds(holder: Func | LoopInfo): boolean {
    const isRegion = this.own(holder).some(({ kind, options }) => kind === 'unroll' && options.region);
    return isRegion || this.tester(holder)('dependence', 'performance', 'protocol', 'loop_merge');
  }

  private noteLoops(name: string, scope: Scope, labels: Map<LoopInfo, string>, isBound: boolean): void {
    for (const { info, inner } of loopsOf(scope)) {
      const [label, has] = [labels.get(info), this.tester(info)];
      if (label !== undefined && info.position) {
        const isFree = !isBound && !has(...timing);
        const isUnrolled = this.own(info).some(({ kind, options }) => kind === 'unroll' && !options.factor);
        const allows = {
          pipeline: isFree && !has('pipeline') && !isUnrolled,
          unroll: isFree && !has('unroll', 'dependence'),
          inline: false,
        };
        const place = { function: name, label, allows, isGuarded: isBound || has(...ofLoops) };
        info.position = { ...info.position };
        this.loops.set(info.position, locationOf(place));
        this.note(place);
      }
      this.noteLoops(name, inner, labels, isBound || this.binds(info));
    }
  }

  /** A directive reaches every overload and instance of a name, so each must allow it. */
  private note(place: Place): void {
    const { allows, isGuarded } = this.places.get(locationOf(place)) ?? place;
    this.places.set(locationOf(place), {
      ...place,
      isGuarded: isGuarded || place.isGuarded,
      allows: {
        pipeline: allows.pipeline && place.allows.pipeline,
        unroll: allows.unroll && place.allows.unroll,
        inline: allows.inline && place.allows.inline,
      },
    });
  }
}
