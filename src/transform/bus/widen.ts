// Makes an AXI4 master wider than its words, where a burst fills whole beats and the settings allow it.

import type { Bus } from '../../ir/storage.js';
import { interfaceMessages } from '../../messages/catalogue/interface.js';
import { HlsError } from '../../messages/message.js';
import { numberSetting, type PassContext } from '../context.js';
import { requestOf } from '../port-request.js';
import type { Transfer } from './bursts.js';
import { isAxi } from './buses.js';

const WIDEST_BITS = 1024;

/** The widest beat, up to `most` bits, of which the transfer is a whole number. */
function widthFor({ length, over }: Transfer, most: number): number {
  const { min, max } = over?.loop.info.tripCount ?? { min: 1, max: 1 };
  const bits = 8n * length * BigInt(min === max ? min : 1);
  let width = 8;
  while (2 * width <= most && bits % BigInt(2 * width) === 0n) width *= 2;
  return width;
}

export function widenBus(bus: Bus, transfers: Transfer[], { settings, report }: PassContext): void {
  const setting = (name: string): number | undefined =>
    numberSetting(settings, 'config_interface', `m_axi_${name}`);
  if (!transfers.some(({ accesses }) => isAxi(accesses[0].memory))) return;
  const limit = Math.min(setting('max_bitwidth') ?? WIDEST_BITS, WIDEST_BITS);
  if (bus.dataWidth > limit) {
    const why = `its bus needs ${bus.dataWidth} bits, and config_interface -m_axi_max_bitwidth allows ${limit}`;
    const { name } = transfers[0].accesses[0].memory.object;
    throw new HlsError(interfaceMessages.unfitWord({ name, why, remedy: 'Raise the limit.' }));
  }
  const wanted = transfers.map((transfer) =>
    widthFor(
      transfer,
      Math.min(limit, Number(requestOf(transfer.accesses[0].memory).options.max_widen_bitwidth ?? 0)),
    ),
  );
  const least = 2 ** Math.ceil(Math.log2(Math.min(limit, setting('min_bitwidth') ?? 8)));
  const width = Math.max(bus.dataWidth, least, ...wanted);
  if (width === bus.dataWidth) return;
  report(interfaceMessages.widened({ bus: bus.name, from: bus.dataWidth, to: width }));
  bus.addressWidth -= Math.log2(width / bus.dataWidth);
  bus.dataWidth = width;
  const promised = setting('alignment_byte_size') || 1;
  bus.alignment = Math.min(width / 8, promised & -promised);
}
