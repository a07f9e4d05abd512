// What every pass is given, and how passes read directives.

import type { Device } from '../device/device.js';
import type { Directive, DirectiveKind, OptionValue, Settings } from '../directives/directive.js';
import type { Func, LoopInfo, Op, Program, Scope } from '../ir/ir.js';
import { forEachOp, someOp } from '../ir/walk.js';
import { formatPosition, HlsError, type Message, type Reporter } from '../messages/message.js';

export interface PassContext {
  program: Program;
  settings: Settings;
  device: Device;
  /** The clock's, in nanoseconds. */
  period: number;
  /** The nanoseconds of a cycle that logic may use. */
  budget: number;
  report: Reporter;
  /** Against which a path in a setting is resolved. */
  directory: string;
  /** The directives that came as commands, in the order given. */
  commands?: Directive[];
  onStage?: (name: string, fraction: number) => void;
}

/** Gives whether it changed anything. */
export type Pass = (context: PassContext) => boolean;

/** The last one given wins, and commands come after pragmas. */
export function directiveOf(holder: { directives: Directive[] }, kind: DirectiveKind): Directive | undefined {
  return holder.directives.findLast((directive) => directive.kind === kind);
}

export function numberOption(directive: Directive | undefined, name: string): number | undefined {
  const value = directive?.options[name];
  return typeof value === 'number' ? value : undefined;
}

export function settingOf(settings: Settings, command: string, name: string): OptionValue | undefined {
  return Object.hasOwn(settings, command) ? settings[command][name] : undefined;
}

export function numberSetting(settings: Settings, command: string, name: string): number | undefined {
  const value = settingOf(settings, command, name);
  return typeof value === 'number' ? value : undefined;
}

/** The interval that a loop or function is to be pipelined at, if it is. */
export function targetInterval(holder: Func | LoopInfo): number | undefined {
  if ('operator' in holder && holder.operator) return 1;
  const directive = directiveOf(holder, 'pipeline');
  return directive && !directive.options.off ? Math.max(1, numberOption(directive, 'II') ?? 1) : undefined;
}

/** The pipelined loop or function that a scope of `func` lies in; the outermost if there are several. */
export function enclosingPipeline(func: Func, scope: Scope): Func | LoopInfo | undefined {
  if (!scope.loop || !scope.parent) return targetInterval(func) === undefined ? undefined : func;
  return (
    enclosingPipeline(func, scope.parent) ??
    (targetInterval(scope.loop.info) === undefined ? undefined : scope.loop.info)
  );
}

/** For messages: `loop 'taps' (fir.c:14)` or `function 'fir' (fir.c:3)`. */
export function describe(holder: Func | LoopInfo): string {
  const place = holder.position ? ` (${formatPosition(holder.position)})` : '';
  if ('sourceName' in holder) return `function '${holder.sourceName}'${place}`;
  return holder.name ? `loop '${holder.name}'${place}` : `the loop${place}`;
}

/** Says that a dataflow region breaks a rule, as gravely as `config_dataflow -strict_mode` asks. */
export function reportBrokenRule({ settings, report }: PassContext, message: Message): void {
  const mode = settingOf(settings, 'config_dataflow', 'strict_mode');
  if (mode === 'error') throw new HlsError({ ...message, severity: 'error' });
  report(mode === 'off' ? { ...message, severity: 'info' } : message);
}

/** The dataflow function or loop whose processes the calls in a scope of `func` are. */
export function enclosingRegion(func: Func, { loop, parent }: Scope): Func | LoopInfo | undefined {
  const holder = loop?.info ?? func;
  if (directiveOf(holder, 'dataflow')) return holder;
  return parent && directiveOf(holder, 'unroll') ? enclosingRegion(func, parent) : undefined;
}

export function holdsDataflow(func: Func): boolean {
  const isRegion = (op: Op): boolean =>
    op.opcode === 'loop' && directiveOf(op.info, 'dataflow') !== undefined;
  return directiveOf(func, 'dataflow') !== undefined || someOp(func.scope, isRegion);
}

/** The directives of a function and of all its loops. */
export function directivesWithin(func: Func): Directive[] {
  const found = [...func.directives];
  forEachOp(func.scope, (op) => op.opcode === 'loop' && found.push(...op.info.directives));
  return found;
}

export function namesIn({ subject = '' }: Directive): string[] {
  return subject
    .replace(/<.*>/, '')
    .split(/[\s,]+/)
    .filter(Boolean);
}

/** The most instances of `callee` that an allocation directive allows in `caller`. */
export function instanceLimit(caller: Func, callee: Func): number | undefined {
  const name = callee.sourceName.replace(/<.*/, '');
  const directive = caller.directives.findLast(
    (each) => each.kind === 'allocation' && namesIn(each).some((given) => given.split('::').at(-1) === name),
  );
  return numberOption(directive, 'limit');
}

export function directivesAt(
  { sites }: Pick<Program, 'sites'>,
  { position }: Op,
  kind: DirectiveKind,
): Directive[] {
  return (position && sites.get(position)?.filter((directive) => directive.kind === kind)) ?? [];
}
