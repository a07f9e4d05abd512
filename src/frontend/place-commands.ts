// Gives each directive that came as a Tcl command to the function, loop or data that it names.

import { namesOperator } from '../directives/cores.js';
import type { Directive } from '../directives/directive.js';
import { formatDirective } from '../directives/pragma.js';
import type { Op } from '../ir/ir.js';
import type { Layout } from '../ir/layout.js';
import { frontendMessages } from '../messages/catalogue/frontend.js';
import type { Reporter } from '../messages/message.js';
import { suggestion } from '../messages/nearest.js';
import type { CompiledFile } from './compile.js';
import { bareType, isPointer, isReference, layoutOf } from './debug-information.js';
import type { MetadataNode } from './llvm/metadata.js';
import { isLineLabel, labelledLoops } from './loop-labels.js';
import { dataDirectives } from './place-pragmas.js';
import { blockDirectives, concernsAssignments, placeAtSites } from './place-sites.js';
import { WITNESS_PREFIX } from './source/instrument.js';
import type { FunctionTranslator } from './translate.js';

/** Where a variable's data is. `pointer` is absent when the compiler has already made plain values of it. */
interface Place {
  pointer?: Op;
  /** A local pointer or reference, whose data is another variable's. */
  isAlias?: boolean;
  layout: Layout;
}

export function baseName(name: string): string {
  return (
    name
      .replace(/^.*>::/, '')
      .replace(/<.*/, '')
      .split('::')
      .at(-1) ?? name
  );
}

/** The node and the scopes around it, from the inside out. */
function scopesFrom(node: MetadataNode | undefined): MetadataNode[] {
  return node ? [node, ...scopesFrom(node.node('scope'))] : [];
}

function withoutTemplateArguments(name: string): string {
  const shorter = name.replace(/<[^<>]*>/g, '');
  return shorter === name ? name : withoutTemplateArguments(shorter);
}

/** The functions that a name with a scope or template arguments singles out. Undefined where it fits none. */
function functionsSpelled(name: string, files: CompiledFile[]): Set<MetadataNode | undefined> | undefined {
  if (!/::|</.test(name)) return undefined;
  const subprograms = files.flatMap(({ module }) =>
    [...module.symbols.values()].flatMap(
      (symbol) => (symbol.isFunction && module.debugInformation(symbol)) || [],
    ),
  );
  const fullName = (subprogram: MetadataNode): string =>
    scopesFrom(subprogram)
      .flatMap((scope) => scope.text('name') ?? [])
      .reduce((inner, outer) => `${outer}::${inner}`, '');
  const withoutSpaces = (text: string): string => text.replace(/\s/g, '');
  const spellings = [...(name.includes('<') ? [withoutSpaces] : []), withoutTemplateArguments];
  return spellings
    .map((spell) => subprograms.filter((each) => `::${spell(fullName(each))}`.endsWith(`::${spell(name)}::`)))
    .map((fitting) => new Set(fitting))
    .find((fitting) => fitting.size > 0);
}

function membersOf(layout: Layout, offset = 0): { name: string; offset: number; layout: Layout }[] {
  if (layout.kind === 'array') return membersOf(layout.element, offset);
  if (layout.kind !== 'record') return [];
  return layout.members.flatMap((member) =>
    member.name
      ? [{ ...member, offset: offset + member.offset }]
      : membersOf(member.layout, offset + member.offset),
  );
}

export class CommandPlacer {
  private readonly used = new Set<Directive>();

  private readonly directives: Directive[];

  private readonly spelled: Map<string, Set<MetadataNode | undefined> | undefined>;

  constructor(
    directives: Directive[],
    files: CompiledFile[],
    private readonly report: Reporter,
  ) {
    const functions = files.flatMap(({ source }) => source.functions);
    const names = functions.map((each) => each.function);
    const named = new Set(directives.map((directive) => directive.function));
    this.spelled = new Map([...named].map((name) => [name, functionsSpelled(name, files)]));
    this.directives = directives.filter((directive) => {
      const matching = functions.filter((candidate) => candidate.function === baseName(directive.function));
      if (matching.length === 0)
        return (
          directive.function.includes('operator') ||
          this.unknown('function', directive.function, names, directive, 'the design')
        );
      const labels = matching.flatMap((each) => each.labels);
      const { label } = directive;
      const isKnown = label === undefined || labels.includes(label) || isLineLabel(label);
      return isKnown || this.unknown('label', label, labels, directive);
    });
  }

  /** Old scripts are full of names that the source no longer has, so this error does not end the step. */
  private unknown(
    what: string,
    name: string,
    known: string[],
    directive: Directive,
    place = `'${directive.function}'`,
  ): undefined {
    this.used.add(directive);
    const values = { what, name, place, directive: formatDirective(directive) };
    this.report(frontendMessages.unknownLocation({ ...values, suggestion: suggestion(name, known) }));
  }

  /** For a function whose body has been translated. */
  place(translator: FunctionTranslator): void {
    const { func, build, file, definition } = translator;
    const subprogram = file.module.metadata.node(definition.subprogram);
    for (const directive of this.directives) {
      if (baseName(directive.function) !== baseName(func.sourceName) || func.library) continue;
      if (this.spelled.get(directive.function)?.has(subprogram) === false) continue;
      if (this.placeAtLines(directive, translator)) continue;
      const concernsData = dataDirectives.has(directive.kind) || directive.kind === 'dependence';
      // A bus adapter goes on a port, and is attached with the interface directives.
      const isAdapter = /^axi/i.test(String(directive.options.core));
      if (concernsData && directive.subject !== undefined && directive.subject !== 'return' && !isAdapter) {
        const place = this.find(directive, directive.subject, translator);
        if (!place) continue;
        const { pointer, layout, isAlias } = place;
        const elementSize = layout.kind === 'array' ? layout.element.size : layout.size;
        if (pointer) build.annotate(directive, pointer, elementSize, build.bit(true));
        const concernsPort = ['stable', 'data_pack', 'disaggregate'].includes(directive.kind);
        const isApartAlready = directive.kind === 'array_partition' && !isAlias;
        if (pointer || isApartAlready || concernsPort) this.used.add(directive);
        if (!pointer && concernsPort) func.directives.push(directive);
        if (directive.kind !== 'dependence') continue;
      }
      if (directive.label === undefined) {
        func.directives.push(directive);
        this.used.add(directive);
      }
      for (const [info, label] of labelledLoops(build.root)) {
        if (label !== directive.label) continue;
        info.directives.push(directive);
        this.used.add(directive);
      }
    }
  }

  /** Gives whether the directive needs no other place. */
  private placeAtLines(directive: Directive, translator: FunctionTranslator): boolean {
    const { func, build, file, linker } = translator;
    const { kind, label, subject = '', options } = directive;
    const name = baseName(func.sourceName);
    const isLoop = labelledLoops(build.root).some(([, each]) => each === label);
    const isOperator = namesOperator(options.core);
    if (isOperator && !this.find(directive, subject, translator)) return true;
    const coversLabel =
      label !== undefined &&
      blockDirectives.has(kind) &&
      (!isLoop || kind === 'allocation' || kind === 'protocol');
    if (!concernsAssignments(directive) && !coversLabel && kind !== 'allocation') return false;
    const { extents } = file.source;
    const lines =
      kind === 'resource'
        ? extents?.ofAssignments(name, subject)
        : label === undefined
          ? undefined
          : extents?.ofLabel(name, label);
    if (placeAtSites(linker.program, build.root, directive, lines)) this.used.add(directive);
    const limitsCalls = kind === 'allocation' && (options.type ?? 'function') === 'function';
    if (coversLabel && limitsCalls) func.directives.push(directive);
    return isOperator || coversLabel;
  }

  private find(directive: Directive, subject: string, translator: FunctionTranslator): Place | undefined {
    const [name, ...path] = subject.replace(/\[[^\]]*\]|[*&()\s]/g, '').split(/\.|->/);
    const variables = this.variablesOf(translator, directive.label);
    const self = variables.get('this');
    const ownMembers = self ? membersOf(self().layout).map((member) => member.name) : [];
    const start = variables.get(name) ?? (ownMembers.includes(name) && path.unshift(name) ? self : undefined);
    if (!start) return this.unknown('variable', name, [...variables.keys(), ...ownMembers], directive);
    const whole = start();
    let { pointer, layout } = whole;
    for (const step of path) {
      const members = membersOf(layout);
      const member = members.find((each) => each.name === step);
      if (!member)
        return this.unknown(
          'member',
          step,
          members.map((each) => each.name),
          directive,
          `'${name}'`,
        );
      const { build } = translator;
      pointer &&= build.offset(pointer, build.constant(64, BigInt(member.offset)), {
        scale: 1n,
        limit: 0,
        member: true,
      });
      ({ layout } = member);
    }
    return { ...whole, pointer, layout };
  }

  /**
   * Of a function's variables that share a name, the highest is meant: the outermost in the labelled statement, or
   * else the one that the label sees, or else the outermost.
   */
  private ranking(
    translator: FunctionTranslator,
    label: string | undefined,
  ): (variable: MetadataNode) => number {
    const { file, definition, func } = translator;
    const nodes = file.module.metadata.node(definition.subprogram)?.list('retainedNodes') ?? [];
    const around = scopesFrom(nodes.find((node) => node.kind === 'DILabel' && node.text('name') === label));
    const lines = label === undefined ? [] : file.source.extents?.ofLabel(baseName(func.sourceName), label);
    return (variable) => {
      const [line, scopes] = [variable.number('line') ?? 0, scopesFrom(variable)];
      if (lines?.some(({ first, last }) => first <= line && line <= last)) return 1 + 1 / scopes.length;
      return around.includes(scopes[1]) ? 1 - 1 / scopes.length : -scopes.length;
    };
  }

  /** The function's own names hide those of globals. */
  private variablesOf(translator: FunctionTranslator, label: string | undefined): Map<string, () => Place> {
    const { file, definition, linker, build } = translator;
    const { metadata } = file.module;
    const subprogram = metadata.node(definition.subprogram);
    const variables = new Map<string, () => Place>();
    const rankOf = this.ranking(translator, label);
    const ranks = new Map<string, number>();
    const claims = (name: string, variable: MetadataNode): boolean => {
      const rank = rankOf(variable);
      if (rank < (ranks.get(name) ?? -Infinity)) return false;
      ranks.set(name, rank);
      return true;
    };
    const isOwn = (scope: MetadataNode | undefined): boolean =>
      scopesFrom(scope).some((each) => each === subprogram);
    for (const own of [false, true]) {
      for (const symbol of file.module.symbols.values()) {
        const variable = symbol.isFunction ? undefined : file.module.debugInformation(symbol);
        const name = variable?.text('name') ?? (symbol.linkage === 'declared' ? symbol.name : undefined);
        const scope = variable?.node('scope');
        if (!name || (own ? !isOwn(scope) : /Subprogram|Lexical/.test(scope?.kind ?? ''))) continue;
        if (own && variable && !claims(name, variable)) continue;
        variables.set(name, () => {
          const object = linker.objectOf(linker.resolve(symbol.name, file) ?? { file, symbol });
          return { pointer: build.address(object), layout: object.layout };
        });
      }
    }
    const allocas = new Map([...definition.variables].map(([value, id]) => [metadata.node(id), value]));
    for (const variable of subprogram?.list('retainedNodes') ?? []) {
      const name = variable.text('name');
      if (variable.kind !== 'DILocalVariable' || !name || name.startsWith(WITNESS_PREFIX)) continue;
      const type = variable.node('type');
      const indirect = isPointer(type) || isReference(type);
      const value = indirect ? (variable.number('arg') ? name : undefined) : allocas.get(variable);
      const target = layoutOf(indirect ? bareType(type)?.node('baseType') : type);
      const layout: Layout = isPointer(type)
        ? { kind: 'array', length: 1, size: target.size, element: target }
        : target;
      // A constant table may have been made a global of the same name, which is then the one to use.
      if (value === undefined && variables.has(name) && !indirect && layout.kind === 'array') continue;
      if (!claims(name, variable)) continue;
      variables.set(name, () => ({
        isAlias: indirect && value === undefined,
        pointer: value && translator.has(value) ? translator.named(value) : undefined,
        layout,
      }));
    }
    return variables;
  }

  finish(): void {
    for (const directive of this.directives) {
      if (this.used.has(directive)) continue;
      const reason =
        directive.label === undefined
          ? 'what it names is not part of the hardware'
          : 'its label marks no loop of the hardware';
      this.report(frontendMessages.unusedLocation({ reason, directive: formatDirective(directive) }));
    }
  }
}
