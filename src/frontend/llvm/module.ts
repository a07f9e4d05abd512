// One file of LLVM text. It is indexed by line, and a function or global is parsed when first needed.

import { LineParser, nameOf } from './line-parser.js';
import { Metadata, type MetadataNode } from './metadata.js';
import {
  type Block,
  type FormalParameter,
  type FunctionDefinition,
  type GlobalDefinition,
  MalformedLlvm,
} from './syntax.js';
import type { Type } from './types.js';

export type Linkage = 'local' | 'weak' | 'strong' | 'declared';

export interface LlvmSymbol {
  name: string;
  isFunction: boolean;
  linkage: Linkage;
  line: number;
}

const symbolName = /@(?:"[^"]*"|[-\w.$]+)/;

function linkageOf(words: string): Linkage {
  if (/\b(internal|private|appending)\b/.test(words)) return 'local';
  if (/\b(external|extern_weak)\b/.test(words)) return 'declared';
  return /\b(linkonce|weak|common|available_externally)/.test(words) ? 'weak' : 'strong';
}

export class LlvmModule {
  readonly metadata = new Metadata();
  readonly symbols = new Map<string, LlvmSymbol>();
  private readonly lines: string[];
  private readonly typeLines = new Map<string, string>();
  private readonly types = new Map<string, Type | undefined>();

  constructor(readonly text: string) {
    this.lines = text.split('\n');
    this.lines.forEach((content, line) => {
      if (content[0] === '!') this.metadata.define(content);
      else if (content[0] === '%') {
        const at = content.indexOf(' = type ');
        this.typeLines.set(nameOf(content.slice(0, at)), content.slice(at + ' = type '.length));
      } else if (content[0] === '@' || content.startsWith('define ')) {
        const found = symbolName.exec(content);
        if (!found) return;
        const isFunction = content[0] !== '@';
        const rest = isFunction ? content.slice(0, found.index) : content.slice(found[0].length);
        const words = isFunction ? rest : rest.slice(0, rest.search(/\b(global|constant|alias)\b/));
        this.symbols.set(nameOf(found[0]), {
          name: nameOf(found[0]),
          isFunction,
          linkage: linkageOf(words),
          line,
        });
      }
    });
  }

  private parser(line: string): LineParser {
    return new LineParser(line, (name) => {
      let type = this.types.get(name);
      if (type) return type;
      if (this.types.has(name)) throw new MalformedLlvm(`the type ${name} holds itself in LLVM text`);
      this.types.set(name, undefined);
      this.types.set(name, (type = this.parser(this.typeLines.get(name) ?? 'opaque').type()));
      return type;
    });
  }

  /** A function's `DISubprogram`, or a global's `DIGlobalVariable`. */
  debugInformation(symbol: LlvmSymbol): MetadataNode | undefined {
    const id = /!dbg !(\d+)/.exec(this.lines[symbol.line].slice(-80))?.[1];
    const node = this.metadata.node(id === undefined ? undefined : Number(id));
    return symbol.isFunction ? node : node?.node('var');
  }

  /** The symbol that an alias stands for. */
  aliasOf({ line }: LlvmSymbol): string | undefined {
    const target = /^@(?:"[^"]*"|\S+) = [a-z_ ]*\balias .* (@\S+)$/.exec(this.lines[line]);
    return target ? nameOf(target[1]) : undefined;
  }

  global({ name, line, linkage }: LlvmSymbol): GlobalDefinition {
    const parser = this.parser(this.lines[line]);
    let keyword = '';
    while (!['global', 'constant'].includes(keyword)) keyword = parser.take();
    const type = parser.type();
    const initializer = linkage === 'declared' ? undefined : parser.value(type);
    return { symbol: name, type, constant: keyword === 'constant', initializer };
  }

  private signature(line: string): Pick<FunctionDefinition, 'returns' | 'parameters' | 'subprogram'> {
    const parser = this.parser(line);
    while (!parser.atType()) parser.skipAttribute();
    const returns = parser.type();
    parser.take();
    parser.expect('(');
    const parameters = parser.list(')', (): FormalParameter[] => {
      if (parser.accept('...')) return [];
      const parameter: FormalParameter = { name: '', type: parser.type() };
      while (parser.peek()[0] !== '%') {
        const role = parser.accept('byval') ? 'byValue' : parser.accept('sret') ? 'result' : undefined;
        if (!role) parser.skipAttribute();
        else {
          parser.expect('(');
          parameter[role] = parser.type();
          parser.expect(')');
        }
      }
      return [{ ...parameter, name: nameOf(parser.take()) }];
    });
    return { returns, parameters: parameters.flat(), subprogram: parser.attachment('!dbg') };
  }

  function({ name, line: first }: LlvmSymbol): FunctionDefinition {
    const signature = this.signature(this.lines[first]);
    const unnamed = signature.parameters.filter((parameter) => /^\d+$/.test(parameter.name)).length;
    const blocks: Block[] = [];
    const variables = new Map<string, number>();
    const lineAt = (at: number): string => {
      if (at >= this.lines.length) throw new MalformedLlvm(`the function ${name} has no end in LLVM text`);
      return this.lines[at];
    };
    for (let at = first + 1; lineAt(at) !== '}'; at++) {
      let line = this.lines[at];
      if (line === '' || line.startsWith('    #dbg_')) {
        const declared = /#dbg_declare\(ptr (%"[^"]*"|%[^,]+), !(\d+), !DIExpression\(\)/.exec(line);
        if (declared) variables.set(nameOf(declared[1]), Number(declared[2]));
      } else if (line[0] !== ' ') {
        blocks.push({ name: nameOf(`%${/^("[^"]*"|[^:]*)/.exec(line)?.[1]}`), instructions: [] });
      } else {
        if (line.startsWith('  switch ')) while (!this.lines[at].startsWith('  ]')) line += lineAt(++at);
        if (blocks.length === 0) blocks.push({ name: String(unnamed), instructions: [] });
        blocks[blocks.length - 1].instructions.push(this.parser(line).instruction());
      }
    }
    return { symbol: name, ...signature, blocks, variables };
  }
}
