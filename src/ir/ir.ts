// The IR: predicated SSA over bit vectors. There are no branches. A body is a list of operations in
// which whatever has an effect carries a one-bit guard, values merge through `select`, and a loop is
// one operation that holds a body of its own. Floats and pointers are bit vectors too.

import type { BlackBoxRole } from '../design/black-box.js';
import type { Bounds } from '../design/design.js';
import type { Directive } from '../directives/directive.js';
import type { Message, SourcePosition } from '../messages/message.js';
import type { DataObject, Memory } from './storage.js';

/** The body of a function or loop. */
export interface Scope {
  depth: number;
  /** It is added to or replaced, but never changed in place. */
  body: Op[];
  parent?: Scope;
  loop?: Loop;
}

interface Node {
  id: number;
  /** 0 when there is no value. */
  width: number;
  args: Op[];
  scope: Scope;
  /** The value equals, modulo 2^width, some integer from `low` to `high`. */
  low: bigint;
  high: bigint;
  name: string | undefined;
  position: SourcePosition | undefined;
  /** Scratch space: what the running rewrite has turned this into. */
  image: Op | undefined;
  /** Scratch space for walks. */
  mark: number;
}

export interface Constant extends Node {
  opcode: 'constant';
  value: bigint;
}

/** A value that may be anything. */
export interface Undefined extends Node {
  opcode: 'undefined';
}

export interface Parameter extends Node {
  opcode: 'parameter';
}

/**
 * Shift amounts and a `mux` index are unsigned and of any width; a `mux` takes its last case for an
 * index past the end. `concat` lists its most significant part first. `muladd` is `a * b + c`.
 * Division by zero gives some value.
 */
export type PlainOpcode =
  | 'add'
  | 'sub'
  | 'mul'
  | 'muladd'
  | 'udiv'
  | 'urem'
  | 'sdiv'
  | 'srem'
  | 'and'
  | 'or'
  | 'xor'
  | 'not'
  | 'shl'
  | 'lshr'
  | 'ashr'
  | 'eq'
  | 'ult'
  | 'slt'
  | 'select'
  | 'mux'
  | 'concat'
  | 'sext'
  | 'slice';

export interface Plain extends Node {
  opcode: PlainOpcode;
  /** A slice's lowest bit; otherwise 0. */
  from: number;
}

export interface Address extends Node {
  opcode: 'address';
  object: DataObject;
}

export interface OffsetShape {
  scale: bigint;
  /** The length of the C array that the index selects in; 0 for bare pointer arithmetic. */
  limit: number;
  /** The step goes from a struct to one of its members. */
  member: boolean;
}

/** `args[0] + scale * args[1]`, with what C promises about where that stays. */
export interface Offset extends Node, OffsetShape {
  opcode: 'offset';
}

/** A value carried round a loop, or from one call of a function to the next. */
export interface Phi extends Node {
  opcode: 'phi';
  initial: Op;
  next: Op;
  /** The static variable that a function's phi keeps. */
  memory?: Memory;
}

/** A call's result, or the value that a loop leaves in a phi: its `initial` if the loop did not run. */
export interface Result extends Node {
  opcode: 'result';
  source: Loop | Call | Invoke;
  index: number;
}

interface Guarded extends Node {
  /** The operation happens only when this is 1. Otherwise its value may be anything. */
  guard: Op;
}

/** What stays true of a source loop as passes rebuild it. */
export interface LoopInfo {
  name: string;
  position?: SourcePosition;
  directives: Directive[];
  /** The compiler made this loop, so the user is not told of its progress. */
  generated?: boolean;
  /** Of a loop that is entered. */
  tripCount: Bounds;
  /** The factor by which it has been unrolled. */
  unrolled?: number;
  /** It stands for the calls of a function that rewinds, so any value may change from one trip to the next. */
  isCalls?: boolean;
  /** The loops that were flattened into this one, outermost first. */
  nest?: LoopInfo[];
}

/** Runs its body, then again while `repeat` is 1. Only results carry values out of it. */
export interface Loop extends Guarded {
  opcode: 'loop';
  info: LoopInfo;
  inner: Scope;
  phis: Phi[];
  repeat: Op;
}

export interface Call extends Guarded {
  opcode: 'call';
  callee: Func;
}

/** A call through the pointer `args[0]`. */
export interface Invoke extends Guarded {
  opcode: 'invoke';
}

/**
 * Accesses to objects, by `args`: load (pointer), store (pointer, value), copy and move (target, source,
 * bytes), fill (target, byte, bytes), receive and send (stream, element), canReceive and canSend (stream).
 */
export interface ObjectAccess extends Guarded {
  opcode: 'load' | 'store' | 'copy' | 'move' | 'fill' | 'receive' | 'send' | 'canReceive' | 'canSend';
  volatile: boolean;
}

/** An address as `constant + Σ scale * symbol`, modulo the address space, for dependence tests. */
export interface AddressPattern {
  constant: bigint;
  /** How far the address moves with each iteration of each enclosing loop. */
  strides: Map<LoopInfo, bigint>;
  /** Everything else that it depends on, with the loops in which that changes. */
  symbols: Map<number, { scale: bigint; changesIn: LoopInfo[] }>;
  /** The flattened loops in only one of whose iterations the access happens. */
  only?: Map<LoopInfo, 'first' | 'last'>;
  /** The read takes the data of a write to its word in this iteration or the one before, and need not wait for it. */
  isBypassed?: boolean;
  /** The bits of the address that this is true of, where that is not all of them. */
  width?: number;
  /** In a memory of joined lanes, those accessed. */
  lanes?: Memory[];
  /** For the memory or each lane, where it says more: the pattern of `banks` times the address. */
  scaled?: Map<Memory, AddressPattern & { banks: bigint }>;
}

/** Accesses to memories. A RAM's first argument is the address; the data of a write or push is last. */
export interface MemoryAccess extends Guarded {
  opcode: 'read' | 'write' | 'pop' | 'push' | 'canPop' | 'canPush';
  memory: Memory;
  pattern: AddressPattern | undefined;
}

/** A directive on whatever `args[0]` points to, waiting for that to be known. */
export interface Annotation extends Guarded {
  opcode: 'annotate';
  directive: Directive;
  elementSize: number;
}

/** Code that cannot be hardware. It is an error only if it turns out to be reachable. */
export interface Refusal extends Guarded {
  opcode: 'refuse';
  message: Message;
}

export type Effect = Loop | Call | Invoke | ObjectAccess | MemoryAccess | Annotation | Refusal;
export type Op = Constant | Undefined | Parameter | Plain | Address | Offset | Phi | Result | Effect;

/** What marks a function whose body is a list of calls to processes that run side by side. */
export interface Region {
  /** The function or loop that the user asked it of, for messages. */
  subject: string;
  /** Its caller starts one call before the last has ended. */
  overlapsCalls: boolean;
  /** The FIFOs that the compiler made, and may size as it likes. */
  scalarChannels: Memory[];
}

/** What directives ask of an operator. */
export interface UnitWishes {
  /** The fewest cycles. */
  latency?: number;
  fabric?: 'luts' | 'dsp';
  /** The most instances in one module. */
  limit?: number;
  /** One instance, or as many as a pipeline's interval needs. */
  fewest?: boolean;
  /** It is only a register on the way to one memory, and must be loaded just before each write. */
  stagesWrites?: boolean;
  /** The directive, for messages. */
  source?: string;
}

export interface Func {
  /** Unique in the program, and the base of its module's name. */
  name: string;
  /** As the user knows it. */
  sourceName: string;
  position?: SourcePosition;
  directives: Directive[];
  parameters: Op[];
  /** The static variables that it keeps in registers; each has a constant `initial`. */
  statics: Phi[];
  scope: Scope;
  results: Op[];
  /** A pure, loop-free function that becomes a pipelined unit, shared like a multiplier. */
  operator?: boolean;
  /** Part of a header or library rather than of the user's design, and so always inlined. */
  library?: boolean;
  /** Set where the function stands for a user's own RTL, and its body does not say what it computes. */
  blackBox?: BlackBoxRole;
  region?: Region;
  /** As a process, it starts again whenever it ends, however often its region is called. */
  isTask?: boolean;
  unit?: UnitWishes;
  /** Its body is one iteration of a loop that rewinds, and a call ends with the one in which `last` holds. */
  rewound?: { info: LoopInfo; nest: LoopInfo[]; last: Op };
}

export interface Program {
  top: Func;
  objects: DataObject[];
  /** What static constructors run before the first call. */
  constructors: Func[];
  /** The memories of the top function's ports, once objects have been lowered. */
  ports: Memory[];
  /** The directives on the operations that were written at a position. */
  sites: Map<SourcePosition, Directive[]>;
  /** The source of ids for operations. */
  counter: { next: number };
}

export function isEffect(op: Op): op is Effect {
  return (op as Partial<Effect>).guard !== undefined;
}

export function isPlain(op: Op): op is Plain {
  return (op as Partial<Plain>).from !== undefined;
}

export function isMemoryAccess(op: Op): op is MemoryAccess {
  return op.opcode !== 'phi' && (op as Partial<MemoryAccess>).memory !== undefined;
}

export function isObjectAccess(op: Op): op is ObjectAccess {
  return (op as Partial<ObjectAccess>).volatile !== undefined;
}

/** The pointer without its offsets. */
export function rootOf(pointer: Op): Op {
  while (pointer.opcode === 'offset') pointer = pointer.args[0];
  return pointer;
}

export function pointersOf({ opcode, args }: ObjectAccess): Op[] {
  const hasTwo = opcode === 'copy' || opcode === 'move' || opcode === 'receive' || opcode === 'send';
  return args.slice(0, hasTwo ? 2 : 1);
}

/** Operations that only rearrange bits, and cost nothing in hardware. */
export function isWiring(op: Op): op is Plain & { opcode: 'slice' | 'concat' | 'sext' } {
  return op.opcode === 'slice' || op.opcode === 'concat' || op.opcode === 'sext';
}

export function constantOf(op: Op): bigint | undefined {
  return op.opcode === 'constant' ? op.value : undefined;
}

export function isTrue(op: Op): boolean {
  return op.opcode === 'constant' && op.value === 1n;
}

export function isZero(op: Op): boolean {
  return op.opcode === 'constant' && op.value === 0n;
}

export function createFunction(name: string, sourceName: string = name): Func {
  return {
    name,
    sourceName,
    directives: [],
    parameters: [],
    statics: [],
    scope: { depth: 0, body: [] },
    results: [],
  };
}

export function createObject(program: Program, object: Omit<DataObject, 'id' | 'directives'>): DataObject {
  const created = { directives: [], ...object, id: program.objects.length + 1 };
  program.objects.push(created);
  return created;
}

export function isLaunch(op: Op): op is Call {
  return op.opcode === 'call' && op.callee.region?.overlapsCalls === true;
}
