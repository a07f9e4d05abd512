// Runs at compile time what a program computes once and from constants alone: global constructors, the
// first-call initialisers of static locals, and loops that fill a table, behind a flag or not.

import { confinement, reachedBy, Summaries } from '../analysis/object-use.js';
import { PointsTo } from '../analysis/points-to.js';
import { commonDivisor, readBytes } from '../ir/bits.js';
import { implies } from '../ir/conditions.js';
import { EvaluationStopped, Interpreter, OutOfSteps } from '../ir/interpreter.js';
import { type Effect, type Func, isEffect, type Op, type Program, type Scope } from '../ir/ir.js';
import { type Layout, leavesOf } from '../ir/layout.js';
import { type DataObject, OFFSET_BITS } from '../ir/storage.js';
import {
  calleesFirst,
  callsOf,
  forEachOp,
  inputsOf,
  loopsOf,
  markNeeded,
  mustHappen,
  removeDeadCode,
  someOp,
} from '../ir/walk.js';
import { limitOf } from '../directives/size-limits.js';
import { engineMessages } from '../messages/catalogue/engine.js';
import { limitMessages } from '../messages/catalogue/limits.js';
import { HlsError } from '../messages/message.js';
import { describe, type PassContext } from './context.js';
import { hostArithmetic } from './host-arithmetic.js';
import { surveyObjects } from './object-survey.js';
import { Simplifier } from './simplify.js';

/** Less than a pointer's size only in a packed struct. */
function pointerAlignment(layout: Layout): number {
  const places = leavesOf(layout)
    .filter((leaf) => leaf.layout.size >= 8)
    .flatMap(({ offset, dimensions }) => [offset, ...dimensions.map(({ stride }) => stride)]);
  return Number(places.map(BigInt).reduce(commonDivisor, 8n));
}

/** Makes what the interpreter has computed the object's first contents. */
function adopt(program: Program, interpreter: Interpreter, object: DataObject): void {
  const bytes = interpreter.bytesOf(object).slice();
  object.initial = bytes;
  object.pointees = undefined;
  const step = pointerAlignment(object.layout);
  for (let at = 0; at + 8 <= bytes.length; at += step) {
    const id =
      bytes[at + 5] | bytes[at + 6] | bytes[at + 7]
        ? Number(readBytes(bytes, at, 8) >> BigInt(OFFSET_BITS))
        : 0;
    const pointee = program.objects[id - 1] as DataObject | undefined;
    if (pointee && pointee.lifetime !== 'local') (object.pointees ??= new Map()).set(at, pointee);
  }
}

function attempt(action: () => void): EvaluationStopped | undefined {
  try {
    action();
    return undefined;
  } catch (error) {
    if (error instanceof EvaluationStopped) return error;
    throw error;
  }
}

/** All that hardware can start with is the contents of its own variables. */
function construct(interpreter: Interpreter, initializer: Func): void {
  interpreter.call(initializer, []);
  const port = interpreter.touchedObjects().find(({ lifetime }) => lifetime === 'port');
  if (port) throw new EvaluationStopped(`it uses '${port.name}', which no design file defines.`);
  if (interpreter.hasQueuedWords()) throw new EvaluationStopped('it leaves words in a stream.');
}

export function runConstructors({ program, settings }: PassContext): boolean {
  const limit = limitOf(settings, 'evaluation_steps');
  // A file's list of initialisers is taken apart, so that one which fails spoils only its own variable.
  const initializers = program.constructors.flatMap((func) =>
    func.scope.body.every((op) => op.opcode === 'call' && op.args.length === 0)
      ? callsOf(func.scope).map(({ callee }) => callee)
      : [func],
  );
  const used = initializers.length > 0 ? reachedBy(program.top) : new Set<DataObject>();
  for (const initializer of initializers) {
    const interpreter = new Interpreter(program, limit, hostArithmetic);
    const why = attempt(() => construct(interpreter, initializer));
    const shared = why ? [...reachedBy(initializer)].filter((object) => used.has(object)) : [];
    const spoiled = shared.find(({ constant, port }) => !constant && !port);
    if (why && spoiled) {
      const values = { name: spoiled.name, position: spoiled.position, limit, why: why.message };
      throw new HlsError(
        why instanceof OutOfSteps
          ? limitMessages.tooManySteps(values)
          : engineMessages.constructorFailed(values),
      );
    }
    for (const object of interpreter.touchedObjects())
      if (object.lifetime === 'static' && !object.constant) adopt(program, interpreter, object);
  }
  program.constructors = [];
  return initializers.length > 0;
}

/** The pass runs more than once, and these would take as long again. */
const givenUp = new WeakSet<DataObject>();

class TableEvaluator {
  private readonly inputs = new Map<Op, Op[]>();

  constructor(
    private readonly context: PassContext,
    private readonly func: Func,
    private readonly summaries: Summaries,
  ) {}

  /** Undefined where `tables` cannot be computed now, and so are left to the hardware. */
  private compute(tables: DataObject[], body: Op[], values: Map<Op, bigint>): Interpreter | undefined {
    const { program, settings, report } = this.context;
    if (tables.some((table) => givenUp.has(table))) return undefined;
    const limit = limitOf(settings, 'evaluation_steps');
    const interpreter = new Interpreter(program, limit, hostArithmetic);
    const why = attempt(() => interpreter.runBody(body, values));
    if (!(why instanceof OutOfSteps)) return why ? undefined : interpreter;
    for (const table of tables) givenUp.add(table);
    for (const { name, position } of tables.filter((table) => table.position))
      report(limitMessages.tableLeft({ name, position, limit }));
    return undefined;
  }

  /** The operations of `scope` and around it that depend only on constants, `given` and the objects in `own`. */
  private closedOps(scope: Scope, own: Set<DataObject>, given?: Op): Set<Op> {
    const closed = scope.parent ? this.closedOps(scope.parent, new Set()) : new Set<Op>();
    const isKnown = (value: Op): boolean =>
      closed.has(value) || value === given || ['constant', 'address', 'undefined'].includes(value.opcode);
    for (const op of scope.body) {
      if (op === given || op.opcode === 'annotate') continue;
      if (isEffect(op)) {
        const { read, written, open } = this.summaries.of(op);
        if (
          open ||
          [...read, ...written].some(
            (object) => !own.has(object) && !(object.constant && !written.has(object)),
          )
        )
          continue;
      }
      if (!this.inputs.has(op)) this.inputs.set(op, inputsOf(op));
      if (this.inputs.get(op)?.every(isKnown)) closed.add(op);
    }
    return closed;
  }

  /** `writers` and all of `closed` that they use, from inside their loops too, in order. */
  private withInputs(writers: Op[], closed: Set<Op>): Op[] {
    const needed = new Set(writers);
    for (const op of needed)
      for (const input of this.inputs.get(op) ?? []) if (closed.has(input)) needed.add(input);
    return [...closed].filter((op) => needed.has(op));
  }

  private writersOf(scope: Scope, objects: Set<DataObject>): Op[] {
    return scope.body.filter(
      (op) => isEffect(op) && [...this.summaries.of(op).written].some((object) => objects.has(object)),
    );
  }

  /** What would still be live without `removed`. */
  private liveWithout(removed: Op[]): number {
    const gone = new Set(removed);
    const roots: Op[] = [...this.func.results, ...this.func.statics];
    const collect = ({ body }: Scope): void => {
      for (const op of body.filter((each) => !gone.has(each))) {
        if (op.opcode === 'loop') collect(op.inner);
        else if (mustHappen(op)) roots.push(op);
      }
    };
    collect(this.func.scope);
    return markNeeded(roots, this.context.program.counter);
  }

  private commit(scope: Scope, interpreter: Interpreter, objects: Set<DataObject>, writers: Op[]): void {
    for (const object of objects) adopt(this.context.program, interpreter, object);
    const gone = new Set(writers);
    scope.body = scope.body.filter((op) => !gone.has(op.opcode === 'result' ? op.source : op));
    removeDeadCode(this.func, this.context.program.counter);
  }

  /** `static T x = ...;`, whose initialiser the compiler puts behind a flag of its own. */
  evaluateGuarded(scope: Scope, mark: Effect, flag: DataObject): boolean {
    const { summaries } = this;
    if (mark.guard.opcode === 'constant') return false;
    const writers = scope.body.filter(
      (op) => isEffect(op) && implies(op.guard, mark.guard) && summaries.of(op).written.size > 0,
    );
    const objects = new Set(writers.flatMap((op) => [...summaries.of(op).written]));
    const closed = this.closedOps(scope, objects, mark.guard);
    const stamp = this.liveWithout(writers);
    if (!writers.every((op) => closed.has(op) && op.mark !== stamp)) return false;
    // It may write only its variable and temporaries, or it would matter when it runs.
    const own = [...objects].filter((object) => object === flag || object.flag === flag.name);
    const staysUsed = (object: DataObject): boolean =>
      someOp(this.func.scope, (op) => {
        if (op.mark !== stamp || !isEffect(op) || op.opcode === 'loop') return false;
        const { read, written } = summaries.of(op);
        return read.has(object) || written.has(object);
      });
    const isTemporary = (object: DataObject): boolean =>
      object.lifetime === 'local' && object.owner === this.func && !staysUsed(object);
    if (![...objects].every((object) => own.includes(object) || isTemporary(object))) return false;
    if (staysUsed(flag) || own.some((object) => summaries.pointsToLocal(object))) return false;
    const body = this.withInputs(writers, closed);
    const interpreter = this.compute(own, body, new Map([[mark.guard, 1n]]));
    if (!interpreter) return false;
    this.commit(scope, interpreter, new Set(own), writers);
    return true;
  }

  /** `candidates` are the objects that nothing outside `scope` touches. */
  evaluateTables(scope: Scope, candidates: Set<DataObject>): boolean {
    const effects = scope.body.filter(isEffect);
    for (const own = new Set(candidates); own.size > 0;) {
      const before = own.size;
      const closed = this.closedOps(scope, own);
      const writers = this.writersOf(scope, own);
      for (const op of writers)
        if (!closed.has(op)) for (const object of this.summaries.of(op).written) own.delete(object);
      if (own.size < before) continue;
      // Whatever stays must see only the finished contents.
      const stamp = this.liveWithout(writers);
      const writtenLater = new Set<DataObject>();
      for (const op of effects.toReversed()) {
        const { read, written } = this.summaries.of(op);
        for (const object of written) writtenLater.add(object);
        if (op.mark === stamp)
          for (const object of [...read, ...written]) if (writtenLater.has(object)) own.delete(object);
      }
      if (own.size < before) continue;

      const body = this.withInputs(writers, closed);
      const interpreter = this.compute([...own], body, new Map());
      if (!interpreter) return false;
      // Code that reads what it writes is a table only if running it again changes nothing.
      if (
        body.some((op) => isEffect(op) && [...this.summaries.of(op).read].some((object) => own.has(object)))
      ) {
        const first = new Map([...own].map((object) => [object, Buffer.from(interpreter.bytesOf(object))]));
        if (attempt(() => interpreter.runBody(body, new Map()))) return false;
        for (const [object, bytes] of first)
          if (!bytes.equals(interpreter.bytesOf(object))) own.delete(object);
        if (own.size < before) continue;
      }
      this.commit(scope, interpreter, own, writers);
      for (const object of own) {
        Object.assign(object, { lifetime: 'static', constant: true, owner: undefined });
        if (
          object.position &&
          object.layout.kind === 'array' &&
          writers.some(({ opcode }) => opcode === 'loop' || opcode === 'call')
        ) {
          this.context.report(
            engineMessages.tableComputed({ name: object.name, place: describe(this.func) }),
          );
        }
      }
      return true;
    }
    return false;
  }
}

/** The stores that mark each static local as initialised. */
function flagStores(functions: Func[]): Map<DataObject, Effect[]> {
  const stores = new Map<DataObject, Effect[]>();
  for (const { scope } of functions) {
    forEachOp(scope, (op) => {
      const [target] = op.args;
      if (op.opcode === 'store' && target.opcode === 'address' && target.object.name.startsWith('_ZGV'))
        stores.set(target.object, [...(stores.get(target.object) ?? []), op]);
    });
  }
  return stores;
}

export function evaluateInitializers(context: PassContext): boolean {
  const { program } = context;
  const functions = calleesFirst(program.top).filter(({ operator }) => !operator);
  // What a call through a pointer touches is not yet known.
  if (functions.some(({ scope }) => someOp(scope, ({ opcode }) => opcode === 'invoke'))) return false;
  const summaries = new Summaries(program);
  const scopes = confinement(functions, summaries);
  const pointedTo = new Set(program.objects.flatMap(({ pointees }) => [...(pointees?.values() ?? [])]));
  const marks = flagStores(functions);
  let changed = false;
  for (const func of functions) {
    const evaluator = new TableEvaluator(context, func, summaries);
    const visit = (scope: Scope): void => {
      for (const [flag, [mark, ...others]] of marks) {
        // Of several copies of an initialiser, it is not known which runs first.
        if (mark.scope === scope && others.length === 0)
          changed = evaluator.evaluateGuarded(scope, mark, flag) || changed;
      }
      const written = new Set(scope.body.filter(isEffect).flatMap((op) => [...summaries.of(op).written]));
      const candidates = [...written].filter(
        (object) =>
          scopes.get(object) === scope &&
          !object.port &&
          !pointedTo.has(object) &&
          !summaries.pointsToLocal(object),
      );
      if (candidates.length > 0) changed = evaluator.evaluateTables(scope, new Set(candidates)) || changed;
      for (const { inner } of loopsOf(scope)) visit(inner);
    };
    visit(func.scope);
  }
  const { written, accessed } = surveyObjects(program, new PointsTo(program));
  for (const object of accessed) {
    if (object.lifetime === 'static' && !object.constant && !written.has(object))
      changed = object.constant = true;
  }
  if (changed) for (const func of functions) new Simplifier(program).run(func);
  return changed;
}
