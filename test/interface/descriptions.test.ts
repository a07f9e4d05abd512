// The ports, addresses and bus interfaces that other tools and people's code rely on.

import { XMLParser } from 'fast-xml-parser';
import { expect, test } from 'vitest';
import type { SlaveEntry } from '../../src/design/top-interface.js';
import { type Claim, mapRegisters } from '../../src/interface/slave/register-map.js';
import { windowEntry } from '../../src/interface/slave/window.js';
import { readReported } from '../designs/figures.js';
import { Block, SOLUTION } from './block.js';

interface Named {
  name: string;
}

interface Component {
  busInterfaces: {
    busInterface: (Named & {
      busType: { '@_name': string };
      parameters?: { parameter: (Named & { value: { '#text': string | number } })[] };
    })[];
  };
  addressSpaces: { addressSpace: Named };
  memoryMaps: {
    memoryMap: (Named & { addressBlock: { register: (Named & { addressOffset: number })[] } })[];
  };
}

test('arguments have the default ports', () => {
  const { ports } = readReported(new Block('manual.cpp', 'sum_io').path(SOLUTION));
  const block = ['ap_start', 'ap_done', 'ap_idle', 'ap_ready', 'ap_return'];
  expect(ports.filter((name) => !/^ap_(clk|rst)$/.test(name))).toEqual([
    ...block,
    'in1',
    'in2',
    'sum_i',
    'sum_o',
    'sum_o_ap_vld',
  ]);
});

test('a packed struct is as wide as its members, with the padding that is asked for', () => {
  const { figures } = readReported(new Block('manual.cpp', 'packed').path(SOLUTION));
  const widths = ['tight', 'whole', 'each', 'colour', 'big'].map((name) => figures.get(`${name}.bits`));
  expect(widths).toEqual([90, 96, 120, 24, 131072]);
});

test("a bundle has the vendor's addresses", () => {
  const header = new Block('manual.cpp', 'bundled', 'export_design').read(
    `${SOLUTION}/impl/ip/drivers/bundled_v1_0/src/xbundled_hw.h`,
  );
  const addresses = [...header.matchAll(/^#define XBUNDLED_BUS_A_ADDR_(\w+) +(\w+)$/gm)].map(
    ([, name, address]) => `${name} ${address}`,
  );
  expect(addresses.join(', ')).toBe(
    'AP_CTRL 0x00, GIE 0x04, IER 0x08, ISR 0x0c, A_DATA 0x10, B_DATA 0x18, C_I_DATA 0x20, C_O_DATA 0x28, C_O_CTRL 0x2c',
  );
  const bits = [...header.matchAll(/bit (\d): (A\w+)/g)].map(([, bit, name]) => `${name} ${bit}`);
  expect(bits.join(', ')).toBe('AP_START 0, AP_DONE 1, AP_IDLE 2, AP_READY 3, AUTO_RESTART 7');
});

test('component.xml has each bus, the clock that it belongs to, and its addresses', () => {
  const text = new Block('manual.cpp', 'connected', 'export_design').read(
    `${SOLUTION}/impl/ip/component.xml`,
  );
  const isArray = (tag: string): boolean => tag === 'parameter' || tag === 'register';
  const { component } = new XMLParser({ removeNSPrefix: true, ignoreAttributes: false, isArray }).parse(
    text,
  ) as { component: Component };
  const buses = component.busInterfaces.busInterface.map(({ name, busType, parameters }) => {
    const values = (parameters?.parameter ?? []).map((each) => [each.name, each.value['#text']] as const);
    return [name, { type: busType['@_name'], ...Object.fromEntries(values) }] as const;
  });
  expect(Object.fromEntries(buses)).toMatchObject({
    s_axi_AXILiteS: { type: 'aximm', PROTOCOL: 'AXI4LITE', ADDR_WIDTH: 5 },
    ap_clk: { ASSOCIATED_BUSIF: 's_axi_AXILiteS:m_axi_gmem:beats', ASSOCIATED_RESET: 'ap_rst_n' },
    ap_rst_n: { POLARITY: 'ACTIVE_LOW' },
    AXI_clk1: { ASSOCIATED_BUSIF: 's_axi_slow', ASSOCIATED_RESET: 'ap_rst_AXI_clk1' },
    ap_rst_AXI_clk1: { POLARITY: 'ACTIVE_LOW' },
    interrupt: { type: 'interrupt' },
    m_axi_gmem: { type: 'aximm', PROTOCOL: 'AXI4', MAX_WRITE_BURST_LENGTH: 32 },
    beats: { type: 'axis', TDATA_NUM_BYTES: 4, TUSER_WIDTH: 2, TID_WIDTH: 5, TDEST_WIDTH: 6 },
    lookup_PORTA: { type: 'bram', MEM_SIZE: 64 },
  });
  expect(component.addressSpaces.addressSpace.name).toBe('Data_m_axi_gmem');
  const maps = component.memoryMaps.memoryMap.map(({ name, addressBlock: { register } }) =>
    [name, ...register.map((each) => `${each.name} ${each.addressOffset}`)].join(', '),
  );
  expect(maps).toEqual([
    's_axi_AXILiteS, CTRL 0, GIER 4, IP_IER 8, IP_ISR 12, memory 16',
    's_axi_slow, gain 16',
  ]);
});

function claim(entry: SlaveEntry, offset?: string): Claim {
  return {
    entries: [entry],
    directive: { kind: 'interface', function: 'top', options: offset ? { offset } : {} },
  };
}

function register(name: string, width: number): SlaveEntry {
  return { kind: 'input', name, width, address: 0, valid: false, acknowledge: false };
}

test('an array is aligned to its size, and registers keep clear of a given offset', () => {
  const claims = [
    claim(register('wide', 64)),
    claim(register('next', 8)),
    claim(windowEntry('table', 12, 40)),
    claim(register('fixed', 32), '0x20'),
  ];
  const places = mapRegisters('bus', claims).map(({ name, address }) => [name, address]);
  expect(places).toEqual([
    ['wide', 0x10],
    ['fixed', 0x20],
    ['next', 0x28],
    ['table', 0x80],
  ]);
});

test.each(['0x8', '0x22', 'first', '0x100000000'])('the offset %s is refused', (offset) => {
  expect(() => mapRegisters('bus', [claim(register('a', 8), offset)])).toThrow(
    `The port 'a' cannot have offset '${offset}'`,
  );
});
