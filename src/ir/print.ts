// The IR as text. `parse.ts` reads it back.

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

  private attributes(op: Op): unknown {
    if (isMemoryAccess(op)) {
      if (!this.memories.has(op.memory)) this.memories.set(op.memory, this.memories.size);
      return { memory: this.memories.get(op.memory) };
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
        return { callee: op.callee.name };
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
    const note = [name, position && `${position.file}:${position.line}`].filter(Boolean).join(' ');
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
    const { name, sourceName, operator } = func;
    this.lines.push(
      [
        'function',
        ...func.parameters.map((op) => this.define(op)),
        toJson({ name, sourceName, operator, ...directivesOf(func) }),
      ].join(' '),
    );
    this.body(func.scope, func.statics, '  ');
    this.lines.push(['return', ...func.results.map((op) => this.value(op))].join(' '), '');
  }
}

/** Callees come first, and the top function last. */
export function printProgram(program: Program): string {
  const printer = new Printer();
  const addressed = program.objects.flatMap(({ lifetime, owner }) =>
    lifetime === 'code' && owner ? [owner] : [],
  );
  for (const func of calleesFirst(...addressed, program.top)) printer.function(func);
  const objects = program.objects.map(
    ({ name, lifetime, layout, initial, constant, port, owner }) =>
      `object ${toJson({ name, lifetime, layout, initial, constant, port, owner: lifetime === 'code' ? owner?.name : undefined })}`,
  );
  const memories = [...printer.memories.keys()].map(
    (memory) => `memory ${toJson({ ...memory, object: memory.object.id, directives: [], lane: undefined })}`,
  );
  return [...objects, ...memories, '', ...printer.lines].join('\n');
}
