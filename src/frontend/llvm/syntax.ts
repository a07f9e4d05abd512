// LLVM's text, as far as clang writes it for C and C++.

import type { Type } from './types.js';

/** The text is not what LLVM writes, or holds a form that is not known here. */
export class MalformedLlvm extends Error {}

export type Value = { type: Type } & (
  | { kind: 'local' | 'global'; name: string }
  /** An integer, null, all zeros, or the bits of a float. */
  | { kind: 'bits'; bits: bigint }
  | { kind: 'undefined' }
  | { kind: 'bytes'; bytes: Uint8Array }
  | { kind: 'aggregate'; parts: Value[] }
  | { kind: 'expression'; instruction: Instruction }
);

export interface Instruction {
  opcode: string;
  result?: string;
  /** Of the result. */
  type: Type;
  /** A call's first operand is its callee; a switch's cases follow its condition. */
  operands: Value[];
  /** A terminator's successors, or the block that each operand of a phi comes from. */
  blocks: string[];
  /** What an alloca allocates, or a getelementptr indexes. */
  subject?: Type;
  predicate?: string;
  indices?: number[];
  volatile?: boolean;
  /** The compiler added this call, to clear a variable that has no initialiser. */
  implicit?: boolean;
  /** Metadata numbers. */
  location?: number;
  loop?: number;
}

export interface Block {
  name: string;
  instructions: Instruction[];
}

export interface FormalParameter {
  name: string;
  type: Type;
  /** What the pointer points to, when it passes a struct by value or receives the result. */
  byValue?: Type;
  result?: Type;
}

export interface FunctionDefinition {
  symbol: string;
  returns: Type;
  parameters: FormalParameter[];
  blocks: Block[];
  subprogram?: number;
  /** The debug variable that each alloca holds. */
  variables: Map<string, number>;
}

export interface GlobalDefinition {
  symbol: string;
  type: Type;
  constant: boolean;
  /** Absent for a declaration. */
  initializer?: Value;
}
