// The one record that a `set_directive_*` command and a `#pragma HLS` line both become.

import type { SourcePosition } from '../messages/message.js';

export type DirectiveKind =
  | 'aggregate'
  | 'alias'
  | 'allocation'
  | 'array_map'
  | 'array_partition'
  | 'array_reshape'
  | 'array_stencil'
  | 'bind_op'
  | 'bind_storage'
  | 'cache'
  | 'clock'
  | 'data_pack'
  | 'dataflow'
  | 'dependence'
  | 'disaggregate'
  | 'expression_balance'
  | 'function_instantiate'
  | 'inline'
  | 'interface'
  | 'latency'
  | 'loop_flatten'
  | 'loop_merge'
  | 'loop_tripcount'
  | 'occurrence'
  | 'performance'
  | 'pipeline'
  | 'protocol'
  | 'reset'
  | 'resource'
  | 'stable'
  | 'stream'
  | 'top'
  | 'unroll';

export type OptionValue = string | number | boolean;

/**
 * Only the options that the user gave, under their Tcl names without the dash (`II`, `factor`, `type`,
 * `mode`). Flags and truth values are booleans, integers are numbers, and choices are in lower case.
 */
export type Options = Record<string, OptionValue>;

export interface Directive {
  kind: DirectiveKind;
  function: string;
  label?: string;
  /**
   * What the directive names within its location, as the user wrote it: a variable or port (`buffer`,
   * `context->block`), or allocation's operation or function. Absent for a function's `return`.
   */
  subject?: string;
  options: Options;
  /** The line of a pragma. Absent for a Tcl command. */
  position?: SourcePosition;
  /** How the user spelled it, where `lowerDirective` has changed that. */
  written?: Pick<Directive, 'kind' | 'options'>;
}

/** A pragma as parsed, before the compiler has placed it and evaluated its expressions. */
export interface Pragma {
  kind: DirectiveKind;
  subject?: string;
  options: Options;
  written?: Directive['written'];
  /** The C text of each integer option that is not a plain number. */
  expressions: Record<string, string>;
}

/** The options given to each `config_*` command, keyed by the command's full name. */
export type Settings = Record<string, Options>;
