// An AXI4-Lite bundle word by word, as the IP's memory map and the driver's header describe it.

import { CONTROL_ADDRESSES, CONTROL_BITS, dataWords, flagsAddress } from './buses.js';
import type { SlaveBundle, SlaveEntry, TopInterface } from './top-interface.js';

export interface RegisterField {
  name: string;
  low: number;
  width: number;
  access: 'read-only' | 'write-only' | 'read-write';
  /** How it changes, where that is more than its access says. */
  behaviour?: string;
}

export interface RegisterWord {
  name: string;
  address: number;
  purpose: string;
  fields: RegisterField[];
}

const CLEARED = 'cleared when read';

function bit(name: string, low: number, access: RegisterField['access'], behaviour?: string): RegisterField {
  return { name, low, width: 1, access, behaviour };
}

function controlWords(isChained: boolean): RegisterWord[] {
  const { AP_CTRL, GIE, IER, ISR } = CONTROL_ADDRESSES;
  const control = (
    name: keyof typeof CONTROL_BITS,
    access: RegisterField['access'],
    behaviour?: string,
  ): RegisterField => bit(name.toUpperCase(), CONTROL_BITS[name], access, behaviour);
  const handshake = [
    control('ap_start', 'read-write', 'cleared when the call is taken'),
    control('ap_done', 'read-only', isChained ? 'cleared by AP_CONTINUE' : CLEARED),
    control('ap_idle', 'read-only'),
    control('ap_ready', 'read-only', CLEARED),
    ...(isChained ? [control('ap_continue', 'read-write', 'clears itself')] : []),
    control('auto_restart', 'read-write'),
  ];
  const channels = (suffix: string, access: RegisterField['access'], how: string): RegisterField[] =>
    ['ap_done', 'ap_ready'].map((event, at) =>
      bit(`CHAN${at}_INT_${suffix}`, at, access, `for ${event}${how}`),
    );
  return [
    { name: 'CTRL', address: AP_CTRL, purpose: 'The handshake', fields: handshake },
    {
      name: 'GIER',
      address: GIE,
      purpose: 'Enables the interrupt pin',
      fields: [bit('Enable', 0, 'read-write')],
    },
    {
      name: 'IP_IER',
      address: IER,
      purpose: 'Enables each interrupt',
      fields: channels('EN', 'read-write', ''),
    },
    {
      name: 'IP_ISR',
      address: ISR,
      purpose: 'Shows each interrupt',
      fields: channels('ST', 'read-only', '; writing 1 toggles it'),
    },
  ];
}

function entryWords(entry: SlaveEntry): RegisterWord[] {
  if (entry.kind === 'array') return [];
  const { name, address, width, valid, acknowledge } = entry;
  const isInput = entry.kind === 'input';
  const count = dataWords(width);
  const data = Array.from({ length: count }, (_, word): RegisterWord => {
    const bits = Math.min(32, width - 32 * word);
    return {
      name: count > 1 ? `${name}_${word + 1}` : name,
      address: address + 4 * word,
      purpose: `Bits ${32 * word} to ${32 * word + bits - 1} of ${name}`,
      fields: [{ name, low: 0, width: bits, access: isInput ? 'write-only' : 'read-only' }],
    };
  });
  const clearing = isInput
    ? 'cleared when the word is taken'
    : acknowledge
      ? 'cleared by the acknowledgement'
      : CLEARED;
  const fields = [
    ...(valid ? [bit(`${name}_ap_vld`, 0, isInput ? 'read-write' : 'read-only', clearing)] : []),
    ...(acknowledge
      ? [bit(`${name}_ap_ack`, 1, isInput ? 'read-only' : 'write-only', isInput ? CLEARED : undefined)]
      : []),
  ];
  const flags = {
    name: `${name}_ctrl`,
    address: flagsAddress(entry),
    purpose: `The flags of ${name}`,
    fields,
  };
  return fields.length > 0 ? [...data, flags] : data;
}

/** In order of address, and without the arrays. */
export function registerWords(
  { hasControl, entries }: SlaveBundle,
  { control }: TopInterface,
): RegisterWord[] {
  return [...(hasControl ? controlWords(control === 'ap_ctrl_chain') : []), ...entries.flatMap(entryWords)];
}
