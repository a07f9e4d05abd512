// What the interface directives on some data ask for, taken together.

import type { Directive, Options } from '../directives/directive.js';
import type { Func } from '../ir/ir.js';
import type { DataObject } from '../ir/storage.js';

export type BlockMode = 'ap_ctrl_none' | 'ap_ctrl_hs' | 'ap_ctrl_chain';

export interface PortRequest {
  /** Any mode but `s_axilite`, which goes beside another. Absent for the default. */
  mode?: string;
  options: Options;
  /** The directive that gave the mode. */
  directive?: Directive;
  /** The directive that puts the port in an AXI4-Lite bundle. */
  lite?: Directive;
}

/** The last mode given wins, and commands come after pragmas. */
export function requestOf({ directives }: { directives: Directive[] }): PortRequest {
  const request: PortRequest = { options: {} };
  for (const directive of directives.filter(({ kind }) => kind === 'interface')) {
    const { mode, ...options } = directive.options;
    if (mode === 's_axilite') request.lite = directive;
    else if (mode === undefined) Object.assign(request.options, options);
    else {
      const { depth } = request.options;
      const isSame = request.mode === undefined || request.mode === mode;
      const kept = isSame ? request.options : depth === undefined ? {} : { depth };
      Object.assign(request, { mode: String(mode), directive, options: { ...kept, ...options } });
    }
  }
  return request;
}

export function requestOfObject({ directives }: DataObject): PortRequest {
  return requestOf({ directives: directives.map(({ directive }) => directive) });
}

/** What is asked of the function's own handshake and return value. */
export function blockRequestOf({ directives }: Func): PortRequest & { mode: BlockMode } {
  const request = requestOf({ directives: directives.filter(({ subject }) => subject === undefined) });
  return { ...request, mode: (request.mode ?? 'ap_ctrl_hs') as BlockMode };
}

/** The modes that take an array's words in order, with no address. */
export function isStreaming(mode: string | undefined): boolean {
  return mode === 'ap_fifo' || mode === 'ap_hs' || mode === 'axis';
}

/** The modes in which the design masters a bus. */
export function isMaster(mode: string | undefined): boolean {
  return mode === 'm_axi' || mode === 'ap_bus';
}
