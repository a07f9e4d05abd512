// How a C object lies in memory. Sizes and offsets are in bytes.

export interface ScalarLayout {
  kind: 'scalar';
  size: number;
  /** The bits that matter: 1 for a bool, 12 for an `ap_int<12>`. */
  width: number;
  signed: boolean;
  float?: boolean;
}

export interface ArrayLayout {
  kind: 'array';
  size: number;
  length: number;
  element: Layout;
}

export interface RecordLayout {
  kind: 'record';
  size: number;
  /** In order of offset, and never overlapping. A base class has no name. */
  members: { name: string; offset: number; layout: Layout }[];
  /** An hls::vector, or one of the compiler's vector types. Its one member is the array of its elements. */
  isVector?: true;
  /** An hls::stream_of_blocks. The depth of its streams is the number of its blocks. */
  isBlockStream?: true;
}

export interface StreamLayout {
  kind: 'stream';
  size: number;
  element: Layout;
  /** From the template argument; 0 when it gives none. */
  depth: number;
  /** For an AP_STREAM, the mode of the port that it is unless it is static. */
  mode?: string;
}

export type Layout = ScalarLayout | ArrayLayout | RecordLayout | StreamLayout;

export function scalarLayout(size: number, width: number = size * 8, signed = false): ScalarLayout {
  return { kind: 'scalar', size, width, signed };
}

export function arrayLayout(length: number, element: Layout): ArrayLayout {
  return { kind: 'array', size: length * element.size, length, element };
}

/** What a nest of arrays is made of, and how many they are. */
export function innermost(layout: Layout): { element: Layout; rank: number } {
  let [element, rank] = [layout, 0];
  for (; element.kind === 'array'; rank++) element = element.element;
  return { element, rank };
}

export interface Dimension {
  length: number;
  stride: number;
}

/** An array that encloses a leaf; `start` is the offset of its first element in the object. */
export interface LeafDimension extends Dimension {
  start: number;
}

/** A scalar or stream of an object, repeated over the arrays that enclose it. */
export interface Leaf {
  path: string[];
  offset: number;
  dimensions: LeafDimension[];
  layout: ScalarLayout | StreamLayout;
}

export function leavesOf(
  layout: Layout,
  offset = 0,
  path: string[] = [],
  dimensions: LeafDimension[] = [],
): Leaf[] {
  switch (layout.kind) {
    case 'scalar':
    case 'stream':
      return [{ path, offset, dimensions, layout }];
    case 'array':
      return leavesOf(layout.element, offset, path, [
        ...dimensions,
        { length: layout.length, stride: layout.element.size, start: offset },
      ]);
    case 'record':
      return layout.members.flatMap((member) =>
        leavesOf(
          member.layout,
          offset + member.offset,
          member.name ? [...path, member.name] : path,
          dimensions,
        ),
      );
  }
}

export function wordCount(dimensions: Dimension[]): number {
  return dimensions.reduce((count, dimension) => count * dimension.length, 1);
}

/** The byte offset of a word, counted in row-major order. */
export function wordOffset(dimensions: Dimension[], word: number): number {
  let offset = 0;
  for (let at = dimensions.length - 1; at >= 0; at--) {
    offset += (word % dimensions[at].length) * dimensions[at].stride;
    word = Math.floor(word / dimensions[at].length);
  }
  return offset;
}

/** A word's index in each dimension. */
export function indicesOf(dimensions: Dimension[], word: number): number[] {
  return dimensions.map(({ length }, at) => Math.floor(word / wordCount(dimensions.slice(at + 1))) % length);
}
