// An AXI4 master. Requests of any length are cut into bursts. A read burst is asked for only when there
// is room for its words, and a write burst only when they are all here, so a design that stalls never
// holds the bus. All transactions have one ID, and so keep their order.

import { masterSignals } from '../../design/buses.js';
import type { MasterBundle, MasterLimits } from '../../design/top-interface.js';
import { bitLength } from '../../ir/bits.js';
import type { Bus, BusLane } from '../../ir/storage.js';
import {
  add,
  all,
  any,
  concat,
  constant,
  equals,
  HIGH,
  isLow,
  LOW,
  not,
  resize,
  select,
  slice,
} from '../../rtl/expression.js';
import type { Library } from '../../rtl/library.js';
import type { Expression, Module, Net } from '../../rtl/netlist.js';
import { AdapterBuilder, type Request } from './parts.js';

const PAGE_BYTES = 4096;
const INCREMENTING = 1n;
/** Normal memory: bufferable and modifiable, but not cached. */
const NORMAL_MEMORY = 3n;

interface Burst extends Request {
  isThere: Expression;
}

class MasterBuilder extends AdapterBuilder {
  private readonly inputs = new Map<string, Net>();

  private input(signal: string, width = 1): Net {
    const port = this.inputs.get(signal) ?? this.builder.input(signal, width, 'bus');
    this.inputs.set(signal, port);
    return port;
  }

  private outputs(values: Record<string, Expression>): void {
    for (const [signal, value] of Object.entries(values)) this.builder.output(signal, value, 'bus');
  }

  /** No burst passes a multiple of 2^this words, which also keeps it within a page. */
  private burstBits({ lengthWidth }: BusLane, { burst }: MasterLimits): number {
    const most = Math.min(burst, PAGE_BYTES / (this.bus.dataWidth / 8));
    return Math.min(bitLength(BigInt(most)) - 1, lengthWidth === 0 ? 0 : Infinity);
  }

  /** Offers one burst after another; each goes when `goes` holds. */
  private split(way: string, lane: BusLane, bits: number, goes: Expression): Burst {
    const { builder } = this;
    const requests = this.inlet(`${way}_request`, lane.requests, this.depth);
    const next = this.fieldsOf(requests.head, lane);
    const [isActive, address] = [
      builder.register(`${way}_active`, 1, { reset: true }),
      builder.register(`${way}_address`, next.address.width),
    ];
    const left =
      lane.lengthWidth > 0
        ? builder.register(`${way}_left`, Math.max(bits + 1, lane.lengthWidth))
        : undefined;
    const offset = bits > 0 ? [slice(address.value, 0, bits)] : [];
    const fits =
      left && bits > 0
        ? not({ kind: 'ult', width: 1, left: not(offset[0]), right: slice(left.value, 0, bits) })
        : HIGH;
    const isLast = left
      ? builder.wire(
          `${way}_is_last`,
          all(equals(slice(left.value, bits, left.value.width - bits), 0n), fits),
        )
      : HIGH;
    const loads = builder.wire(`${way}_loads`, any([not(isActive.value), all(goes, isLast)]));
    requests.popWhen(loads);
    isActive.write(loads, requests.hasData);
    address.write(loads, next.address);
    if (left) {
      const { width } = left.value;
      const page = slice(address.value, bits, address.value.width - bits);
      address.write(
        goes,
        concat([add(page, constant(page.width, 1n)), ...offset.map(() => constant(bits, 0n))]),
      );
      left.write(loads, resize(next.length, width));
      // Adding the offset less a whole burst takes off the words up to the boundary.
      left.write(goes, add(left.value, concat([constant(width - bits, -1n), ...offset])));
    }
    const kept = (name: string, flag: Expression): Expression => {
      if (isLow(flag)) return LOW;
      const register = builder.register(`${way}_${name}`, 1);
      register.write(loads, flag);
      return register.value;
    };
    const length =
      left && bits > 0 ? select(isLast, slice(left.value, 0, bits), not(offset[0])) : constant(1, 0n);
    return {
      isThere: isActive.value,
      address: address.value,
      length: builder.wire(`${way}_length`, length),
      isEmpty: kept('is_empty', next.isEmpty),
      answers: all(kept('answers', next.answers), isLast),
    };
  }

  private addressChannel(
    channel: 'AR' | 'AW',
    valid: Expression,
    address: Expression,
    length: Expression,
  ): void {
    const size = Math.log2(this.bus.dataWidth / 8);
    this.outputs({
      [`${channel}VALID`]: valid,
      [`${channel}ADDR`]: concat([address, constant(size, 0n)]),
      [`${channel}LEN`]: resize(length, 8),
      [`${channel}SIZE`]: constant(3, BigInt(size)),
      [`${channel}BURST`]: constant(2, INCREMENTING),
      [`${channel}CACHE`]: constant(4, NORMAL_MEMORY),
    });
  }

  /** `requests` is the most that can be under way. There need be no room for more bursts than they make. */
  buildReads(lane: BusLane, limits: MasterLimits, requests: number): void {
    const { builder, bus } = this;
    const bits = this.burstBits(lane, limits);
    const burstsOfRequest = Math.ceil(2 ** (lane.lengthWidth - bits)) + 1;
    const outstanding = Math.max(1, Math.min(limits.outstanding, requests * burstsOfRequest));
    const [goes, finishes] = [builder.fresh('read_goes', 1), builder.fresh('read_finishes', 1)];
    const burst = this.split('read', lane, bits, goes);
    // A burst is open until the design has taken its last word.
    const open = this.counter('reads_open', outstanding, goes, finishes);
    const valid = builder.wire('read_asks', all(burst.isThere, not(equals(open, BigInt(outstanding)))));
    builder.drive(goes, all(valid, this.input('ARREADY')));
    this.addressChannel('AR', valid, burst.address, burst.length);

    const beat = concat([this.input('RLAST'), this.input('RDATA', bus.dataWidth)]);
    const depth = outstanding * 2 ** Math.min(bits, lane.lengthWidth);
    const words = this.queue('read_words', depth, beat, this.input('RVALID'));
    const taken = this.outlet('read_data', slice(words.head, 0, bus.dataWidth), words.hasData);
    words.popWhen(taken);
    builder.drive(finishes, all(taken, slice(words.head, bus.dataWidth, 1)));
    this.outputs({ RREADY: words.hasRoom });
  }

  private sendWords(
    words: ReturnType<AdapterBuilder['inlet']>,
    length: Expression,
    begins: Expression,
  ): Expression {
    const { builder, bus } = this;
    const lengths = this.queue('write_lengths', 4, length, begins);
    const beat = builder.register('write_beat', length.width, { reset: true });
    const isLast = builder.wire('write_is_last_beat', {
      kind: 'eq',
      width: 1,
      left: beat.value,
      right: lengths.head,
    });
    const moves = builder.wire('write_moves', all(lengths.hasData, this.input('WREADY')));
    beat.write(
      moves,
      select(isLast, constant(length.width, 0n), add(beat.value, constant(length.width, 1n))),
    );
    lengths.popWhen(all(moves, isLast));
    words.popWhen(moves);
    this.outputs({
      WVALID: lengths.hasData,
      WDATA: slice(words.head, 0, bus.dataWidth),
      WSTRB: slice(words.head, bus.dataWidth, bus.dataWidth / 8),
      WLAST: isLast,
    });
    return lengths.hasRoom;
  }

  buildWrites(lane: BusLane, limits: MasterLimits): void {
    const { builder } = this;
    const bits = this.burstBits(lane, limits);
    const goes = builder.fresh('write_goes', 1);
    const burst = this.split('write', lane, bits, goes);
    const begins = builder.wire('write_begins', all(goes, not(burst.isEmpty)));
    const depth = Math.max(8, 2 ** (Math.min(bits, lane.lengthWidth) + 1));
    const words = this.inlet('write_data', lane.data, depth);

    const spare = builder.register('write_spare', bitLength(BigInt(depth)), {
      reset: true,
      comment: 'Words that no burst has claimed',
    });
    const { width } = spare.value;
    const change = select(begins, not(resize(burst.length, width)), constant(width, 0n));
    spare.write(HIGH, add(add(spare.value, resize(words.push, width)), change));
    const hasWords: Expression = {
      kind: 'ult',
      width: 1,
      left: resize(burst.length, width),
      right: spare.value,
    };

    const [isAsking, asked] = [
      builder.register('write_asks', 1, { reset: true }),
      builder.register('write_asked', burst.address.width + burst.length.width),
    ];
    const canAsk = builder.wire('write_can_ask', any([not(isAsking.value), this.input('AWREADY')]));
    isAsking.write(canAsk, begins);
    asked.write(begins, concat([burst.length, burst.address]));
    const { width: addressWidth } = burst.address;
    this.addressChannel(
      'AW',
      isAsking.value,
      slice(asked.value, 0, addressWidth),
      slice(asked.value, addressWidth, burst.length.width),
    );

    const open = this.queue('writes_open', limits.outstanding, concat([burst.answers, burst.isEmpty]), goes);
    const isAlone = limits.outstanding === 1 ? not(open.hasData) : open.hasRoom;
    const canSend = all(hasWords, canAsk, this.sendWords(words, burst.length, begins));
    builder.drive(goes, all(burst.isThere, isAlone, any([burst.isEmpty, canSend])));
    const [wasEmpty, answers] = [slice(open.head, 0, 1), slice(open.head, 1, 1)];
    const lands = builder.wire('write_lands', all(open.hasData, any([wasEmpty, this.input('BVALID')])));
    open.popWhen(lands);
    this.outputs({ BREADY: all(open.hasData, not(wasEmpty)) });
    this.answer(all(lands, answers));
  }
}

/** The module has only the bus signals that are not constantly zero or ignored. */
export function masterAdapter(
  library: Library,
  top: string,
  bundle: MasterBundle,
  bus: Bus,
  depth: number,
  readRequests: number,
): Module {
  const builder = library.begin(`${top}_${bundle.name}_m_axi`, 'adapter');
  for (const [signal] of masterSignals(bundle)) builder.namer.reserve(signal);
  const master = new MasterBuilder(builder, library, bus, depth);
  if (bus.read) master.buildReads(bus.read, bundle.read, readRequests);
  if (bus.write) master.buildWrites(bus.write, bundle.write);
  return library.add(builder.finish());
}
