// The arguments of a generated top function: their protocols, and the bench that drives them.

import type { Random } from '../../../test/random.js';
import { arrayPragmas, pragma } from '../directives.js';
import { declaration, forEachScalar, type Stream, type Type, type Variable } from './scope.js';

export interface Port {
  variable: Variable;
  /** An `ordered` array is only read, or only written, once through and in order. */
  kind: 'value' | 'pointer' | 'array' | 'ordered';
}

const CALLS = 4;

function masterMode(random: Random): string {
  const options = [
    `offset=${random.pick(['direct', 'slave'])}`,
    ...[
      `bundle=other`,
      `latency=${random.between(1, 12)}`,
      `max_read_burst_length=${random.pick([2, 4])}`,
      `max_write_burst_length=${random.pick([2, 4])}`,
      `num_write_outstanding=${random.pick([1, 2])}`,
    ].filter(() => random.chance(4)),
  ];
  return `m_axi ${options.join(' ')}`;
}

function axisMode(random: Random): string {
  return `axis register_mode=${random.pick(['both', 'forward', 'reverse', 'off'])}`;
}

export function portPragmas(random: Random, { variable, kind }: Port, isPlain: boolean): string[] {
  const { name, lengths, isWritable, type } = variable;
  const registered = (mode: string): string => (random.chance(4) ? `${mode} register` : mode);
  const modes = {
    value: () => registered(random.pick(['ap_none', 'ap_vld', 'ap_ack', 'ap_hs', 's_axilite'])),
    pointer: () =>
      random.pick([registered('ap_vld'), registered('ap_hs'), 'ap_ovld', 's_axilite', masterMode(random)]),
    array: () =>
      random.pick([
        'bram',
        'ap_memory latency=2',
        's_axilite',
        'ap_bus',
        masterMode(random),
        masterMode(random),
      ]),
    ordered: () => random.pick(['ap_fifo', 'ap_hs', axisMode(random), masterMode(random)]),
  };
  const packing = type.kind === 'record' && random.chance(2) ? [pragma(`data_pack variable=${name}`)] : [];
  if (!isPlain && (kind === 'ordered' || random.chance(2)))
    return [...packing, pragma(`interface ${modes[kind]()} port=${name}`)];
  const shapes = lengths.length > 0 ? arrayPragmas(random, name, lengths.length) : [];
  return [...packing, ...shapes.filter((text) => isWritable || !text.includes('S2P'))];
}

export function streamPragmas(random: Random, { name }: Stream): string[] {
  return random.chance(2)
    ? [pragma(`interface ${random.pick(['ap_hs', axisMode(random)])} port=${name}`)]
    : [];
}

export function parameterOf({ variable, kind }: Port): string {
  return declaration(kind === 'pointer' ? { ...variable, name: `*${variable.name}` } : variable);
}

/** The variable by which the function's body reaches a port. */
export function insideOf({ variable, kind }: Port): Variable {
  return kind === 'pointer' ? { ...variable, name: `(*${variable.name})` } : variable;
}

function randomValue({ name, kind }: Type): string {
  return kind === 'native' ? 'random_input()' : `random_number<${name} >()`;
}

export function bench(ports: Port[], streams: Stream[]): string[] {
  const args = [
    ...ports.map(({ variable, kind }) => (kind === 'pointer' ? '&' : '') + variable.name),
    ...streams.map(({ name }) => name),
  ];
  const give = ({ variable }: Port): string =>
    `static ${declaration(variable)}; ${forEachScalar(variable, (scalar, type) => `${scalar} = ${randomValue(type)};`)} GIVE(${variable.name});`;
  const feed = ({ name, most, type, direction }: Stream): string =>
    `static hls::stream<${type.name} > ${name};${direction === 'in' ? ` FEED(${name}, ${most}, ${randomValue(type)})` : ''}`;
  const call = [
    ...ports.map(give),
    ...streams.map(feed),
    `uint32_t result = top(${args.join(', ')});`,
    'RETURNED(result);',
    ...ports.filter(({ kind }) => kind !== 'value').map(({ variable }) => `EXPECT(${variable.name});`),
    ...streams.filter(({ direction }) => direction === 'out').map(({ name }) => `DRAIN(${name})`),
  ];
  return [
    '#ifndef __SYNTHESIS__',
    '#include "trace.h"',
    'int main(void) {',
    `  for (int call = 0; call < ${CALLS}; call++) {`,
    ...call.map((line) => `    ${line}`),
    '  }',
    '}',
    '#endif',
  ];
}
