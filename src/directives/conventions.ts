// What the vendor's tools decide differently and no `config_*` command sets. A dialect hands these to the
// engine among the settings.

import type { Settings } from './directive.js';

export interface Conventions {
  /** Ends the name of a port that is a stream or an `ap_int`. */
  memberSuffix: string;
  /** The AXI4-Lite bundle of a port, or of a master's base address, that names none. */
  liteBundle?: string;
  /** The bundle of a master that names none, even if it has no offset. */
  masterBundle?: string;
  /** Whether a struct on a port is one word unless it is disaggregated. */
  aggregatesPorts: boolean;
  /** Whether a port with no directive is on AXI, as a kernel's must be. */
  kernelPorts: boolean;
  /** Whether `inline recursive` spares its own function, and the pipelined ones below it. */
  inlinesOnlyBelow: boolean;
  /** Goes before the line and number of a loop with no label. Empty for `Loop 1.2`. */
  loopPrefix: string;
}

const usual: Conventions = {
  memberSuffix: '_V',
  aggregatesPorts: false,
  kernelPorts: false,
  inlinesOnlyBelow: false,
  loopPrefix: '',
};

export function conventionsOf(settings: Settings): Conventions {
  return { ...usual, ...settings.conventions };
}
