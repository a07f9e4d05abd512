// Reads a part's name, in any of its spellings, and finds what is known of it.

import { projectMessages } from '../messages/catalogue/project.js';
import { HlsError, type Reporter } from '../messages/message.js';
import { nearest, suggestion } from '../messages/nearest.js';
import type { Device } from './device.js';
import { families, type Family } from './parts-table.js';
import { timingModel } from './timing.js';

export interface PartName {
  family: Family;
  /** Such as `xc7a35ti`. */
  device: string;
  /** The device without its grade letters, as the table lists it: `7a35t`. */
  die: string;
  packageName: string;
  /** With its suffixes: `-1`, `-2L-e`, `-3-e-es1`. */
  speed: string;
}

// An `i` or `l` after the die marks a low-power device. No package starts with either letter.
const afterDie = /^([il]?)(?:-?([a-z]{2,4}\d{3,4}))?(?:-(\d[a-z]{0,2})((?:-[a-z]\w*)*))?$/;

/** A family's name, or a device's alone, is completed with a usual package and speed grade. */
export function parsePartName(spelling: string): PartName | undefined {
  const name = spelling.trim().toLowerCase().replaceAll(':', '');
  const named = families.find((family) => [family.name, `a${family.name}`, `q${family.name}`].includes(name));
  if (named) return parsePartName(named.defaultPart);

  const [, market, rest] = /^(x[caq])(.*)$/.exec(name) ?? [];
  const family = families.find((each) => market && each.pattern.test(rest));
  const die = family?.pattern.exec(rest)?.[0];
  const tail = die && afterDie.exec(rest.slice(die.length));
  if (!family || !die || !tail) return undefined;

  const [, power, packageName, grade = '1', suffixes = ''] = tail;
  // The grade's letters keep the user's case, in which the vendor has both `-2L` and `-2l`.
  const gradeAsWritten = new RegExp(`-(${grade})(?=-|$)`, 'i').exec(spelling.trim())?.[1] ?? grade;
  const usualPackage = family.devices[die]?.[4] ?? family.defaultPart.split('-')[1];
  return {
    family,
    device: market + die + power,
    die,
    packageName: packageName ?? usualPackage,
    speed: `-${gradeAsWritten}${suffixes}`,
  };
}

/** One part for each listed device of a family. */
export function listParts(family: Family): string[] {
  const speed = family.series.startsWith('ultrascale') ? '-2-e' : family.series === 'spartan6' ? '-2' : '-1';
  return Object.entries(family.devices).map(([die, row]) => `xc${die}-${row[4]}${speed}`);
}

/** Every name that `set_part` is known to take: the families, then their parts. */
export function knownPartNames(): string[] {
  return [...families.map((family) => family.name), ...families.flatMap(listParts)];
}

/** The listed device whose number is nearest, for numbers follow size within a family. */
function nearestDie({ family, die }: PartName): string {
  const size = (name: string): number => Number(/\d+(?=\D*$)/.exec(name)?.[0]);
  const gap = (name: string): number => Math.abs(size(name) - size(die));
  const alike = Object.keys(family.devices).filter((name) => name[0] === die[0]);
  return alike.reduce((best, name) => (gap(name) < gap(best) ? name : best));
}

export function findDevice(part: string, report: Reporter): Device {
  const name = parsePartName(part);
  if (!name) {
    if (/^(versal|x[caq]2?v([cehmpr]\d{4}|[7-8]0))/i.test(part.trim()))
      throw new HlsError(projectMessages.versalPart({ part }));
    const known = knownPartNames();
    const hint = nearest(part, known) ? suggestion(part, known) : "'list_part' gives the families.";
    throw new HlsError(projectMessages.unknownPart({ part, suggestion: hint }));
  }
  const { family } = name;
  const die = Object.hasOwn(family.devices, name.die) ? name.die : nearestDie(name);
  if (die !== name.die)
    report(projectMessages.unlistedPart({ part, family: family.name, stand: `xc${die}` }));
  const [lut, bram18k, dsp, uram] = family.devices[die];
  return {
    part: `${name.device}-${name.packageName}${name.speed}`,
    family: family.name,
    available: { bram18k, dsp, ff: family.series === 'virtex5' ? lut : 2 * lut, lut, uram },
    dspWidths: {
      wide: family.series.startsWith('ultrascale') ? 27 : family.series === 'spartan6' ? 18 : 25,
      narrow: 18,
    },
    timing: timingModel(family.name, name.speed),
  };
}
