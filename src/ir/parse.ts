// Reads the text that `print.ts` writes. Operations are made as they stand, with no folding, so that a
// dump can be run, checked, or edited by hand and given to one pass.

import { allOnes } from './bits.js';
import { Builder } from './builder.js';
import {
  createFunction,
  type Func,
  type Loop,
  type LoopInfo,
  type Op,
  type Phi,
  type Program,
  type Scope,
} from './ir.js';
import { scalarLayout } from './layout.js';
import type { DataObject, Memory } from './storage.js';

interface Line {
  words: string[];
  attributes: Record<string, unknown>;
  name?: string;
  position?: Op['position'];
}

const objectAccesses = /^(load|store|copy|move|fill|receive|send|canReceive|canSend)$/;
const memoryAccesses = /^(read|write|pop|push|canPop|canPush)$/;
const otherEffects = /^(loop|call|invoke|annotate|refuse)$/;
const plainOperations =
  /^(add|sub|mul|muladd|[us](div|rem|lt)|and|x?or|not|shl|[la]shr|eq|select|mux|concat|sext|slice)$/;

function split(text: string): Line {
  const [, code, json = '{}', name, file, line] =
    /^([^{\t]*)(\{[^\t]*)?(?:\t# (?:([^@].*?) ?)?(?:@(.*):(\d+))?)?$/.exec(text.trim()) ?? [];
  if (code === undefined) throw new Error('what follows the tab is no comment');
  const attributes = JSON.parse(json, (_, value: unknown) =>
    typeof value === 'string' && /^-?\d+n$/.test(value) ? BigInt(value.slice(0, -1)) : value,
  ) as Line['attributes'];
  return {
    words: code.trim().split(' '),
    attributes,
    name,
    position: file ? { file, line: Number(line) } : undefined,
  };
}

function required<T>(value: T | undefined, what: string): T {
  if (value === undefined) throw new Error(`${what} is not defined`);
  return value;
}

function listOf(attributes: Line['attributes'], name: string): unknown[] {
  const list = attributes[name];
  if (!Array.isArray(list)) throw new Error(`${name} is no list`);
  return list;
}

class Parser {
  readonly program: Program = {
    top: createFunction(''),
    objects: [],
    sites: new Map(),
    constructors: [],
    ports: [],
    counter: { next: 1 },
  };
  private readonly functions = new Map<unknown, Func>();
  private readonly memories: Memory[] = [];
  private readonly values = new Map<string, Op>();
  private func = this.program.top;
  private build = new Builder(this.program.counter);
  private scope: Scope = this.build.root;

  /** Anything may be named before the line that defines it. */
  private functionOf(label: unknown): Func {
    const func = this.functions.get(label) ?? createFunction(String(label).replace(/'+$/, ''));
    this.functions.set(label, func);
    return func;
  }

  private objectOf(id: unknown): DataObject {
    // What only stands for a pause belongs to no object of the program.
    if (id === 0) return { id, name: '', layout: scalarLayout(1), lifetime: 'local', directives: [] };
    return (this.program.objects[Number(id) - 1] ??= {} as DataObject);
  }

  private value(word: string | undefined): Op {
    const [text, width] = required(word, 'an operand').split(':');
    if (text[0] === '%') return required(this.values.get(text), text);
    if (text[0] === '&') return this.build.address(this.objectOf(text.slice(1)));
    return text === '?'
      ? this.build.undefined(Number(width))
      : this.build.constant(Number(width), BigInt(text));
  }

  read(line: Line): void {
    const { program } = this;
    const {
      attributes,
      words: [keyword, ...rest],
    } = line;
    const { loop } = this.scope;
    switch (keyword) {
      case 'program':
        program.top = this.functionOf(attributes.top);
        program.constructors = listOf(attributes, 'constructors').map((label) => this.functionOf(label));
        program.ports = listOf(attributes, 'ports').map((number) =>
          required(this.memories[Number(number)], 'a port'),
        );
        return;
      case 'object':
        return this.object(attributes);
      case 'memory':
        this.memories.push({
          ...(attributes as unknown as Memory),
          object: this.objectOf(attributes.object),
        });
        return;
      case 'function':
        return this.function(rest, attributes);
      case 'next':
        return (loop?.phis ?? this.func.statics).forEach((phi, at) => (phi.next = this.value(rest[at])));
      case 'repeat':
        required(loop, 'the loop').repeat = this.value(rest[0]);
        this.scope = this.scope.parent ?? this.scope;
        return;
      case 'return':
        this.func.results = rest.map((word) => this.value(word));
        return;
      default:
        return this.operation(line);
    }
  }

  private object(attributes: Line['attributes']): void {
    const { owner, initial, pointees } = attributes as {
      owner?: string;
      initial?: string;
      pointees?: number[][];
    };
    Object.assign(this.objectOf(attributes.id), attributes, {
      owner: owner && this.functionOf(owner),
      initial: initial === undefined ? undefined : new Uint8Array(Buffer.from(initial, 'hex')),
      pointees: pointees && new Map(pointees.map(([offset, id]) => [offset, this.objectOf(id)])),
    });
  }

  private function(parameters: string[], { name, ...attributes }: Line['attributes']): void {
    this.values.clear();
    this.build = new Builder(this.program.counter);
    this.scope = this.build.root;
    this.func = Object.assign(this.functionOf(name), attributes, { scope: this.scope });
    this.func.parameters = parameters.map((word) => {
      const [label, width] = word.split(':');
      const parameter = this.build.parameter(Number(width), undefined);
      this.values.set(label, parameter);
      return parameter;
    });
  }

  private operation({ words: [defined, , opcode, ...operands], attributes, name, position }: Line): void {
    const { scope } = this;
    const [label, size] = defined.split(':');
    const width = Number(size);
    const guarded = operands.at(-2) === 'if';
    const args = operands.slice(0, guarded ? -2 : undefined).map((word) => this.value(word));
    const id = this.program.counter.next++;
    const node = { opcode, id, width, args, scope, low: 0n, high: allOnes(width), name, position, mark: 0 };
    const guard = this.value(guarded ? operands[operands.length - 1] : '1:1');
    const op = Object.assign(node, this.fieldsOf(opcode, args, attributes)) as unknown as Op;
    if ([objectAccesses, memoryAccesses, otherEffects].some((kind) => kind.test(opcode)))
      Object.assign(op, { guard });
    this.values.set(label, op);
    if (op.opcode === 'phi') (scope.loop?.phis ?? this.func.statics).push(op);
    else scope.body.push(op);
    if (op.opcode === 'loop')
      this.scope = op.inner = { depth: scope.depth + 1, body: [], parent: scope, loop: op };
  }

  private fieldsOf(opcode: string, [first]: Op[], attributes: Line['attributes']): object {
    if (plainOperations.test(opcode)) return { from: 0, ...attributes };
    if (objectAccesses.test(opcode)) return { volatile: false, ...attributes };
    if (memoryAccesses.test(opcode))
      return {
        memory: required(this.memories.at(Number(attributes.memory)), 'the memory'),
        pattern: undefined,
      };
    switch (opcode) {
      case 'phi':
        return { args: [], initial: first, next: first } satisfies Partial<Phi>;
      case 'result':
        return { args: [], source: first, ...attributes };
      case 'call':
        return { callee: this.functionOf(attributes.callee) };
      case 'loop':
        return {
          phis: [],
          info: { directives: [], ...attributes } as unknown as LoopInfo,
        } satisfies Partial<Loop>;
      default:
        if (opcode !== 'offset' && !otherEffects.test(opcode)) throw new Error(`'${opcode}' is no operation`);
        return attributes;
    }
  }
}

export function parseProgram(text: string): Program {
  const parser = new Parser();
  text.split('\n').forEach((line, at) => {
    try {
      if (line.trim() !== '') parser.read(split(line));
    } catch (cause) {
      throw new Error(`line ${at + 1} of the IR: ${(cause as Error).message}`, { cause });
    }
  });
  return parser.program;
}
