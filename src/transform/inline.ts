// Merges functions into their callers. A function stays a module when it is asked to, when it is a
// pipeline of its own, when it has loops, or when it is large and called from several places.

import { conventionsOf } from '../directives/conventions.js';
import {
  type Call,
  createObject,
  type Func,
  isWiring,
  isZero,
  type Loop,
  type LoopInfo,
  type Op,
  type Program,
} from '../ir/ir.js';
import { type DataObject, POINTER_WIDTH } from '../ir/storage.js';
import { calleesFirst, callsOf, forEachOp, someOp } from '../ir/walk.js';
import { blackBoxMessages } from '../messages/catalogue/black-box.js';
import { engineMessages } from '../messages/catalogue/engine.js';
import { HlsError } from '../messages/message.js';
import { checkOperations } from './check-sizes.js';
import {
  describe,
  directiveOf,
  enclosingPipeline,
  enclosingRegion,
  holdsDataflow,
  instanceLimit,
  numberOption,
  type PassContext,
  targetInterval,
} from './context.js';
import { onlyComputes } from './make-operators.js';
import { Simplifier } from './simplify.js';

/** The operations that inlining may add by duplication before a loop-free function is shared instead. */
const MOST_DUPLICATED = 400;

/** Copies code whose loops and local objects must then be the copy's own. */
export class Duplicator extends Simplifier {
  private locals = new Map<DataObject, DataObject>();
  private source: Func | undefined;

  constructor(
    program: Program,
    private readonly target: Func,
  ) {
    super(program);
  }

  protected duplicating(source: Func, action: () => void): void {
    const outer = { locals: this.locals, source: this.source };
    Object.assign(this, { locals: new Map(), source });
    action();
    Object.assign(this, outer);
  }

  protected override loopInfo({ info }: Loop): LoopInfo {
    return { ...info };
  }

  protected override rewrite(old: Op): Op {
    if (old.opcode !== 'address' || old.object.lifetime !== 'local' || old.object.owner !== this.source)
      return super.rewrite(old);
    if (old.object.isLent) return this.build.address(Object.assign(old.object, { owner: this.target }));
    let copy = this.locals.get(old.object);
    if (!copy) {
      copy = createObject(this.program, { ...old.object, owner: this.target });
      copy.directives = [...old.object.directives];
      this.locals.set(old.object, copy);
    }
    return this.build.address(copy);
  }
}

class Inliner extends Duplicator {
  /** The pipeline that the code being copied is part of. */
  private pipeline: Func | LoopInfo | undefined;
  private recursive = false;
  private host: Func;

  constructor(
    program: Program,
    func: Func,
    private readonly policy: InlinePolicy,
  ) {
    super(program, func);
    this.host = func;
    this.recursive = policy.isRecursive(func);
  }

  protected override rewrite(old: Op): Op {
    if (old.opcode !== 'call') return super.rewrite(old);
    const pipeline = this.pipeline ?? enclosingPipeline(this.host, old.scope);
    if (!this.policy.inlines(old, this.host, pipeline, this.recursive)) return super.rewrite(old);
    this.policy.explain(old.callee, pipeline);
    if (pipeline) this.policy.passOnInterval(old.callee, pipeline);
    const outer = { pipeline: this.pipeline, recursive: this.recursive, host: this.host };
    this.recursive ||= this.policy.isRecursive(old.callee);
    Object.assign(this, { pipeline, host: old.callee });
    this.splice(old);
    Object.assign(this, outer);
    return this.nothing;
  }

  private splice(call: Call): void {
    const { build } = this;
    const { callee } = call;
    const [guard, args] = [this.guard(call), this.arguments(call)];
    let results: Op[] = [];
    // A call through an old-style declaration need not match the definition.
    callee.parameters.forEach(
      (parameter, at) =>
        (parameter.image = build.resize(args[at] ?? build.undefined(parameter.width), parameter.width, true)),
    );
    if (!isZero(guard)) {
      this.duplicating(callee, () => {
        this.within(guard, () => this.copyBody(callee.scope.body));
        results = callee.results.map((result) => this.value(result));
      });
    }
    this.outcomes.set(
      call,
      (index) => results[index] ?? build.undefined(callee.results.at(index)?.width ?? 1),
    );
  }

  protected override rewriteResult(old: Op & { opcode: 'result' }): Op {
    return this.build.resize(super.rewriteResult(old), old.width);
  }
}

class InlinePolicy {
  private readonly sites = new Map<Func, number>();
  private readonly automatic = new Map<Func, boolean>();
  private readonly sizes = new Map<Func, Record<string, number>>();

  constructor(
    private readonly context: PassContext,
    functions: Func[],
  ) {
    for (const { callee } of functions.flatMap((func) => callsOf(func.scope)))
      this.sites.set(callee, (this.sites.get(callee) ?? 0) + 1);
  }

  isRecursive(func: Func): boolean {
    return directiveOf(func, 'inline')?.options.recursive === true;
  }

  inlines(call: Call, caller: Func, pipeline: Func | LoopInfo | undefined, recursive: boolean): boolean {
    const { callee } = call;
    if (callee.blackBox?.kind === 'wrapper' && pipeline) {
      const why = `it is called in the pipeline of ${describe(pipeline)}, which takes a box with II 1, scalar arguments and no state`;
      throw new HlsError(
        blackBoxMessages.cannotConnect({
          name: callee.sourceName,
          why,
          remedy: 'Do not pipeline the caller.',
        }),
      );
    }
    if (callee.blackBox) return false;
    if (callee.operator)
      return pipeline !== undefined && 'operator' in pipeline && pipeline.operator === true;
    if (pipeline && this.mayBeOperator(callee, caller) && fitsDefinition(call)) return false;
    if (pipeline || callee.library || !fitsDefinition(call)) return true;
    // A region stays whole here. One that is called from another is merged with it when both are formed.
    if (holdsDataflow(callee)) return false;
    const own = callee.directives.findLast(({ kind, options }) => kind === 'inline' && !options.region);
    const { inlinesOnlyBelow } = conventionsOf(this.context.settings);
    if (inlinesOnlyBelow && recursive && !own && targetInterval(callee) !== undefined) {
      this.context.report(engineMessages.keptForItsPipeline({ callee: describe(callee) }));
      return false;
    }
    // A pipeline takes in all that it calls, which is as much of a recursive directive as can be had with it.
    if (own && !(inlinesOnlyBelow && own.options.recursive && !own.options.off))
      return !own.options.off && !(own.options.recursive && targetInterval(callee) !== undefined);
    if (
      recursive ||
      caller.directives.some(({ kind, options }) => kind === 'inline' && options.region && !options.off)
    )
      return true;
    const isWanted = enclosingRegion(caller, call.scope) ?? instanceLimit(caller, callee);
    if (isWanted !== undefined && !returnsPointer(callee)) return false;
    let small = this.automatic.get(callee);
    if (small === undefined) this.automatic.set(callee, (small = this.isSmall(callee)));
    return small;
  }

  /** The operations that a function has with all that is inlined into it, and into that. */
  sizeAfter(func: Func, around: Func | LoopInfo | undefined, recursive: boolean): number {
    const known = this.sizes.get(func) ?? {};
    const key = `${around !== undefined} ${recursive}`;
    if (Object.hasOwn(known, key)) return known[key];
    let size = 0;
    forEachOp(func.scope, (op) => {
      size++;
      if (op.opcode !== 'call') return;
      const pipeline = around ?? enclosingPipeline(func, op.scope);
      if (this.inlines(op, func, pipeline, recursive))
        size += this.sizeAfter(op.callee, pipeline, recursive || this.isRecursive(op.callee));
    });
    this.sizes.set(func, { ...known, [key]: size });
    return size;
  }

  /** A function that the user wants whole can stay so inside a pipeline if it is plain logic. */
  private mayBeOperator(callee: Func, caller: Func): boolean {
    const isKept =
      directiveOf(callee, 'inline')?.options.off === true || instanceLimit(caller, callee) !== undefined;
    return isKept && !callee.library && onlyComputes(callee);
  }

  private isSmall(func: Func): boolean {
    if (targetInterval(func) !== undefined || directiveOf(func, 'latency')) return false;
    if (returnsPointer(func)) return true;
    const staysALoop = ({ info }: Loop): boolean => {
      const unroll = directiveOf(info, 'unroll');
      return !unroll || numberOption(unroll, 'factor') !== undefined;
    };
    if (someOp(func.scope, (op) => op.opcode === 'loop' && staysALoop(op))) return false;
    let size = 0;
    forEachOp(func.scope, (op) => (size += isWiring(op) || op.opcode === 'offset' ? 0 : 1));
    return size * ((this.sites.get(func) ?? 1) - 1) <= MOST_DUPLICATED || size <= 40;
  }

  /** A pipeline that names no interval goes no faster than a function in it was asked to. */
  passOnInterval(callee: Func, pipeline: Func | LoopInfo): void {
    const [own, wanted = 1] = [directiveOf(pipeline, 'pipeline'), targetInterval(callee)];
    if (
      !own ||
      wanted <= (targetInterval(pipeline) ?? 1) ||
      (own.options.II !== undefined && !own.options.isPassedOn)
    )
      return;
    const slower = { ...own, options: { ...own.options, II: wanted, isPassedOn: true } };
    pipeline.directives = pipeline.directives.map((each) => (each === own ? slower : each));
    this.context.report(
      engineMessages.intervalPassedOn({
        pipeline: describe(pipeline),
        callee: describe(callee),
        interval: wanted,
      }),
    );
  }

  explain(callee: Func, pipeline: Func | LoopInfo | undefined): void {
    if (callee.library) return;
    const { report } = this.context;
    const kept = directiveOf(callee, 'inline')?.options.off;
    if (kept && pipeline)
      report(
        engineMessages.inlinedDespiteDirective({ callee: describe(callee), pipeline: describe(pipeline) }),
      );
    else report(engineMessages.inlined({ callee: describe(callee) }));
    if (pipeline && holdsDataflow(callee))
      report(
        engineMessages.noEffect({
          reason: `it is called in the pipeline of ${describe(pipeline)}`,
          where: `dataflow in ${describe(callee)}`,
        }),
      );
    if (!pipeline && targetInterval(callee) !== undefined)
      report(engineMessages.pipelineLostByInlining({ callee: describe(callee) }));
  }
}

/** Callers need to see where a pointer that is returned points, and what is called through one. */
function returnsPointer({ results, scope }: Func): boolean {
  const isPointer = (value: Op): boolean =>
    value.width === POINTER_WIDTH && (value.opcode === 'offset' || value.opcode === 'address');
  return results.some(isPointer) || someOp(scope, (op) => op.opcode === 'invoke');
}

function fitsDefinition({ args, callee }: Call): boolean {
  return (
    args.length === callee.parameters.length &&
    args.every((arg, at) => arg.width === callee.parameters[at].width)
  );
}

function refuseRecursion(functions: Func[]): void {
  const done = new Set<Func>();
  for (const func of functions) {
    const call = callsOf(func.scope).find(({ callee }) => !done.has(callee));
    if (call)
      throw new HlsError(engineMessages.recursion({ name: call.callee.sourceName, position: call.position }));
    done.add(func);
  }
}

export function inline(context: PassContext): boolean {
  const { program } = context;
  const functions = calleesFirst(program.top);
  refuseRecursion(functions);
  const policy = new InlinePolicy(context, functions);
  // Callers go first, so that what a pipeline or a recursive directive takes in is still whole.
  const reached = new Set([program.top]);
  let changed = false;
  for (const func of functions.toReversed()) {
    if (!reached.has(func)) continue;
    const wanted = (call: Call): boolean =>
      policy.inlines(call, func, enclosingPipeline(func, call.scope), policy.isRecursive(func));
    if (callsOf(func.scope).some(wanted)) {
      const size = policy.sizeAfter(func, undefined, policy.isRecursive(func));
      const remedy =
        "Keep a function that is called many times whole, with 'inline off', outside any pipeline.";
      checkOperations(context, size, () => `Inlining the calls of ${describe(func)}`, remedy);
      new Inliner(program, func, policy).run(func);
      changed = true;
    }
    for (const { callee } of callsOf(func.scope)) reached.add(callee);
  }
  return changed;
}
