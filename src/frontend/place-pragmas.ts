// Gives each pragma of one function instance to the function, loop or data that it belongs to.

import type { Directive } from '../directives/directive.js';
import { checkDirective, formatDirective } from '../directives/pragma.js';
import type { Builder } from '../ir/builder.js';
import { constantOf, type Func, isZero, type LoopInfo, type Op, type Program, type Scope } from '../ir/ir.js';
import { frontendMessages } from '../messages/catalogue/frontend.js';
import { formatPosition, HlsError, type Reporter, type SourcePosition } from '../messages/message.js';
import type { CompiledFile } from './compile.js';
import { placeAtSites } from './place-sites.js';
import type { Extent } from './source/extents.js';
import type { SourceLoop } from './source/instrument.js';

/** These concern data wherever they are written. The rest concern the loop or function around them. */
export const dataDirectives = new Set<Directive['kind']>([
  'array_map',
  'array_partition',
  'array_reshape',
  'data_pack',
  'disaggregate',
  'reset',
  'resource',
  'stable',
  'stream',
]);

/** These concern the function even when written inside one of its loops. */
const functionDirectives = new Set<Directive['kind']>([
  'interface',
  'alias',
  'function_instantiate',
  'top',
  'allocation',
  'inline',
]);

export function describeDirective(directive: Directive): string {
  return directive.position
    ? `#pragma HLS ${(directive.written ?? directive).kind} at ${formatPosition(directive.position)}`
    : formatDirective(directive);
}

export class PragmaPlacer {
  private readonly placed = new Map<number, Directive>();
  private readonly infos = new Map<SourceLoop, LoopInfo[]>();
  private readonly ofSites: [Directive, Extent[] | undefined][] = [];
  private readonly ofLoops: [SourceLoop, Directive][] = [];

  constructor(
    private readonly func: Func,
    private readonly file: CompiledFile,
    private readonly report: Reporter,
  ) {}

  /** `line` and `column` are those of the loop's keyword; a loop made of `goto` has none. */
  describeLoop(
    line: number | undefined,
    column: number | undefined,
    position: SourcePosition | undefined,
  ): LoopInfo {
    const candidates = this.file.source.loops.filter(
      (loop) => loop.position.line === line && loop.column === column,
    );
    const source =
      candidates.find((loop) => position && loop.position.file.endsWith(position.file)) ?? candidates.at(0);
    const info: LoopInfo = { name: source?.label ?? '', position, directives: [], tripCount: { min: 1 } };
    if (source) this.infos.set(source, [...(this.infos.get(source) ?? []), info]);
    return info;
  }

  /** Takes the arguments of a marker call. */
  place(build: Builder, [id, data, size, ...values]: Op[], guard: Op): void {
    const index = Number(constantOf(id));
    const { kind, subject, options, expressions, position, loop, extents, written } =
      this.file.source.pragmas[index];
    let directive = this.placed.get(index);
    if (!directive) {
      directive = {
        kind,
        function: this.func.sourceName,
        label: loop?.label,
        subject,
        options: { ...options },
        position,
        ...(written && { written }),
      };
      for (const [at, [option, expression]] of Object.entries(expressions).entries()) {
        const value = constantOf(values[at]);
        if (value === undefined)
          throw new HlsError(frontendMessages.pragmaNotConstant({ option, expression, position }));
        directive.options[option] = Number(BigInt.asIntN(64, value));
      }
      checkDirective(directive);
      this.placed.set(index, directive);
      if (extents || kind === 'allocation') this.ofSites.push([directive, extents]);
      if (
        (!extents || (kind === 'allocation' && options.type === 'function')) &&
        (!dataDirectives.has(kind) || isZero(data))
      ) {
        if (loop && !functionDirectives.has(kind)) this.ofLoops.push([loop, directive]);
        else this.func.directives.push(directive);
      }
    }
    if (!isZero(data)) build.annotate(directive, data, Number(constantOf(size) ?? 0n), guard);
  }

  finish(program: Program, scope: Scope): void {
    for (const [directive, extents] of this.ofSites) {
      const isEmpty = !placeAtSites(program, scope, directive, extents);
      if (isEmpty && (directive.kind !== 'resource' || directive.options.core !== undefined)) {
        const reason = 'it covers no operation';
        this.report(frontendMessages.unusedLocation({ reason, directive: describeDirective(directive) }));
      }
    }
    for (const [loop, directive] of this.ofLoops) {
      const infos = this.infos.get(loop) ?? [];
      for (const info of infos) info.directives.push(directive);
      if (infos.length > 0 || directive.kind === 'unroll' || this.func.library) continue;
      const reason = 'its loop never repeats';
      this.report(frontendMessages.unusedLocation({ reason, directive: describeDirective(directive) }));
    }
  }
}
