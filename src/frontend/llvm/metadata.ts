// LLVM's metadata, parsed a node at a time on demand: most of it describes headers that go unused.

import { unescapeText } from './line-parser.js';

const field = /(\w+): ("[^"]*"|!\w+\([^)]*\)|[^,)]+)/g;

export class MetadataNode {
  /** `DILocation`, `DISubprogram` and so on; empty for a plain list. */
  readonly kind: string;
  private readonly fields = new Map<string, string>();

  constructor(
    private readonly body: string,
    private readonly metadata: Metadata,
  ) {
    this.kind = /^(?:distinct )?!(\w*)/.exec(body)?.[1] ?? '';
    if (this.kind) for (const [, name, value] of body.matchAll(field)) this.fields.set(name, value);
  }

  text(name: string): string | undefined {
    const value = this.fields.get(name);
    return value?.startsWith('"')
      ? Buffer.from(unescapeText(value.slice(1, -1)), 'latin1').toString()
      : value;
  }

  /** Also reads a typed constant such as `i32 12` or `i1 true`. */
  number(name: string): number | undefined {
    const value = this.fields.get(name)?.split(' ').at(-1);
    if (value === 'true' || value === 'false') return Number(value === 'true');
    return value === undefined || !/^-?\d/.test(value) ? undefined : Number(value);
  }

  node(name: string): MetadataNode | undefined {
    const value = this.fields.get(name);
    return value && /^!\d/.test(value) ? this.metadata.node(Number(value.slice(1))) : undefined;
  }

  /** The nodes of a list; `null` entries are kept as undefined. */
  items(): (MetadataNode | undefined)[] {
    return [...this.body.matchAll(/!(\d+)|null/g)].map(([, id]) =>
      id ? this.metadata.node(Number(id)) : undefined,
    );
  }

  list(name: string): MetadataNode[] {
    return (this.node(name)?.items() ?? []).filter((item) => item !== undefined);
  }
}

export class Metadata {
  private readonly lines: string[] = [];
  private readonly nodes = new Map<number, MetadataNode>();

  define(line: string): void {
    this.lines[parseInt(line.slice(1, 12))] = line;
  }

  node(id: number | undefined): MetadataNode | undefined {
    const line = id === undefined ? undefined : (this.lines[id] as string | undefined);
    if (id === undefined || line === undefined) return undefined;
    let node = this.nodes.get(id);
    if (!node) this.nodes.set(id, (node = new MetadataNode(line.slice(line.indexOf('=') + 2), this)));
    return node;
  }
}
