// The signals of the AXI buses, and the fixed part of an AXI4-Lite register map.

import type { MasterBundle, SlaveBundle, SlaveEntry } from './top-interface.js';

/** `out` is from the master. */
export type BusSignal = [name: string, direction: 'in' | 'out', width: number];

export function slaveSignals({ addressWidth }: Pick<SlaveBundle, 'addressWidth'>): BusSignal[] {
  return [
    ['AWVALID', 'out', 1],
    ['AWREADY', 'in', 1],
    ['AWADDR', 'out', addressWidth],
    ['WVALID', 'out', 1],
    ['WREADY', 'in', 1],
    ['WDATA', 'out', 32],
    ['WSTRB', 'out', 4],
    ['ARVALID', 'out', 1],
    ['ARREADY', 'in', 1],
    ['ARADDR', 'out', addressWidth],
    ['RVALID', 'in', 1],
    ['RREADY', 'out', 1],
    ['RDATA', 'in', 32],
    ['RRESP', 'in', 2],
    ['BVALID', 'in', 1],
    ['BREADY', 'out', 1],
    ['BRESP', 'in', 2],
  ];
}

export function masterSignals({ addressWidth, dataWidth }: MasterBundle): BusSignal[] {
  const widths = {
    ADDR: addressWidth,
    ID: 1,
    LEN: 8,
    SIZE: 3,
    BURST: 2,
    LOCK: 2,
    CACHE: 4,
    PROT: 3,
    QOS: 4,
    REGION: 4,
    USER: 1,
  };
  const channel = (name: string, direction: BusSignal[1], payload: Record<string, number>): BusSignal[] => [
    [`${name}VALID`, direction, 1],
    [`${name}READY`, direction === 'in' ? 'out' : 'in', 1],
    ...Object.entries(payload).map(([part, width]): BusSignal => [name + part, direction, width]),
  ];
  return [
    ...channel('AW', 'out', widths),
    ...channel('W', 'out', { DATA: dataWidth, STRB: dataWidth / 8, LAST: 1, ID: 1, USER: 1 }),
    ...channel('AR', 'out', widths),
    ...channel('R', 'in', { DATA: dataWidth, LAST: 1, ID: 1, USER: 1, RESP: 2 }),
    ...channel('B', 'in', { RESP: 2, ID: 1, USER: 1 }),
  ];
}

export const CONTROL_ADDRESSES = { AP_CTRL: 0x00, GIE: 0x04, IER: 0x08, ISR: 0x0c };
export const CONTROL_BITS = {
  ap_start: 0,
  ap_done: 1,
  ap_idle: 2,
  ap_ready: 3,
  ap_continue: 4,
  auto_restart: 7,
};
export const FIRST_FREE_ADDRESS = 0x10;

export function dataWords(width: number): number {
  return Math.ceil(width / 32);
}

/** A register's valid and acknowledge bits are in the word after its data. */
export function flagsAddress({ address, width }: Pick<SlaveEntry, 'address' | 'width'>): number {
  return address + 4 * dataWords(width);
}

export function endAddress(entry: SlaveEntry): number {
  return entry.kind === 'array' ? entry.address + entry.bytes : flagsAddress(entry) + 4;
}

export function hexadecimal(address: number): string {
  return `0x${address.toString(16).padStart(2, '0')}`;
}
