// Passes do not edit a function; they copy it through a fresh builder and override what they change.
// Each copy therefore folds, shares, hoists and drops dead code with no further pass.

import { Builder } from './builder.js';
import { assuming } from './conditions.js';
import {
  type Effect,
  type Func,
  isTrue,
  isZero,
  type Loop,
  type Op,
  type Phi,
  type Program,
  type Result,
} from './ir.js';
import { tighten } from './range.js';
import { removeDeadCode } from './walk.js';

export class Rewriter {
  readonly build: Builder;
  /** Added to the guard of each effect copied, as when a guarded call is inlined. */
  protected context: Op;
  /** The values that stand for the results of each loop or call that has been copied or replaced. */
  protected readonly outcomes = new Map<Op, (index: number) => Op>();

  constructor(protected readonly program: Program) {
    this.build = new Builder(program.counter);
    this.context = this.build.bit(true);
  }

  /** Replaces the body of `target`, by default the function itself, with a rewritten copy. */
  run(func: Func, target: Func = func): void {
    const parameters = this.rewriteParameters(func);
    const finishStatics = this.copyStatics(func);
    this.copyBody(func.scope.body);
    const statics = finishStatics();
    Object.assign(target, {
      parameters,
      statics,
      results: this.rewriteResults(func),
      scope: this.build.root,
    });
    removeDeadCode(target, this.program.counter);
  }

  /** Gives what completes the copies once the body has been copied. */
  protected copyStatics(func: Func): () => Phi[] {
    const phis = func.statics.map((phi) => this.copyPhi(undefined, phi));
    return () => phis.map((phi, at) => Object.assign(phi, { next: this.value(func.statics[at].next) }));
  }

  protected rewriteParameters(func: Func): Op[] {
    return func.parameters.map((old) => {
      old.image = this.build.parameter(old.width, old.name);
      tighten(old.image, old);
      return old.image;
    });
  }

  protected rewriteResults(func: Func): Op[] {
    return func.results.map((result) => this.value(result));
  }

  /** The new value that stands for an old one. */
  value(old: Op): Op {
    if (old.opcode === 'constant')
      return old.image?.scope === this.build.root
        ? old.image
        : (old.image = this.build.constant(old.width, old.value));
    if (old.opcode === 'undefined') return this.build.undefined(old.width);
    if (old.opcode === 'address') return this.rewrite(old);
    if (!old.image) throw new Error(`${old.opcode} %${old.id} is used before it is defined`);
    return old.image;
  }

  protected guard(old: Effect): Op {
    const own = this.value(old.guard);
    return isTrue(own) && isTrue(this.context) ? own : this.build.and(this.context, own);
  }

  protected arguments(old: Op): Op[] {
    return old.args.map((arg) => this.value(arg));
  }

  protected copyBody(body: Op[]): void {
    const { build } = this;
    const outer = build.position;
    for (const old of body) {
      build.position = old.position ?? outer;
      const image = this.rewrite(old);
      if (old.name !== undefined && image.opcode !== 'constant') image.name ??= old.name;
      old.image = image;
    }
    build.position = outer;
  }

  protected within(context: Op, action: () => void): void {
    const outer = this.context;
    this.context = context;
    action();
    this.context = outer;
  }

  /** The image of an operation with no value. */
  protected get nothing(): Op {
    return this.build.undefined(0);
  }

  protected rewrite(old: Op): Op {
    const { build } = this;
    switch (old.opcode) {
      case 'constant':
      case 'undefined':
      case 'parameter':
      case 'phi':
        return this.value(old);
      case 'address':
        return build.address(old.object);
      case 'offset':
        return build.offset(this.value(old.args[0]), this.value(old.args[1]), old);
      case 'slice':
        return build.slice(this.value(old.args[0]), old.from, old.width);
      case 'sext':
        return build.resize(this.value(old.args[0]), old.width, true);
      case 'concat':
        return build.concat(this.arguments(old));
      case 'result':
        return this.rewriteResult(old);
      case 'loop':
        this.rewriteLoop(old);
        return this.nothing;
      case 'call':
        // An earlier copy of this call may have been folded or inlined.
        this.outcomes.delete(old);
        return build.call(old.callee, this.arguments(old), this.guard(old));
      case 'invoke':
        this.outcomes.delete(old);
        return build.invoke(this.arguments(old), this.guard(old));
      case 'annotate':
        build.annotate(old.directive, this.value(old.args[0]), old.elementSize, this.guard(old));
        return this.nothing;
      case 'refuse':
        return build.refuse(old.message, old.width, this.guard(old));
      case 'load':
      case 'store':
      case 'copy':
      case 'move':
      case 'fill':
      case 'receive':
      case 'send':
      case 'canReceive':
      case 'canSend':
        return build.accessObject(
          old.opcode,
          old.width,
          this.guardedArguments(old),
          this.guard(old),
          old.volatile,
        );
      case 'read':
      case 'write':
      case 'pop':
      case 'push':
      case 'canPop':
      case 'canPush':
        return this.keepRange(
          build.access(old.opcode, old.memory, this.guardedArguments(old), this.guard(old), old.pattern),
          old,
        );
      default:
        return build.plain(old.opcode, this.arguments(old));
    }
  }

  protected guardedArguments(old: Effect): Op[] {
    const guard = this.guard(old);
    return old.args.map((arg) => assuming(this.value(arg), guard));
  }

  /** For values whose range came from an analysis, and cannot be told from their operands. */
  protected keepRange(image: Op, old: Op): Op {
    if (image.opcode === old.opcode && image.width === old.width && old.width > 0) tighten(image, old);
    return image;
  }

  protected rewriteResult(old: Result): Op {
    const outcome = this.outcomes.get(old.source);
    return outcome
      ? outcome(old.index)
      : this.keepRange(this.build.result(this.value(old.source), old.index, old.width), old);
  }

  protected copyPhi(loop: Loop | undefined, old: Phi): Phi {
    const phi = this.build.phi(loop, this.value(old.initial), old.name);
    phi.position = old.position;
    if (old.memory) phi.memory = old.memory;
    tighten(phi, old);
    const unchanging = old.next === old || old.next === old.initial;
    old.image = unchanging
      ? phi.initial
      : phi.low === phi.high
        ? this.build.constant(phi.width, phi.low)
        : phi;
    return phi;
  }

  protected rewriteLoop(old: Loop): void {
    const { build } = this;
    const guard = this.guard(old);
    if (isZero(guard)) {
      const initials = old.phis.map((phi) => this.value(phi.initial));
      this.outcomes.set(old, (index) => initials[index]);
      return;
    }
    const loop = build.beginLoop(this.loopInfo(old), guard);
    const twins = new Map<string, [Phi, Phi]>();
    const phis = old.phis.map((phi) => {
      const key = `${phi.initial.id} ${phi.next.id}`;
      const [first, copy] = twins.get(key) ?? [phi, this.copyPhi(loop, phi)];
      twins.set(key, [first, copy]);
      phi.image = first.image;
      return copy;
    });
    this.within(build.bit(true), () => this.rewriteLoopBody(old));
    old.phis.forEach((phi, at) => (phis[at].next = this.value(phi.next)));
    build.endLoop(loop, this.value(old.repeat));
    this.outcomes.set(old, (index) => build.finalValue(loop, phis[index]));
  }

  /** Passes that duplicate loops give each copy its own. */
  protected loopInfo(old: Loop): Loop['info'] {
    return old.info;
  }

  /** The builder's scope is the new loop's body. */
  protected rewriteLoopBody(old: Loop): void {
    this.copyBody(old.inner.body);
  }
}
