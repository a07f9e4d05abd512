// Operator delays. The curves are fitted on the slowest grade of Artix-7 fabric, for which the vendor's
// reports give the most figures; other fabrics and grades scale them. docs/estimates.md has the fit.

import type { Device, MultiplierShape, TimingModel } from './device.js';
import { dspCount } from './multiplier.js';

interface Fabric {
  /** Matches the vendor's names of the families that are built from it. */
  families: RegExp;
  dspWidths: Device['dspWidths'];
  /** The scale of LUT and carry delays at grades 1, 2 and 3. */
  logic: [number, number, number];
  /** The scale of DSP and block RAM delays at the same grades. */
  blocks: [number, number, number];
  /** Nanoseconds at grade 1. */
  dspMultiplyAdd: number;
  dspAdd: number;
  lutRam: number;
  blockRam: number;
  /** At grade 1, where the vendor's figures do not follow the scaled curve. */
  compare?: (width: number) => number;
  /** Elsewhere such an adder is about as slow as two in a row. */
  hasThreeInputAdders?: true;
}

const series7 = { wide: 25, narrow: 18 };
const ultraScale = { wide: 27, narrow: 18 };

const artix7: Fabric = {
  families: /artix7|spartan7|zynq/,
  dspWidths: series7,
  logic: [1, 0.75, 0.67],
  blocks: [1, 0.85, 0.75],
  dspMultiplyAdd: 6.38,
  dspAdd: 3.02,
  lutRam: 2.32,
  blockRam: 3.25,
};

// The first match wins.
const fabrics: Fabric[] = [
  {
    families: /uplus/,
    dspWidths: ultraScale,
    logic: [0.49, 0.45, 0.4],
    blocks: [1, 0.95, 0.85],
    dspMultiplyAdd: 2.84,
    dspAdd: 2.2,
    lutRam: 0.73,
    blockRam: 1.29,
    compare: (width) => Math.min(0.66 + 0.018 * width, 0.49 * compareDelay(width + 3)),
    hasThreeInputAdders: true,
  },
  {
    families: /(kintex|virtex)u/,
    dspWidths: ultraScale,
    logic: [0.62, 0.55, 0.48],
    blocks: [1, 0.88, 0.78],
    dspMultiplyAdd: 4.3,
    dspAdd: 2.5,
    lutRam: 1.1,
    blockRam: 2.1,
  },
  {
    families: /(kintex|virtex)7|virtex6/,
    dspWidths: series7,
    logic: [0.68, 0.63, 0.56],
    blocks: [1, 0.85, 0.75],
    dspMultiplyAdd: 5.4,
    dspAdd: 2.6,
    lutRam: 1.33,
    blockRam: 2.66,
  },
  // There are no figures to fit, so its grade 3 is taken to be Artix-7's grade 1.
  {
    ...artix7,
    families: /spartan6/,
    dspWidths: { wide: 18, narrow: 18 },
    logic: [1.6, 1.15, 1],
    blocks: [1.6, 1.15, 1],
  },
  artix7,
];

const lutDelay = 0.98;

/** A memory of fewer bits is built from LUTs. */
const smallestBlockRam = 1024;

function compareDelay(width: number): number {
  return width <= 1 ? lutDelay : Math.min(0.9 + 0.092 * width, 2.24 + 0.0085 * width);
}

/** Registers bring a stage's delay down from the combinational one to a DSP's own limit, geometrically. */
function multiplyDelay(shape: MultiplierShape, latency: number, blocks: number): number {
  const floor = 2.2;
  const operandBits = Math.min(shape.left, shape.result) + Math.min(shape.right, shape.result);
  if (blocks <= 1) {
    const whole = Math.min(artix7.dspMultiplyAdd, floor + 0.125 * operandBits);
    return floor + (whole - floor) * 0.45 ** latency;
  }
  const whole = 8.51 + 0.55 * Math.max(0, blocks - 4) ** 0.8;
  const stagesPerStep = Math.max(1, blocks / 4) ** 0.3;
  return floor + (whole - floor) * 0.74 ** (latency / stagesPerStep);
}

/** A family that is not known gets the slowest fabric, and a grade that is not known the slowest grade. */
export function timingModel(family: string, speedGrade: string): TimingModel {
  const fabric = fabrics.find(({ families }) => families.test(family.toLowerCase())) ?? artix7;
  const grade = Math.min(3, Math.max(1, Number(/\d/.exec(speedGrade)?.[0] ?? 1))) - 1;
  const logic = fabric.logic[grade];
  const blocks = fabric.blocks[grade];
  const dsp = (blocks * fabric.dspMultiplyAdd) / artix7.dspMultiplyAdd;
  const compare = (width: number): number =>
    fabric.compare ? (fabric.compare(width) * logic) / fabric.logic[0] : logic * compareDelay(width);
  return {
    add: (width) => logic * (width <= 1 ? lutDelay : 1.58 + 0.031 * width),
    hasThreeInputAdders: fabric.hasThreeInputAdders ?? false,
    compare,
    equal: compare,
    logic: logic * lutDelay,
    multiplex: (inputs) => (inputs < 2 ? 0 : logic * (lutDelay + 0.45 * Math.log2(inputs / 2))),
    shift: (width, amountWidth) =>
      logic * (lutDelay + 1.42 * Math.log2(Math.max(1, Math.min(amountWidth, Math.ceil(Math.log2(width)))))),
    multiply: (shape, latency) => dsp * multiplyDelay(shape, latency, dspCount(fabric, shape)),
    multiplyAdd: blocks * fabric.dspMultiplyAdd,
    dspAdd: blocks * fabric.dspAdd,
    memory: (words, width, style) =>
      words * width < smallestBlockRam && style !== 'block' && style !== 'ultra'
        ? (fabric.lutRam * logic) / fabric.logic[0]
        : fabric.blockRam * blocks,
    fifo: logic * 3.63,
  };
}
