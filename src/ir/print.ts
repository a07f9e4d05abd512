// The IR as text. `parse.ts` reads it back. What analyses have found, such as ranges, is left out.

import type { Directive } from '../directives/directive.js';
import {
  type Func,
  isEffect,
  isMemoryAccess,
  isObjectAccess,
  isTrue,
  type Op,
  type Phi,
  type Program,
  type Scope,
} from './ir.js';
import type { Memory } from './storage.js';
import { calleesFirst } from './walk.js';

/** JSON in which big integers, bytes and maps survive. */
function toJson(value: unknown): string {
  return JSON.stringify(value, (_, part: unknown) => {
    if (typeof part === 'bigint') return `${part}n`;
    return part instanceof Uint8Array ? Buffer.from(part).toString('hex') : part;
  });
}

function directivesOf({ directives }: { directives: Directive[] }): { directives?: Directive[] } {
  return directives.length > 0 ? { directives } : {};
}

class Printer {
  readonly lines: string[] = [];
  readonly memories = new Map<Memory, number>();
  private readonly numbers = new Map<Op, number>();

  /** A function and its specialised copy can have one name. */
  readonly labels = new Map<Func | undefined, string>();

  constructor(functions: Func[]) {
    const counts = new Map<string, number>();
    for (const func of functions) {
      const count = counts.get(func.name) ?? 0;
      counts.set(func.name, count + 1);
      this.labels.set(func, func.name + "'".repeat(count));
    }
  }

  private value(op: Op): string {
    if (op.opcode === 'constant') return `${op.value}:${op.width}`;
    if (op.opcode === 'undefined') return `?:${op.width}`;
    if (op.opcode === 'address') return `&${op.object.id}`;
    if (!this.numbers.has(op)) this.numbers.set(op, this.numbers.size);
    return `%${this.numbers.get(op)}`;
  }

  private define(op: Op): string {
    return `${this.value(op)}:${op.width}`;
  }

  numberOf(memory: Memory): number | undefined {
    if (!this.memories.has(memory)) this.memories.set(memory, this.memories.size);
    return this.memories.get(memory);
  }

  private attributes(op: Op): unknown {
    if (isMemoryAccess(op)) {
      return { memory: this.numberOf(op.memory) };
    }
    if (isObjectAccess(op)) return op.volatile ? { volatile: true } : undefined;
    switch (op.opcode) {
      case 'slice':
        return { from: op.from };
      case 'offset':
        return { scale: op.scale, limit: op.limit, member: op.member };
      case 'result':
        return { index: op.index };
      case 'call':
        return { callee: this.labels.get(op.callee) };
      case 'annotate':
        return { directive: op.directive, elementSize: op.elementSize };
      case 'refuse':
        return { message: op.message };
      case 'loop':
        return { name: op.info.name, tripCount: op.info.tripCount, ...directivesOf(op.info) };
      default:
        return undefined;
    }
  }

  private line(indent: string, text: string, { name, position }: Op): void {
    const note = [name, position && `@${position.file}:${position.line}`].filter(Boolean).join(' ');
    this.lines.push(`${indent}${text}${note ? `\t# ${note}` : ''}`);
  }

  private body(scope: Scope, phis: Phi[], indent: string): void {
    for (const phi of phis) this.line(indent, `${this.define(phi)} = phi ${this.value(phi.initial)}`, phi);
    for (const op of scope.body) {
      const operands = (op.opcode === 'result' ? [op.source] : op.args).map((arg) => this.value(arg));
      const guard = isEffect(op) && !isTrue(op.guard) ? ['if', this.value(op.guard)] : [];
      const attributes = this.attributes(op);
      this.line(
        indent,
        [
          this.define(op),
          '=',
          op.opcode,
          ...operands,
          ...guard,
          ...(attributes ? [toJson(attributes)] : []),
        ].join(' '),
        op,
      );
      if (op.opcode !== 'loop') continue;
      this.body(op.inner, op.phis, `${indent}  `);
      this.lines.push(`${indent}repeat ${this.value(op.repeat)}`);
    }
    if (phis.length > 0)
      this.lines.push(`${indent}next ${phis.map(({ next }) => this.value(next)).join(' ')}`);
  }

  function(func: Func): void {
    this.numbers.clear();
    const { sourceName, operator, library } = func;
    this.lines.push(
      [
        'function',
        ...func.parameters.map((op) => this.define(op)),
        toJson({ name: this.labels.get(func), sourceName, operator, library, ...directivesOf(func) }),
      ].join(' '),
    );
    this.body(func.scope, func.statics, '  ');
    this.lines.push(['return', ...func.results.map((op) => this.value(op))].join(' '), '');
  }
}

/** Callees come first. */
export function printProgram(program: Program): string {
  const addressed = program.objects.flatMap(({ lifetime, owner }) =>
    lifetime === 'code' && owner ? [owner] : [],
  );
  const functions = calleesFirst(...program.constructors, ...addressed, program.top);
  const printer = new Printer(functions);
  for (const func of functions) printer.function(func);
  const { labels } = printer;
  const objects = program.objects.map((object) => {
    const pointees = object.pointees && [...object.pointees].map(([offset, { id }]) => [offset, id]);
    return `object ${toJson({ ...object, owner: labels.get(object.owner), pointees })}`;
  });
  const entries = {
    top: labels.get(program.top),
    constructors: program.constructors.map((func) => labels.get(func)),
    ports: program.ports.map((memory) => printer.numberOf(memory)),
  };
  const memories = [...printer.memories.keys()].map(
    (memory) => `memory ${toJson({ ...memory, object: memory.object.id, directives: [], lane: undefined })}`,
  );
  return [...objects, ...memories, `program ${toJson(entries)}`, '', ...printer.lines].join('\n');
}
