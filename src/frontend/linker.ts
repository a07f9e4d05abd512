// Joins the compiled files by symbol name, and makes a function or object of each symbol that is reached.

import { createFunction, createObject, type Func, type Program } from '../ir/ir.js';
import { scalarLayout } from '../ir/layout.js';
import type { DataObject } from '../ir/storage.js';
import { frontendMessages } from '../messages/catalogue/frontend.js';
import { limitMessages } from '../messages/catalogue/limits.js';
import { HlsError } from '../messages/message.js';
import type { CompiledFile } from './compile.js';
import { isLibrary, layoutOfVariable, positionOf } from './debug-information.js';
import { setInitialContents } from './initial-contents.js';
import type { LlvmSymbol } from './llvm/module.js';
import { sizeOf } from './llvm/types.js';
import type { OperatorLibrary } from './operator-library.js';

export interface Definition {
  file: CompiledFile;
  symbol: LlvmSymbol;
}

const strength = { declared: 0, weak: 1, strong: 2, local: 3 };

/** Of two variables that C files declare with no value, a linker keeps the larger. */
function prevails(later: Definition, earlier: Definition): boolean {
  const [own, other] = [later.symbol.linkage, earlier.symbol.linkage];
  if (own !== 'weak' || other !== 'weak' || later.symbol.isFunction || earlier.symbol.isFunction)
    return strength[own] > strength[other];
  const size = ({ file, symbol }: Definition): number =>
    file.module.aliasOf(symbol) === undefined ? sizeOf(file.module.global(symbol).type) : 0;
  return size(later) > size(earlier);
}

/** `ns::f<4>` gives `f`, and an operator or destructor a word. */
function identifierOf(name: string): string {
  const plain = /^operator\b/.test(name) ? 'operator_s' : name.replace(/<.*/, '');
  return plain.replace(/\W+/g, '_');
}

export class Linker {
  readonly program: Program;
  /** Functions that have been reached, and whose bodies are still to be translated. */
  readonly pending: { func: Func; definition: Definition }[] = [];
  /** The functions of the host's math.h that were reached, and whose hardware may round differently. */
  readonly approximated = new Set<string>();
  private readonly exported = new Map<string, Definition>();
  private readonly functions = new Map<LlvmSymbol, Func>();
  private readonly objects = new Map<LlvmSymbol, DataObject>();
  private readonly names = new Map<string, number>();

  constructor(
    readonly files: CompiledFile[],
    private readonly library: OperatorLibrary,
    private readonly mostBytes: number,
  ) {
    this.program = {
      top: createFunction(''),
      objects: [],
      sites: new Map(),
      constructors: [],
      ports: [],
      counter: { next: 1 },
    };
    for (const file of files) {
      for (const symbol of file.module.symbols.values())
        if (symbol.linkage !== 'local') this.export({ file, symbol });
    }
  }

  private export(definition: Definition): void {
    const { name, linkage } = definition.symbol;
    const other = this.exported.get(name);
    if (other?.symbol.linkage === 'strong' && linkage === 'strong') {
      const [first, second] = [other, definition].map(({ file, symbol }) =>
        file.module.debugInformation(symbol),
      );
      const shown = first?.text('name') ?? name;
      throw new HlsError(
        frontendMessages.definedTwice({ name: shown, first: positionOf(first), second: positionOf(second) }),
      );
    }
    if (!other || prevails(definition, other)) this.exported.set(name, definition);
  }

  /** What `name` means in `file`. */
  resolve(name: string, file: CompiledFile | undefined): Definition | undefined {
    const own = file?.module.symbols.get(name);
    const found =
      file && own?.linkage === 'local'
        ? { file, symbol: own }
        : (this.exported.get(name) ?? this.library.find(name));
    if (found === undefined && file && own) return { file, symbol: own };
    if (!found || found.symbol.isFunction || this.objects.has(found.symbol)) return found;
    const alias = found.file.module.aliasOf(found.symbol);
    return alias === undefined ? found : this.resolve(alias, found.file);
  }

  /** Whether the design defines the function itself, whatever the C library has of that name. */
  isUsersOwn(name: string, file: CompiledFile): boolean {
    const found = this.resolve(name, file);
    return found?.symbol.isFunction === true && !isLibrary(found.file.module.debugInformation(found.symbol));
  }

  functionOf(definition: Definition): Func {
    const { file, symbol } = definition;
    let func = this.functions.get(symbol);
    if (func) return func;
    const subprogram = file.module.debugInformation(symbol);
    const sourceName = subprogram?.text('name') || symbol.name;
    const base = identifierOf(sourceName).replace(/^__hlsh_/, '');
    const count = this.names.get(base) ?? 0;
    this.names.set(base, count + 1);
    func = createFunction(count === 0 ? base : `${base}_${count}`, sourceName);
    func.position = positionOf(subprogram);
    func.library = isLibrary(subprogram);
    func.operator = this.library.isOperator(symbol.name);
    this.functions.set(symbol, func);
    this.pending.push({ func, definition });
    return func;
  }

  /** The object at a symbol's address; a function has one too. */
  objectOf(definition: Definition): DataObject {
    const { file, symbol } = definition;
    const known = this.objects.get(symbol);
    if (known) return known;
    const object = createObject(this.program, {
      name: symbol.name,
      layout: scalarLayout(1),
      lifetime: 'code',
    });
    this.objects.set(symbol, object);
    if (symbol.isFunction) return Object.assign(object, { owner: this.functionOf(definition) });
    const { type, constant, initializer } = file.module.global(symbol);
    const variable = file.module.debugInformation(symbol);
    object.name = variable?.text('name') ?? symbol.name.replace(/^__const\..*\./, '');
    object.position = positionOf(variable);
    const scope = variable?.node('scope');
    object.declaredIn =
      scope?.kind === 'DISubprogram' ? scope.text('name')?.replace(/<.*/, '') : this.program.top.sourceName;
    object.layout = layoutOfVariable(variable, type);
    if (!initializer) {
      const passing = { kind: 'global' as const, symbol: symbol.name };
      return Object.assign(object, {
        lifetime: 'port',
        port: { passing, role: 'pointer', order: 1e6 + object.id },
      });
    }
    Object.assign(object, { lifetime: 'static', constant });
    if (variable && symbol.linkage !== 'local' && !symbol.name.startsWith('_ZZ')) object.symbol = symbol.name;
    const flag = symbol.name.replace(/^_Z/, '_ZGV');
    if (flag !== symbol.name && file.module.symbols.has(flag)) object.flag = flag;
    if (initializer.kind !== 'undefined' && !(initializer.kind === 'bits' && initializer.bits === 0n)) {
      const [{ name, position }, size, limit] = [object, sizeOf(type), this.mostBytes];
      if (size > limit) throw new HlsError(limitMessages.tooLarge({ name, position, size, limit }));
      setInitialContents(object, initializer, (target) => {
        const found = this.resolve(target, file);
        return found && this.objectOf(found);
      });
    }
    return object;
  }

  /** Reaches the functions that construct each file's globals. */
  addConstructors(): void {
    for (const file of this.files) {
      const list = file.module.symbols.get('llvm.global_ctors');
      const entries = list && file.module.global(list).initializer;
      for (const entry of entries?.kind === 'aggregate' ? entries.parts : []) {
        const target = entry.kind === 'aggregate' ? entry.parts[1] : undefined;
        const definition = target?.kind === 'global' ? this.resolve(target.name, file) : undefined;
        if (definition) this.program.constructors.push(this.functionOf(definition));
      }
    }
  }
}
