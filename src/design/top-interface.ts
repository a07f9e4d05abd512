// The top module as the outside world sees it, and how its ports map to the C function's data.
// This is plain JSON: co-simulation and export read it back in a later process.

/** How the top function, as clang compiles it for the host, reaches one piece of C data. */
export type Passing =
  /** The LLVM parameter with this index points to it (pointers, references, arrays, `byval`, `sret`). */
  | { kind: 'pointer'; parameter: number }
  /** LLVM parameters hold its bytes: each one, stored at its offset, gives the memory image. */
  | { kind: 'value'; pieces: { parameter: number; offset: number }[] }
  /** The LLVM return value, stored to memory, gives its image. */
  | { kind: 'return' }
  | { kind: 'global'; symbol: string };

export interface Argument {
  /** The C name, or `return`. */
  name: string;
  passing: Passing;
  /** The size in bytes of the data, not of a pointer to it. */
  size: number;
}

/** A little-endian integer in C memory, of which hardware keeps the low `width` bits. */
export interface Field {
  /** Bytes from the start of the word's data. */
  offset: number;
  /** 0 for padding: bits of zero that stand for no data. */
  size: number;
  width: number;
  /** How the bits above `width` are filled in memory. */
  signed: boolean;
  /** The field is an IEEE number, so that any NaN equals any other. */
  float?: boolean;
  /** Where an array does not fill its last words: the field is data only at indices below these. */
  lengths?: number[];
}

/** One port of a RAM outside the design. Read data follows the address by one cycle, and then holds. */
export interface MemorySignals {
  address: string;
  ce: string;
  we?: string;
  d?: string;
  q?: string;
}

export type Protocol =
  /**
   * A single word. `input` must hold from `ap_start` until `ap_ready`. `output` counts in each cycle in
   * which `outputValid` is high, or with `ap_done` where there is no such signal (`ap_return`).
   */
  | { kind: 'wire'; input?: string; output?: string; outputValid?: string }
  /** With a `latency`, a word read takes that many cycles in which its port's `ce` is high. */
  | { kind: 'memory'; ports: MemorySignals[]; latency?: number }
  /** A word moves in each cycle in which `ready` (`_empty_n`, `_full_n`) and `strobe` are both high. */
  | { kind: 'fifo'; direction: 'in' | 'out'; data: string; ready: string; strobe: string };

/** A part of an argument that has ports of its own: the whole of it, a struct member or a bank. */
export interface Channel {
  name: string;
  /** An index into `arguments`. */
  argument: number;
  /** Word `[i][j]...`, in row-major order, is at byte `offset + i * stride0 + j * stride1 ...`. */
  offset: number;
  dimensions: { length: number; stride: number }[];
  /** The parts of a word, least significant first. */
  fields: Field[];
  /**
   * Set when an `hls::stream` is at `offset`, to the size of its elements. `fields` are then relative
   * to one element. Several channels share a stream of structs, and each carries some of its members.
   */
  streamElementSize?: number;
  protocol: Protocol;
}

/** A row of the report's interface table. */
export interface PortDescription {
  name: string;
  direction: 'in' | 'out';
  width: number;
  /** `ap_ctrl_hs`, `ap_none`, `ap_vld`, `ap_ovld`, `ap_memory`, `ap_fifo`. */
  protocol: string;
  sourceObject: string;
  cType: 'return value' | 'scalar' | 'pointer' | 'array';
  attribute: 'control' | 'data' | 'address';
}

export interface TopInterface {
  module: string;
  function: string;
  /** The function's linker name. */
  symbol: string;
  /** Absent, with `reset`, when the design is purely combinational. */
  clock?: string;
  reset?: { name: string; activeLow: boolean };
  /** Has `ap_start`, `ap_done`, `ap_idle` and `ap_ready`. */
  control: 'ap_ctrl_hs';
  /** Whether `ap_ready` can come before `ap_done`, so that calls overlap. */
  overlapsCalls: boolean;
  arguments: Argument[];
  channels: Channel[];
  ports: PortDescription[];
}
