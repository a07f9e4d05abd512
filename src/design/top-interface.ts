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
  /** Set where the hardware can reach past `size`, which is then 0 if no depth was given. */
  endless?: boolean;
  /** It is passed by value, whatever the calling convention makes of that. */
  isCopy?: boolean;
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

/** Some bits of a word, on a port that may be wider. */
export interface Lane {
  port: string;
  width: number;
  low: number;
  bits: number;
  /** How the port's bits above these are filled. */
  signed: boolean;
}

/** What a channel that moves words in order has in common under any protocol. */
interface Flow {
  direction: 'in' | 'out';
  /** The design looks whether a word or room is there, so a delay would change what it computes. */
  polled?: boolean;
  /** Registers take words before the design asks for them, or still hold some when a call is done. */
  buffered?: boolean;
}

/** An address in an AXI4-Lite bundle. */
export interface SlavePlace {
  bundle: string;
  address: number;
}

export type Protocol =
  /**
   * A single word. `input` must hold from `ap_start` until `ap_ready`, or else be marked by `inputValid`.
   * `output` counts in each cycle in which `outputValid` is high, or with `ap_done` where there is no
   * such signal. In a pipeline with no handshake, it is written in `outputCycle` of its call.
   */
  | {
      kind: 'wire';
      input?: string;
      inputValid?: string;
      output?: string;
      outputValid?: string;
      outputAck?: string;
      outputCycle?: number;
    }
  /**
   * With a `latency`, a word read takes that many cycles in which its port's `ce` is high. With `bytes`,
   * this is the mode bram: words are that wide, addresses count bytes, and `we` has a bit for each byte.
   * With `interleaved`, a call can use the port while a later one keeps it enabled. With `mixed`, a
   * call can use it before the last one has finished with it.
   */
  | {
      kind: 'memory';
      ports: MemorySignals[];
      latency?: number;
      bytes?: number;
      interleaved?: boolean;
      mixed?: boolean;
    }
  /** A word moves in each cycle in which `ready` (`_empty_n`, `_full_n`) and `strobe` are both high. */
  | ({ kind: 'fifo'; data: string; ready: string; strobe: string } & Flow)
  /** A word moves in each cycle in which `valid` and `ready` are both high. `valid` may not wait or fall back. */
  | ({ kind: 'handshake'; isAxis: boolean; lanes: Lane[]; valid?: string; ready: string } & Flow)
  | { kind: 'slave'; input?: SlavePlace & SlaveFlags; output?: SlavePlace & SlaveFlags }
  /** An array in an AXI4-Lite bundle, whose words lie `slot` bits apart. */
  | ({ kind: 'window'; slot: number; isWritten: boolean } & SlavePlace)
  /**
   * Word `[i][j]...` is at byte `offset + i * strides[0] + ...` of its argument on an AXI4 bus. The
   * argument starts at the address on the port `base`, or in the register at `baseRegister`, or at 0.
   */
  | {
      kind: 'master';
      bundle: string;
      offset: number;
      strides: number[];
      /** The bytes of a word there. */
      size: number;
      base?: string;
      baseRegister?: SlavePlace;
      /** The bytes of which the base address must be a multiple, where that is more than a word. */
      alignment?: number;
      /** The buffer that it shares with other ports, and the element at which it starts there. */
      alias?: { buffer: string; offset: number };
    }
  /** ap_bus, whose ports' names start with `stem`. */
  | { kind: 'bus'; stem: string; latency: number };

/** The bits of a register's control word. */
export interface SlaveFlags {
  /** Bit 0. */
  valid: boolean;
  /** Bit 1. */
  acknowledge: boolean;
}

export type SlaveEntry = { name: string; address: number; width: number } & (
  ({ kind: 'input' | 'output' } & SlaveFlags) | { kind: 'array'; depth: number; slot: number; bytes: number }
);

/** An AXI4-Lite port. The names of its signals start with `s_axi_<name>_`. */
export interface SlaveBundle {
  name: string;
  addressWidth: number;
  /** Whether the block's handshake and interrupt are at 0x00 to 0x0c. */
  hasControl: boolean;
  /** Set where the bus has a clock and an active-low reset of its own. */
  clock?: { name: string; reset: string };
  /** In order of address. */
  entries: SlaveEntry[];
}

export interface MasterLimits {
  burst: number;
  outstanding: number;
}

/** An AXI4 master port. The names of its signals start with `m_axi_<name>_`. */
export interface MasterBundle {
  name: string;
  addressWidth: number;
  dataWidth: number;
  /** The cycles that the memory is expected to take beyond the fewest that AXI allows. */
  latency: number;
  read: MasterLimits;
  write: MasterLimits;
}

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
  /** Every access of C to this single word is a transfer. */
  volatile?: boolean;
  protocol: Protocol;
}

/** A row of the report's interface table. */
export interface PortDescription {
  name: string;
  direction: 'in' | 'out';
  width: number;
  /** The mode, but `s_axi` for AXI4-Lite. */
  protocol: string;
  sourceObject: string;
  cType: 'return value' | 'return void' | 'scalar' | 'pointer' | 'array';
  attribute: 'control' | 'data' | 'address';
}

export interface TopInterface {
  module: string;
  function: string;
  /** The function's linker name. */
  symbol: string;
  /** Absent, with `reset`, when the design is purely combinational. */
  clock?: string;
  reset?: { name: string; activeLow: boolean; asynchronous?: boolean };
  /** The handshake is on ports, unless a bundle has it. */
  control: 'ap_ctrl_hs' | 'ap_ctrl_chain' | 'ap_ctrl_none';
  /** While this port is low, the design stands still, and only its bus adapters go on. */
  clockEnable?: string;
  slaves: SlaveBundle[];
  masters: MasterBundle[];
  /** Whether `ap_ready` can come before `ap_done`, so that calls overlap. */
  overlapsCalls: boolean;
  arguments: Argument[];
  channels: Channel[];
  ports: PortDescription[];
}
