// Honours what directives and settings say of operators: the core and latency of each, and how many there
// may be. The operations concerned become calls of operators that carry those wishes to the scheduler.

import { coreNames, coreOperations } from '../directives/cores.js';
import type { Directive } from '../directives/directive.js';
import { operatorCore } from '../directives/lower.js';
import { describeDirective } from '../frontend/place-pragmas.js';
import type { Builder } from '../ir/builder.js';
import type { Call, Func, Op, Program, UnitWishes } from '../ir/ir.js';
import { Rewriter } from '../ir/rewriter.js';
import { calleesFirst, forEachOp } from '../ir/walk.js';
import { engineMessages } from '../messages/catalogue/engine.js';
import { HlsError } from '../messages/message.js';
import { suggestion } from '../messages/nearest.js';
import {
  directivesAt,
  instanceLimit,
  namesIn,
  numberOption,
  numberSetting,
  type PassContext,
  settingOf,
} from './context.js';
import { integerUnit, unitName } from './integer-units.js';
import { operationsOf, operationsOfCore, usesCore } from './operations.js';

type Replacement = (build: Builder, op: Op, args: Op[]) => Op;

const DSP_REGISTERS = 3;
const LONGEST_DSP_LATENCY = 4;

class Replacer extends Rewriter {
  constructor(
    program: Program,
    private readonly replacements: Map<Op, Replacement>,
  ) {
    super(program);
  }

  protected override rewrite(old: Op): Op {
    const replace = this.replacements.get(old);
    if (!replace || old.opcode !== 'call')
      return replace?.(this.build, old, this.arguments(old)) ?? super.rewrite(old);
    const call = replace(this.build, old, [...this.arguments(old), this.guard(old)]);
    const results = call.opcode === 'call' ? call.callee.results : old.callee.results;
    this.outcomes.set(old, (at) =>
      this.build.resize(this.build.result(call, at, results[at].width), old.callee.results[at].width),
    );
    return call;
  }
}

/** Gives the operations of one function their units. */
class Assignment {
  private readonly replacements = new Map<Op, Replacement>();
  readonly ops: Op[] = [];

  constructor(
    private readonly program: Program,
    private readonly func: Func,
  ) {
    forEachOp(func.scope, (op) => (op.opcode === 'call' || operationsOf(op).length > 0) && this.ops.push(op));
  }

  has(op: Op): boolean {
    return this.replacements.has(op);
  }

  /** All of `ops` go to one kind of unit, as wide as the widest needs. */
  unite(ops: Op[], wishes: UnitWishes): void {
    const calls = ops.filter((op): op is Call => op.opcode === 'call');
    const plain = ops.filter((op) => op.opcode !== 'call');
    if (plain.length > 0) {
      const { use } = integerUnit(this.program, plain, wishes);
      for (const op of plain) this.replacements.set(op, use);
    }
    const covers = (wide: Func, narrow: Func): boolean =>
      wide === narrow ||
      (operationsOf(calls[0]).includes('udiv') &&
        wide.operator === narrow.operator &&
        wide.parameters.every(({ width }, at) => width >= narrow.parameters[at].width));
    const size = ({ callee }: Call): number => callee.parameters.reduce((bits, { width }) => bits + width, 0);
    const units: [Func, Func][] = [];
    for (const call of calls.toSorted((a, b) => size(b) - size(a))) {
      const { callee } = call;
      let unit = units.find(([original]) => covers(original, callee))?.[1];
      if (!unit) {
        unit = {
          ...callee,
          name: callee.library ? unitName(this.program, callee.name) : callee.name,
          unit: { ...callee.unit, ...wishes },
        };
        units.push([callee, unit]);
      }
      const target = unit;
      this.replacements.set(call, (build, _, args) =>
        build.call(
          target,
          target.parameters.map(({ width }, at) => build.resize(args[at], width)),
          args[args.length - 1],
        ),
      );
    }
  }

  apply(): boolean {
    if (this.replacements.size > 0) new Replacer(this.program, this.replacements).run(this.func);
    return this.replacements.size > 0;
  }
}

function userFunctions({ top }: Program): Func[] {
  return calleesFirst(top).filter(({ library, region }) => !library && !region);
}

function wishesFor(core: string, given: number | undefined): UnitWishes {
  const stages = /^Mul(\d)S$/i.exec(core)?.[1];
  const usual = stages ? Number(stages) : /nS$/.test(core) ? 1 : undefined;
  const latency = given !== undefined && given >= 0 ? given : usual;
  return {
    latency:
      latency !== undefined && /^DSP48$/i.test(core) ? Math.min(latency, LONGEST_DSP_LATENCY) : latency,
    fabric: /_(LUT|nodsp)$/i.test(core) ? 'luts' : /^(AddSub_DSP|DSP48)$/i.test(core) ? 'dsp' : undefined,
  };
}

/** Of the operations in an assignment, those that a resource directive is about. */
function targetsOf(directive: Directive, ops: Op[]): Op[] {
  const { core, op: bound } = directive.options;
  const named = ops.filter((op) =>
    operationsOf(op).some((name) =>
      bound ? name === bound : core === undefined || operationsOfCore(core).includes(name),
    ),
  );
  const rank = ({ opcode }: Op): number =>
    opcode === 'call' || opcode === 'mul' ? 2 : Number(opcode === 'add' || opcode === 'sub');
  const highest = Math.max(...named.map(rank));
  return named.filter((op) => rank(op) === highest);
}

function configuredOperation({ settings }: PassContext, op: Op): UnitWishes | undefined {
  const name = operationsOf(op).find((each) => Object.hasOwn(settings, `config_op ${each}`));
  if (name === undefined) return undefined;
  const source = `config_op ${name}`;
  const core = operatorCore(name, settingOf(settings, source, 'impl'));
  return { ...wishesFor(core, numberSetting(settings, source, 'latency')), source };
}

/** What the settings ask of each core that they name. */
function configuredCores({ settings }: PassContext): [core: string, UnitWishes][] {
  return coreNames.flatMap((core): [string, UnitWishes][] => {
    const full =
      core === 'DSP48' && settingOf(settings, 'config_schedule', 'enable_dsp_full_reg')
        ? DSP_REGISTERS
        : undefined;
    const latency = numberSetting(settings, `config_core ${core}`, 'latency') ?? full;
    if (latency === undefined || latency < 0) return [];
    const source = latency === full ? undefined : `config_core ${core}`;
    return [[core, { latency: wishesFor(core, latency).latency, source }]];
  });
}

export function chooseCores(context: PassContext): boolean {
  const { program, report } = context;
  const unused = new Set(
    [...program.sites.values()]
      .flat()
      .filter(({ kind, options }) => kind === 'resource' && options.core !== undefined),
  );
  const configured = configuredCores(context);
  const isConfigured =
    configured.length > 0 ||
    Object.keys(context.settings).some((command) => command.startsWith('config_op '));
  if (program.sites.size === 0 && !isConfigured) return false;
  const changed = userFunctions(program).filter((func) => {
    const assignment = new Assignment(program, func);
    const groups = new Map<string, [Op[], UnitWishes]>();
    const taken = new Set<Op>();
    const wish = (op: Op, wishes: UnitWishes): void => {
      const key = JSON.stringify([
        op.opcode === 'call' ? op.callee.name : [op.opcode, op.width, op.args.length],
        wishes,
      ]);
      const isPlainWish =
        wishes.latency === undefined &&
        (wishes.fabric === undefined ||
          (wishes.fabric === 'dsp' && op.opcode === 'mul' && op.args[1].opcode !== 'constant'));
      taken.add(op);
      if (!isPlainWish && !groups.get(key)?.[0].push(op)) groups.set(key, [[op], wishes]);
    };
    for (const directive of new Set(
      assignment.ops.flatMap((op) => directivesAt(program, op, 'resource')).reverse(),
    )) {
      const ops = assignment.ops.filter(
        (op) => !taken.has(op) && directivesAt(program, op, 'resource').includes(directive),
      );
      const core = String(directive.options.core ?? '');
      for (const op of targetsOf(directive, ops)) {
        unused.delete(directive);
        wish(op, {
          ...wishesFor(core, numberOption(directive, 'latency')),
          source: describeDirective(directive),
        });
        if (/AddSub_\w+dsp$/i.test(core) && !/nodsp/i.test(core))
          report(engineMessages.coreReplaced({ core, where: describeDirective(directive) }));
      }
    }
    for (const op of isConfigured ? assignment.ops.filter((each) => !taken.has(each)) : []) {
      const wishes =
        configuredOperation(context, op) ??
        configured.find(([core]) => usesCore(op, core, context.device))?.[1];
      if (wishes) wish(op, wishes);
    }
    for (const [ops, wishes] of groups.values()) assignment.unite(ops, wishes);
    return assignment.apply();
  });
  for (const directive of unused) {
    const reason = `no operation that its core can do is left in what is assigned to '${directive.subject}'`;
    report(engineMessages.noEffect({ reason, where: describeDirective(directive) }));
  }
  return changed.length > 0;
}

const operationNames = [
  ...coreOperations,
  ...['h', 'f', 'd'].flatMap((precision) => [`${precision}rem`, `${precision}cmp`]),
];

function isLimitedBy(op: Op, name: string, { options }: Directive, { device }: PassContext): boolean {
  if (options.type !== 'core') return operationsOf(op).includes(name);
  // The cores of multipliers are told apart by widths that the user cannot see, so `Mul` means any.
  return usesCore(op, name, device) || (op.opcode === 'mul' && /^Mul(nS|\dS)?$/i.test(name));
}

function checkAllocation(directive: Directive, functions: Func[], report: PassContext['report']): void {
  const { type } = directive.options;
  const where = describeDirective(directive);
  if (numberOption(directive, 'limit') === 0) throw new HlsError(engineMessages.zeroLimit({ where }));
  for (const name of namesIn(directive)) {
    const known =
      type === 'core'
        ? coreNames
        : type === 'operation'
          ? operationNames
          : [...operationNames, ...functions.map(({ sourceName }) => sourceName.replace(/<.*/, ''))];
    if (known.some((each) => each.toLowerCase() === name.toLowerCase().split('::').at(-1))) continue;
    const reason =
      `the hardware holds no ${type ?? 'function'} '${name}' of its own. ${suggestion(name, known)}`.replace(
        /\.? *$/,
        '',
      );
    report(engineMessages.noEffect({ reason, where }));
  }
}

export function limitUnits(context: PassContext): boolean {
  const { program, settings, report } = context;
  const functions = userFunctions(program);
  const minimized = String(settingOf(settings, 'config_bind', 'min_op') ?? '')
    .split(/[\s,]+/)
    .filter(Boolean);
  for (const name of minimized.filter((each) => !operationNames.includes(each)))
    report(engineMessages.noEffect({ reason: `'${name}' is no operation`, where: 'config_bind -min_op' }));
  const all = new Set(
    [...program.sites.values(), ...functions.map(({ directives }) => directives)]
      .flat()
      .filter(({ kind }) => kind === 'allocation'),
  );
  for (const directive of all) checkAllocation(directive, functions, report);
  if (all.size === 0 && minimized.length === 0) return false;
  const limit = (func: Func): boolean => {
    const assignment = new Assignment(program, func);
    const restrict = (ops: Op[], wishes: UnitWishes): void => {
      const free = ops.filter((op) => !assignment.has(op));
      if (free.length <= (wishes.limit ?? 1)) return;
      if (!func.operator) return assignment.unite(free, wishes);
      const reason = `'${func.sourceName}' takes new operands in every cycle, and so can share nothing`;
      report(engineMessages.noEffect({ reason, where: wishes.source ?? 'config_bind -min_op' }));
    };
    for (const directive of [...all].reverse()) {
      const covered = assignment.ops.filter(
        (op) =>
          func.directives.includes(directive) || directivesAt(program, op, 'allocation').includes(directive),
      );
      const wishes = {
        limit: numberOption(directive, 'limit') ?? Infinity,
        source: describeDirective(directive),
      };
      for (const name of namesIn(directive))
        restrict(
          covered.filter((op) => isLimitedBy(op, name, directive, context)),
          wishes,
        );
    }
    for (const callee of new Set(
      assignment.ops.flatMap((op) => (op.opcode === 'call' && op.callee.operator ? op.callee : [])),
    )) {
      const most = instanceLimit(func, callee);
      const calls = assignment.ops.filter((op) => op.opcode === 'call' && op.callee === callee);
      if (most !== undefined)
        restrict(calls, { limit: most, source: `the allocation of '${callee.sourceName}'` });
    }
    for (const name of minimized)
      restrict(
        assignment.ops.filter((op) => operationsOf(op).includes(name)),
        { fewest: true },
      );
    return assignment.apply();
  };
  return functions.filter(limit).length > 0;
}
