// Finds the top function and undoes the calling convention: each C argument becomes a port object, and
// the function, left with no parameters, loads what the LLVM parameters would have held.

import type { Passing } from '../design/top-interface.js';
import { createObject, type Op } from '../ir/ir.js';
import { arrayLayout, type Layout, leavesOf, scalarLayout } from '../ir/layout.js';
import type { DataObject, PortOrigin } from '../ir/storage.js';
import { frontendMessages } from '../messages/catalogue/frontend.js';
import { formatPosition, HlsError } from '../messages/message.js';
import { suggestion } from '../messages/nearest.js';
import {
  bareType,
  isLibrary,
  isPointer,
  isReference,
  isVolatile,
  layoutOf,
  positionOf,
} from './debug-information.js';
import type { Definition, Linker } from './linker.js';
import type { MetadataNode } from './llvm/metadata.js';
import type { FormalParameter } from './llvm/syntax.js';
import { widthOf } from './llvm/types.js';
import { WITNESS_PREFIX } from './source/instrument.js';
import type { FunctionTranslator } from './translate.js';

export function findTop({ files }: Linker, name: string): Definition {
  const bare = name.split('::').at(-1) ?? name;
  const found = new Map<string, Definition>();
  for (const file of files) {
    for (const symbol of file.module.symbols.values()) {
      if (!symbol.isFunction || !symbol.name.includes(bare) || symbol.linkage === 'local') continue;
      const subprogram = file.module.debugInformation(symbol);
      const isMember = subprogram?.node('scope')?.kind === 'DICompositeType';
      if (subprogram?.text('name') === bare && !isLibrary(subprogram) && !isMember)
        found.set(symbol.name, { file, symbol });
    }
  }
  const [first, ...others] = found.values();
  if (found.size === 0) {
    const known = files
      .flatMap(({ source }) => source.functions.map((each) => each.function))
      .filter((each) => each !== bare);
    throw new HlsError(frontendMessages.unknownTop({ name, suggestion: suggestion(bare, known) }));
  }
  if (others.length === 0) return first;
  const positions = [first, ...others].map(({ file, symbol }) =>
    formatPosition(positionOf(file.module.debugInformation(symbol))),
  );
  throw new HlsError(frontendMessages.overloadedTop({ name, positions: positions.join(', ') }));
}

function holdsPointer(type: MetadataNode | undefined): boolean {
  const bare = bareType(type);
  if (!bare || layoutOf(bare).kind === 'stream') return false;
  if (isPointer(bare) || isReference(bare)) return true;
  if (bare.text('tag') === 'DW_TAG_array_type') return holdsPointer(bare.node('baseType'));
  const isData = (element: MetadataNode): boolean =>
    /member|inheritance/.test(element.text('tag') ?? '') && !element.text('flags')?.includes('StaticMember');
  return bare.list('elements').some((element) => isData(element) && holdsPointer(element.node('baseType')));
}

/** For an hls::burst_maxi: the type of its words, and the streams that its one member points to. */
function burstPortOf(type: MetadataNode | undefined): { word?: MetadataNode; queues: Layout } | undefined {
  const bare = bareType(type);
  if (!bare?.text('name')?.startsWith('burst_maxi<') || !isLibrary(bare)) return undefined;
  const member = bare.list('elements').find((element) => element.text('tag') === 'DW_TAG_member');
  return {
    word: bare.list('templateParams')[0].node('type'),
    queues: layoutOf(member?.node('baseType')?.node('baseType')),
  };
}

function depthOf(
  translator: FunctionTranslator,
  name: string,
  depths: Map<string, number>,
): number | undefined {
  const pragma = translator.file.source.pragmas.findLast(
    ({ kind, subject }) => kind === 'interface' && subject === name,
  );
  return depths.get(name) ?? (typeof pragma?.options.depth === 'number' ? pragma.options.depth : undefined);
}

type Pieces = [index: number, parameter: FormalParameter][];

/** By order, since LLVM renames a parameter whose name is taken. A small struct can come in two pieces. */
export function matchParameters(
  variables: MetadataNode[],
  parameters: FormalParameter[],
): Map<MetadataNode, Pieces> {
  const groups: Pieces[] = [];
  for (const piece of parameters.entries()) {
    if (piece[1].name.endsWith('.coerce1')) groups[groups.length - 1].push(piece);
    else if (!piece[1].result) groups.push([piece]);
  }
  const matched = new Map<MetadataNode, Pieces>();
  const declared = variables.filter((variable) => variable.number('arg') !== undefined);
  for (const variable of declared.sort((a, b) => (a.number('arg') ?? 0) - (b.number('arg') ?? 0))) {
    // An empty struct is not passed at all, unless it must be by address.
    const isEmpty = leavesOf(layoutOf(variable.node('type'))).length === 0;
    const isPassed = !isEmpty || groups.at(0)?.[0][1].name === variable.text('name');
    const pieces = isPassed ? groups.shift() : undefined;
    if (pieces) matched.set(variable, pieces);
  }
  return matched;
}

/** `depths` gives the sizes that interface commands state for bare pointers. */
export function translateTop(translator: FunctionTranslator, depths: Map<string, number>): Op[] {
  const { build, definition, file, linker, func } = translator;
  const subprogram = file.module.metadata.node(definition.subprogram);
  const variables = (subprogram?.list('retainedNodes') ?? []).filter(
    ({ kind }) => kind === 'DILocalVariable',
  );
  const always = build.bit(true);
  build.position = func.position;

  const addPort = (
    name: string,
    type: MetadataNode | undefined,
    layout: Layout,
    port: PortOrigin,
  ): DataObject => {
    if (holdsPointer(type))
      throw new HlsError(frontendMessages.pointerPort({ name, position: func.position }));
    return createObject(linker.program, { name, layout, lifetime: 'port', position: func.position, port });
  };

  const piecesOf = matchParameters(variables, definition.parameters);
  for (const { name, type } of definition.parameters) translator.define(name, build.undefined(widthOf(type)));
  for (const variable of variables) {
    const [order, name, type] = [variable.number('arg'), variable.text('name'), variable.node('type')];
    if (order === undefined || name === undefined) continue;
    const pieces = piecesOf.get(variable);
    if (!pieces) continue;
    const [[parameter, first]] = pieces;
    const burst = burstPortOf(type);
    if (burst) {
      const element = layoutOf(burst.word);
      const port: PortOrigin = {
        passing: { kind: 'pointer', parameter },
        role: 'pointer',
        order,
        unsized: true,
        pointee: element,
        isBurst: true,
      };
      const burstsOf = addPort(name, burst.word, element, port);
      const queues = createObject(linker.program, { name, layout: burst.queues, lifetime: 'port', burstsOf });
      translator.define(first.name, build.address(queues));
    } else if (isPointer(type) || isReference(type)) {
      const target = bareType(type)?.node('baseType');
      const witness = variables
        .find((each) => each.text('name') === WITNESS_PREFIX + name)
        ?.node('type')
        ?.node('baseType');
      const declared = layoutOf(witness);
      const isSized = declared.kind === 'array' && declared.length > 0;
      const depth = isSized || isReference(type) ? undefined : depthOf(translator, name, depths);
      const layout = isSized
        ? declared
        : depth && depth > 1
          ? arrayLayout(depth, layoutOf(target))
          : layoutOf(target);
      const unsized = !isSized && !isReference(type) && layout.size === layoutOf(target).size;
      const object = addPort(name, target, layout, {
        passing: { kind: 'pointer', parameter },
        role: 'pointer',
        order,
        unsized,
        ...(isVolatile(target) && { isVolatile: true }),
        pointee: isSized || isReference(type) ? undefined : layoutOf(target),
      });
      translator.define(first.name, build.address(object));
    } else if (first.type.kind === 'pointer') {
      const port: PortOrigin = { passing: { kind: 'pointer', parameter }, role: 'value', order };
      translator.define(first.name, build.address(addPort(name, type, layoutOf(type), port)));
    } else {
      const offsets = pieces.map(([index], at) => ({ parameter: index, offset: 8 * at }));
      // An old-style definition receives a float as a double.
      const isPromoted = first.type.kind === 'float' && layoutOf(type).size * 8 < first.type.bits;
      const layout = isPromoted ? { ...scalarLayout(8), float: true } : layoutOf(type);
      const object = addPort(name, type, layout, {
        passing: { kind: 'value', pieces: offsets },
        role: 'value',
        order,
      });
      pieces.forEach(([, piece], at) => {
        const width = widthOf(piece.type);
        const loaded = build.accessObject(
          'load',
          Math.ceil(width / 8) * 8,
          [build.advance(build.address(object), 8 * at)],
          always,
        );
        translator.define(piece.name, build.resize(loaded, width));
      });
    }
  }

  const returnType = subprogram?.node('type')?.node('types')?.items()[0];
  const resultAt = definition.parameters.findIndex(({ result }) => result);
  const passing: Passing = resultAt < 0 ? { kind: 'return' } : { kind: 'pointer', parameter: resultAt };
  const result =
    returnType &&
    addPort('return', returnType, layoutOf(returnType), { passing, role: 'result', order: 1e5 });
  if (result && resultAt >= 0) translator.define(definition.parameters[resultAt].name, build.address(result));
  for (const value of translator.translateBody()) {
    if (result)
      build.accessObject(
        'store',
        0,
        [build.address(result), build.resize(value, Math.ceil(value.width / 8) * 8)],
        always,
      );
  }
  return [];
}
