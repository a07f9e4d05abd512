// What each variable has become, bank by bank.

import type { StorageAnalysis, VariableAnalysis } from '../../src/design/analysis.js';
import type { Resources } from '../../src/device/device.js';
import { analysis } from '../data.js';
import { type Child, html } from '../dom.js';
import { count } from '../format.js';
import { note, section, sourceLink, table } from '../parts.js';

type Bank = VariableAnalysis['banks'][number];

const MOST_TILES = 32;

const styles: Record<string, string | undefined> = {
  block: 'block RAM',
  distributed: 'LUTs',
  ultra: 'UltraRAM',
  shift: 'shift registers',
};

const distinct = (texts: (string | number)[]): string => [...new Set(texts)].slice(0, 4).join(', ');

const shapeOf = ({ kind, words, width }: Bank): string =>
  kind === 'register' ? `${width}` : `${count(words)} × ${width}`;

function tiles(banks: Bank[]): Child {
  const tile = (bank: Bank): Child =>
    html('i', { class: bank.kind, title: `${bank.name}: ${shapeOf(bank)} bits` });
  return html(
    'span',
    { class: 'tiles' },
    banks.slice(0, MOST_TILES).map(tile),
    banks.length > MOST_TILES && '…',
  );
}

function nameOf({ name, banks }: VariableAnalysis): Child {
  if (banks.length === 1 && banks[0].name === name) return html('code', {}, name);
  const details = html('details', {}, html('summary', {}, html('code', {}, name)));
  const list = (): void =>
    details.append(table(['Bank', 'Words × bits'], banks, (bank) => [bank.name, shapeOf(bank)]));
  details.addEventListener('toggle', list, { once: true });
  return details;
}

export function memoriesView(): Child {
  const { variables, storages } = analysis();
  const byModule = new Map(storages.map((storage) => [storage.module, storage]));
  const common = (variable: VariableAnalysis): Child[] => {
    const { position, banks } = variable;
    return [
      nameOf(variable),
      sourceLink(position),
      distinct(banks.map(({ kind }) => kind)),
      distinct(banks.map(shapeOf)),
      count(banks.length),
      tiles(banks),
    ];
  };
  const headings = ['Variable', 'Line', 'Kind', 'Words × bits', '#Banks', ''];
  const [outside, inside] = [true, false].map((side) => variables.filter(({ isPort }) => isPort === side));
  return [
    section(
      'Inside the design',
      inside.length === 0
        ? note('The design holds no array, stream or static variable in a memory.')
        : table(
            [...headings, 'Built from', '#Ports', '#BRAM', '#URAM', '#LUT', '#FF'],
            inside,
            (variable) => {
              const built = variable.banks.flatMap(({ holders }) =>
                holders.flatMap((holder): StorageAnalysis | [] => byModule.get(holder) ?? []),
              );
              const sum = (key: keyof Resources): Child =>
                built.length > 0 && count(built.reduce((total, { area }) => total + area[key], 0));
              const material = distinct(built.map(({ style }) => styles[style] ?? style)) || 'flip-flops';
              return [
                ...common(variable),
                material,
                distinct(built.map(({ ports }) => ports)),
                sum('bram18k'),
                sum('uram'),
                sum('lut'),
                sum('ff'),
              ];
            },
          ),
    ),
    outside.length > 0 && section('Reached through ports', table(headings, outside, common)),
  ];
}
