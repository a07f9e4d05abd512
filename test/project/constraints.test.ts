import { describe, expect, it } from 'vitest';
import { findDevice, knownPartNames } from '../../src/device/parts.js';
import type { Message } from '../../src/messages/message.js';
import { parsePeriod, resolveClock } from '../../src/project/clock.js';
import { rebaseFlags } from '../../src/project/flags.js';

function find(part: string) {
  const messages: Message[] = [];
  return { ...findDevice(part, (message) => messages.push(message)), messages };
}

describe('parts', () => {
  it.each([
    ['xc7z020clg400-1', 'xc7z020-clg400-1', 'zynq', 53200],
    ['XC7Z020-CLG484-2', 'xc7z020-clg484-2', 'zynq', 53200],
    ['xc7z030sbv485-3', 'xc7z030-sbv485-3', 'zynq', 78600],
    ['xc7z007sclg400-1', 'xc7z007s-clg400-1', 'zynq', 14400],
    ['xc7z010iclg225-1L', 'xc7z010i-clg225-1L', 'zynq', 17600],
    ['xc7a35ticsg324-1L', 'xc7a35ti-csg324-1L', 'artix7', 20800],
    ['xc7a75tlftg256-2l', 'xc7a75tl-ftg256-2l', 'artix7', 47200],
    ['xa7a12tcsg325-1q', 'xa7a12t-csg325-1q', 'artix7', 8000],
    ['xcvu9p:-fsgd2104:-3-e-es1', 'xcvu9p-fsgd2104-3-e-es1', 'virtexuplus', 1182240],
    ['xcu250-figd2104-2L-e', 'xcu250-figd2104-2L-e', 'virtexuplus', 1728000],
    ['xcku115-flvb2104-2-i', 'xcku115-flvb2104-2-i', 'kintexu', 663360],
    ['xczu3eg-sbva484-1-i', 'xczu3eg-sbva484-1-i', 'zynquplus', 70560],
    ['virtex7', 'xc7vx485t-ffg1761-2', 'virtex7', 303600],
  ])('reads %s', (spelling, part, family, lut) => {
    expect(find(spelling)).toMatchObject({ part, family, available: { lut }, messages: [] });
  });

  it('knows every name that it lists', () => {
    expect(knownPartNames().flatMap((name) => find(name).messages)).toEqual([]);
  });

  it('takes an unlisted part of a known family, with a warning', () => {
    expect(find('xczu29dr-ffvf1760-2-e')).toMatchObject({
      family: 'zynquplus',
      messages: [{ severity: 'warning', text: expect.stringContaining('xczu28dr') }],
    });
  });

  it('suggests the nearest to an unknown one', () => {
    const detail = expect.objectContaining({ remedy: "Did you mean 'xc7z020-clg400-1'?" });
    expect(() => find('xc7y020clg400-1')).toThrow(expect.objectContaining({ detail }));
  });
});

describe('clocks', () => {
  it('reads times and frequencies', () => {
    expect(['10', '3.3ns', '250MHz', '300 mhz', '2500ps'].map(parsePeriod)).toEqual([10, 3.3, 4, 3.333, 2.5]);
  });

  it.each(['0', '-1', '0MHz', 'fast', '10%', ''])("refuses the period '%s'", (period) => {
    expect(() => parsePeriod(period)).toThrow('is not a clock period');
  });

  it('reads margins', () => {
    const margin = (uncertainty?: string) =>
      resolveClock({ name: 'c', period: '8', uncertainty }, '12.5%').uncertainty;
    expect([undefined, '0', '0.5ns', '25%'].map(margin)).toEqual([1, 0, 0.5, 2]);
    expect(() => margin('8')).toThrow('leaves nothing');
  });
});

it('moves the paths in flags to another folder, and nothing else', () => {
  expect(rebaseFlags(`-Iinc -I . -I/usr/x '-DA=b c'`, '/top/work', '/top')).toBe(
    `-Iwork/inc -I work -I/usr/x '-DA=b c'`,
  );
});
