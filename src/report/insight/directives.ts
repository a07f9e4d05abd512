// What each directive did: the messages that speak of it, and the figures of the hardware that bears it.

import { nestOf } from '../../analysis/dependence.js';
import type { DirectiveAnalysis } from '../../design/analysis.js';
import type { Bounds, Design, LoopPerformance } from '../../design/design.js';
import type { Directive, DirectiveKind } from '../../directives/directive.js';
import { formatDirective } from '../../directives/format.js';
import { describeDirective } from '../../frontend/place-pragmas.js';
import type { Func, LoopInfo, Program } from '../../ir/ir.js';
import type { Memory } from '../../ir/storage.js';
import { calleesFirst, forEachOp } from '../../ir/walk.js';
import type { Message } from '../../messages/message.js';
import { blocksOf, type Sequence } from '../../schedule/schedule.js';
import { describe } from '../../transform/context.js';
import type { FunctionWorkings, Workings } from './workings.js';

/** A directive of the user's, with every instance of it that templates have made. */
export interface PlacedDirective {
  text: string;
  instances: Set<Directive>;
  /** How messages name the loops, functions or variable that it is on. */
  subjects: Set<string>;
}

const MOST_EFFECTS = 8;

/** The messages that tell of a kind of directive, by their subject alone. */
const messagesOfKinds: Partial<Record<DirectiveKind, RegExp>> = {
  array_map: /203-121$/,
  array_partition: /203-10[14]$/,
  array_reshape: /203-10[14]$/,
  data_pack: /203-(1101|902)$/,
  dataflow: /203-71[1-5]$/,
  inline: /203-60[23]$/,
  interface: /206-500$|203-(811|412)$/,
  loop_flatten: /203-54[12]$/,
  loop_merge: /203-52[12]$/,
  performance: /204-60[01]$/,
  pipeline: /204-6[589]$|203-(604|700)$/,
  stream: /203-427$/,
  unroll: /203-50[13]$/,
};

const kindsOfModules: DirectiveKind[] = [
  'dataflow',
  'expression_balance',
  'function_instantiate',
  'inline',
  'latency',
  'performance',
  'pipeline',
  'protocol',
  'top',
];

/** To be called before the passes, which use directives up. */
export function placedDirectives(program: Program, commands: Directive[]): PlacedDirective[] {
  const found = new Map<string, PlacedDirective>();
  const entries = new Map<Directive, PlacedDirective>();
  const note = (directive: Directive, holders: (Func | LoopInfo)[] = []): void => {
    if (!entries.has(directive)) {
      const text = formatDirective(directive);
      const key = `${text} ${describeDirective(directive)}`;
      if (!found.has(key)) found.set(key, { text, instances: new Set(), subjects: new Set() });
      entries.set(directive, found.get(key)!);
    }
    const { instances, subjects } = entries.get(directive)!;
    instances.add(directive);
    if (directive.subject !== undefined) subjects.add(`${directive.subject.split(/\.|->/)[0]}'`);
    else if (directive.kind === 'interface') subjects.add(`on function '`);
    else for (const holder of holders) subjects.add(describe(holder).slice(1));
  };
  for (const command of commands) note(command);
  for (const func of calleesFirst(program.top).filter(({ library }) => !library)) {
    const loops: LoopInfo[] = [];
    forEachOp(func.scope, (op) => {
      if (op.opcode === 'annotate') note(op.directive);
      if (op.opcode === 'loop') loops.push(op.info);
    });
    for (const holder of [func, ...loops])
      for (const directive of holder.directives) {
        const coversLoops =
          directive.kind === 'loop_merge' || (directive.kind === 'unroll' && directive.options.region);
        note(directive, coversLoops ? loops : [holder]);
      }
  }
  for (const directives of program.sites.values()) for (const directive of directives) note(directive);
  return [...found.values()];
}

function range({ min, max }: Bounds): string {
  return max === undefined ? `${min} or more` : min === max ? String(min) : `${min} to ${max}`;
}

function loopFact({ name, pipeline, tripCount, latency, iterationLatency }: LoopPerformance): string {
  const pace = pipeline
    ? `is a pipeline with II ${pipeline.initiationInterval} and depth ${iterationLatency.min}`
    : 'is not pipelined';
  return `Loop '${name}' ${pace}: ${range(tripCount)} trips in ${range(latency)} cycles.`;
}

function functionFact({ performance: { module, latency, interval } }: FunctionWorkings): string {
  return `The module '${module}' has latency ${range(latency)} and interval ${range(interval)}.`;
}

function unitsFact({ binding, performance }: FunctionWorkings): string {
  const counts = new Map<string, number>();
  for (const { tasks } of new Set(binding?.units.values())) {
    const [{ op }] = tasks;
    const name = op.opcode === 'call' ? op.callee.name : 'multiplier';
    counts.set(name, (counts.get(name) ?? 0) + 1);
  }
  const list = [...counts].map(([name, count]) => `${count} × ${name}`).join(', ');
  return `The module '${performance.module}' has ${list || 'no multiplier or operator'}.`;
}

function memoriesFact(memories: Memory[], { holders }: Workings): string {
  const counts = new Map<string, number>();
  for (const memory of memories) {
    const { kind, words, width } = memory;
    const style = holders.get(memory)?.[0].storages.at(0)?.style;
    const noun = `${kind === 'fifo' ? 'FIFO' : 'memory'} of ${words} × ${width} bits${style ? ` (${style})` : ''}`;
    const shape = kind === 'register' ? `register of ${width} bits` : noun;
    counts.set(shape, (counts.get(shape) ?? 0) + 1);
  }
  return `Built as ${[...counts].map(([shape, count]) => (count > 1 ? `${count} of: ` : 'a ') + shape).join('; ')}.`;
}

function factsOf(workings: Workings): Map<Directive, string[]> {
  const facts = new Map<Directive, string[]>();
  const add = (directive: Directive, fact: string): void =>
    void (facts.get(directive)?.push(fact) ?? facts.set(directive, [fact]));
  const addLoop = (infos: LoopInfo[], performance: LoopPerformance): void => {
    for (const directive of new Set(infos.flatMap(({ directives }) => directives)))
      add(directive, loopFact(performance));
  };
  const addLoops = ({ steps }: Sequence, performances: LoopPerformance[]): void =>
    steps
      .filter((step) => step.kind === 'loop')
      .forEach(({ loop, body }, at) => {
        addLoop([loop.info, ...nestOf(loop.info)], performances[at]);
        addLoops(body, performances[at].loops);
      });
  for (const own of workings.functions) {
    const { func, schedule, performance } = own;
    for (const directive of func.directives) {
      if (directive.kind === 'allocation') add(directive, unitsFact(own));
      else if (kindsOfModules.includes(directive.kind)) add(directive, functionFact(own));
    }
    if (func.rewound) addLoop([func.rewound.info, ...func.rewound.nest], performance.loops[0]);
    else if (schedule) addLoops(schedule.body, performance.loops);
  }
  const bearers = new Map<Directive, Memory[]>();
  for (const memory of workings.use.memories)
    for (const directive of memory.directives)
      if (
        directive.kind !== 'interface' &&
        directive.kind !== 'dependence' &&
        !bearers.get(directive)?.push(memory)
      )
        bearers.set(directive, [memory]);
  for (const [directive, memories] of bearers) add(directive, memoriesFact(memories, workings));
  for (const directive of workings.waivers) add(directive, 'It took away an order between accesses.');
  return facts;
}

/** For each operator that a directive has shaped, by the directive's description. */
function operatorFacts({ functions }: Workings): [where: string, fact: string][] {
  return functions.flatMap(({ schedule }) =>
    (schedule ? blocksOf(schedule.body) : []).flatMap(({ tasks }) =>
      tasks.flatMap(({ op, timing }): [string, string][] =>
        op.opcode === 'call' && op.callee.unit?.source !== undefined
          ? [
              [
                op.callee.unit.source,
                `Built as the operator '${op.callee.name}', with latency ${timing.latency}.`,
              ],
            ]
          : [],
      ),
    ),
  );
}

function portsFact({ kind, subject }: Directive, { interface: top }: Design): string[] {
  const ports = top.ports.filter(({ sourceObject }) => kind === 'interface' && sourceObject === subject);
  return ports.length > 0 ? [`Its ports are ${ports.map(({ name }) => name).join(', ')}.`] : [];
}

export function explainDirectives(
  placed: PlacedDirective[],
  workings: Workings,
  design: Design,
  messages: Message[],
): DirectiveAnalysis[] {
  if (placed.length === 0) return [];
  const facts = factsOf(workings);
  const operators = placed.some(({ text }) => /^set_directive_(resource|bind_op|allocation)/.test(text))
    ? operatorFacts(workings)
    : [];
  const problems = messages.filter(({ severity }) => severity !== 'info');
  const ofKinds = new Map(
    Object.entries(messagesOfKinds).map(([kind, ids]) => [kind, messages.filter(({ id }) => ids.test(id))]),
  );
  return placed.map(({ text, instances, subjects }) => {
    const [first] = instances;
    const where = describeDirective(first);
    const names = ({ text: said }: Message): boolean =>
      said.includes(where) && !/\w/.test(said.charAt(said.indexOf(where) + where.length));
    const sought = [...subjects].flatMap((subject) =>
      first.subject === undefined ? [subject] : [`'${subject}`, `/${subject}`],
    );
    const concerns = ({ text: said }: Message): boolean => sought.some((subject) => said.includes(subject));
    const built = [
      ...[...instances].flatMap((instance) => facts.get(instance) ?? []),
      ...operators.flatMap(([source, fact]) => (source === where ? fact : [])),
      ...portsFact(first, design),
    ];
    const effects = [
      ...new Set([...problems.filter(names), ...(ofKinds.get(first.kind) ?? []).filter(concerns)]),
      ...[...new Set(built)].map((fact) => ({ severity: 'info' as const, text: fact })),
    ].map(({ severity, text: said }) => ({ severity, text: said }));
    if (effects.length > MOST_EFFECTS)
      effects.splice(MOST_EFFECTS, Infinity, {
        severity: 'info',
        text: `And ${effects.length - MOST_EFFECTS} more.`,
      });
    return { text, position: first.position, effects };
  });
}
