// The address spaces of the IP's masters and the register maps of its slaves, for component.xml.

import { type RegisterField, type RegisterWord, registerWords } from '../design/register-words.js';
import type { MasterBundle, SlaveBundle, TopInterface } from '../design/top-interface.js';
import type { XmlElement } from '../report/xml.js';
import { named, parametersOf, spirit } from './spirit.js';

/** A block design gives a slave at least this many addresses. */
const LEAST_RANGE = 65536;
const LONG = { format: 'long' };

function addressSpace(
  { name, addressWidth, dataWidth }: MasterBundle,
  { channels }: TopInterface,
): XmlElement {
  const space = `Data_m_axi_${name}`;
  const [holder] = channels.flatMap(({ protocol }) =>
    protocol.kind === 'master' && protocol.bundle === name ? (protocol.baseRegister ?? []) : [],
  );
  const parameters = { ...(holder && { DEPENDENT_ON: `s_axi_${holder.bundle}` }), PREFERRED_USAGE: 'MEMORY' };
  return named(
    'addressSpace',
    space,
    spirit('range', addressWidth > 32 ? '16777216T' : '4G', { format: 'string' }),
    spirit('width', dataWidth),
    ...parametersOf(`ADDRSPACEPARAM_VALUE.${space.toUpperCase()}`, parameters),
  );
}

function withReserved(fields: RegisterField[]): RegisterField[] {
  const gaps = fields.flatMap(({ low, width }, at) => {
    const end = fields.at(at + 1)?.low ?? 32;
    return low + width < end ? [{ low: low + width, width: end - low - width }] : [];
  });
  const reserved = gaps.map((gap, at): RegisterField => ({
    name: gaps.length > 1 ? `RESERVED_${at + 1}` : 'RESERVED',
    access: 'read-only',
    ...gap,
  }));
  return [...fields, ...reserved].sort((a, b) => a.low - b.low);
}

function registerElement({ name, address, purpose, fields }: RegisterWord, isControl: boolean): XmlElement {
  const [{ access }] = fields;
  return named(
    'register',
    name,
    spirit('displayName', name),
    spirit('description', purpose),
    spirit('addressOffset', address),
    spirit('size', 32, LONG),
    spirit('access', isControl || fields.some((field) => field.access !== access) ? 'read-write' : access),
    spirit('reset', [spirit('value', 0, LONG)]),
    ...withReserved(fields).map((field) =>
      named(
        'field',
        field.name,
        ...(field.behaviour ? [spirit('description', field.behaviour)] : []),
        spirit('bitOffset', field.low),
        spirit('bitWidth', field.width, LONG),
        spirit('access', field.access),
      ),
    ),
  );
}

function memoryMap(bundle: SlaveBundle, top: TopInterface): XmlElement {
  const name = `s_axi_${bundle.name}`;
  const arrays = bundle.entries.flatMap<XmlElement>((entry) =>
    entry.kind === 'array'
      ? named(
          'register',
          `Memory_${entry.name}`,
          spirit('description', `${entry.depth} elements of ${entry.width} bits`),
          spirit('dim', entry.bytes / 4),
          spirit('addressOffset', entry.address),
          spirit('size', 32, LONG),
          spirit('access', 'read-write'),
        )
      : [],
  );
  const bounds = {
    OFFSET_BASE_PARAM: `C_${name.toUpperCase()}_BASEADDR`,
    OFFSET_HIGH_PARAM: `C_${name.toUpperCase()}_HIGHADDR`,
  };
  const block = named(
    'addressBlock',
    'Reg',
    spirit('baseAddress', 0, { ...LONG, resolve: 'immediate' }),
    spirit('range', Math.max(LEAST_RANGE, 2 ** bundle.addressWidth), { ...LONG, resolve: 'generated' }),
    spirit('width', 32),
    spirit('usage', 'register'),
    spirit('access', 'read-write'),
    ...parametersOf(`ADDRBLOCKPARAM_VALUE.REG.${name}`, bounds),
    ...registerWords(bundle, top).map((word) => registerElement(word, word.address < 0x10)),
    ...arrays,
  );
  return named('memoryMap', name, block);
}

export function addressElements(top: TopInterface): XmlElement[] {
  const { masters, slaves } = top;
  return [
    ...(masters.length > 0
      ? [
          spirit(
            'addressSpaces',
            masters.map((bundle) => addressSpace(bundle, top)),
          ),
        ]
      : []),
    ...(slaves.length > 0
      ? [
          spirit(
            'memoryMaps',
            slaves.map((bundle) => memoryMap(bundle, top)),
          ),
        ]
      : []),
  ];
}
