// What the compiler knows of a part. Delays are in nanoseconds and include typical routing.

export interface Resources {
  bram18k: number;
  dsp: number;
  ff: number;
  lut: number;
  uram: number;
}

/** A multiplication by the widths that it really has. */
export interface MultiplierShape {
  left: number;
  right: number;
  /** The low bits of the product that are kept. */
  result: number;
  signed: boolean;
}

export interface TimingModel {
  add(width: number): number;
  /** Whether one carry chain adds three operands as fast as two. */
  hasThreeInputAdders: boolean;
  /** A less-than comparison. */
  compare(width: number): number;
  equal(width: number): number;
  /** One level of LUTs. */
  logic: number;
  /** A multiplexer with `inputs` data inputs; 2 is a plain select. */
  multiplex(inputs: number, width: number): number;
  /** A shift by a variable amount of `amountWidth` bits. */
  shift(width: number, amountWidth: number): number;
  /** The slowest stage of a multiplier with `latency` register stages inside; 0 is combinational. */
  multiply(shape: MultiplierShape, latency: number): number;
  /** Through one DSP's multiplier and its adder. */
  multiplyAdd: number;
  /** Through one DSP's adder alone, from the addend. */
  dspAdd: number;
  /** Both from address and data to the clock edge, and from the edge to the data read. With no style, the size decides. */
  memory(words: number, width: number, style?: 'block' | 'distributed' | 'ultra' | 'shift'): number;
  /** A FIFO's handshake and data, in either direction. */
  fifo: number;
}

export interface Device {
  /** As reports print it, such as `xc7z020-clg400-1`. */
  part: string;
  /** The vendor's name of the product family, such as `zynq` or `virtexuplus`. */
  family: string;
  available: Resources;
  /** The signed operand widths of one DSP's multiplier. */
  dspWidths: { wide: number; narrow: number };
  timing: TimingModel;
}

export interface Clock {
  period: number;
  uncertainty: number;
}
