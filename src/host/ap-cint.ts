// Gives the types of ap_cint.h the arithmetic of C. They are `_BitInt` types, which clang never promotes, so
// 31 × 2047 would wrap at 11 bits. This finds each operand in clang's syntax tree and writes its promotion into
// the preprocessed text. It only adds to lines, so line numbers, markers and pragmas stay where they were.

import { compilerFlags } from './compiler-flags.js';
import { requireProgram, run } from './programs.js';

/** ap_cint.h holds this, so that a file cannot be compiled without passing through here. */
const guard = /_Static_assert\(0, "The types of ap_cint\.h need[^"]*"\);/;

const oneBitDeclaration = 'signed _BitInt(2) int1;';
const oneBitType = 'enum __hlsh_int1';

interface NodeType {
  qualType: string;
  desugaredQualType?: string;
}

interface Place {
  offset?: number;
  tokLen?: number;
  /** In place of the others when the token comes from a macro whose definition was kept in the text. */
  expansionLoc?: Place;
}

interface SyntaxNode {
  kind?: string;
  range?: { begin: Place; end: Place };
  type?: NodeType;
  opcode?: string;
  castKind?: string;
  name?: string;
  isPostfix?: boolean;
  isBitfield?: boolean;
  id?: string;
  referencedDecl?: { name?: string };
  referencedMemberDecl?: string;
  array_filler?: SyntaxNode[];
  inner?: SyntaxNode[];
}

interface Edit {
  start: number;
  end: number;
  text: string;
  /** Orders the edits at one place: closings from the inside out, then openings from the outside in. */
  rank: number;
}

/** Any other source comes back unchanged. `flags` are those that the file will be compiled with. */
export async function prepareCSource(
  preprocessed: string,
  flags: string[],
  signal?: AbortSignal,
): Promise<string> {
  if (!preprocessed.includes(oneBitType) || !guard.test(preprocessed)) return preprocessed;
  const source = withoutUnused(foldStrings(preprocessed.replace(guard, '')));
  const rewriter = new Rewriter(source);
  rewriter.visitAll(await syntaxTree(source, flags, signal));
  return rewriter.result();
}

const headerDeclarations =
  /typedef (?:un)?signed _BitInt\(\d+\) (u?int\d+);|^extern [\w *]*?\b(\w+) \([^;{#]*;/gm;

/** The header's 2,048 types and the prototypes of stdio.h would be nearly all of the syntax tree. */
function withoutUnused(source: string): string {
  const [seen, repeated] = [new Set<string>(), new Set(['int1'])];
  for (const word of source.match(/[a-z_]\w*/gi) ?? []) (seen.has(word) ? repeated : seen).add(word);
  return source.replace(headerDeclarations, (whole, type?: string, name?: string) =>
    repeated.has(type ?? name!) || (name && /constructor|alias|ifunc|\) *,/.test(whole))
      ? whole
      : whole.replace(/.+/g, ''),
  );
}

/** Turns `apint_string2bits` of a literal into a constant. One with a bad digit is left to fail when it runs. */
function foldStrings(source: string): string {
  const call =
    /__hlsh_string_to_bits\(((?:\s|# \d+ "[^\n]*\n)*)"([-+]?)(\w+)"((?:\s|# \d+ "[^\n]*\n)*), (\d+)\)/g;
  const prefixes: Record<string, string> = { 2: '0b', 8: '0o', 10: '', 16: '0x' };
  return source.replace(
    call,
    (whole, before: string, sign: string, digits: string, after: string, radix: string) => {
      const prefix = prefixes[radix];
      const bare = prefix && digits.toLowerCase().startsWith(prefix) ? digits.slice(2) : digits;
      if (!bare || ![...bare].every((digit) => parseInt(digit, 36) < Number(radix))) return whole;
      return `(${before}__extension__ ${sign}(__hlsh_widest)0x${BigInt(prefix + bare).toString(16)}uwb${after})`;
    },
  );
}

async function syntaxTree(source: string, flags: string[], signal?: AbortSignal): Promise<SyntaxNode> {
  // Both changes keep every offset. int1 gets a type of its own, so that conversions to it can be seen.
  const input = source
    .replace(oneBitDeclaration, `${oneBitType} int1;`.padEnd(oneBitDeclaration.length))
    .replace(/[\u0080-\uffff]/g, '_');
  const language = compilerFlags('c', flags).filter((flag) => /^(-std=|-f|-m|-Wno-|--target=)/.test(flag));
  const dump = [
    '-w',
    '-ferror-limit=0',
    '-fsyntax-only',
    '-Xclang',
    '-ast-dump=json',
    '-x',
    'cpp-output',
    '-',
  ];
  const result = await run(requireProgram('clang'), [...language, ...dump], { input, signal });
  // A source with errors still has a tree. Reporting them is left to the compilation that follows.
  if (result.stdout.length === 0) throw new Error(`clang gave no syntax tree: ${result.stderr}`);
  return JSON.parse(result.stdout.toString('latin1')) as SyntaxNode;
}

function typeName(node: SyntaxNode): string {
  const name = node.type?.desugaredQualType ?? node.type?.qualType ?? '';
  return name.replace(/\b(const|volatile) /g, '');
}

/** Undefined unless the node has one of the types of ap_cint.h. */
function widthOf(node: SyntaxNode): number | undefined {
  const name = typeName(node);
  if (name === oneBitType) return 1;
  const match = /^(?:unsigned )?_BitInt\((\d+)\)$/.exec(name);
  return match ? Number(match[1]) : undefined;
}

function withoutConversions(node: SyntaxNode): SyntaxNode {
  const converted = node.kind === 'ImplicitCastExpr' && /^Integral/.test(node.castKind ?? '');
  // What is converted to int1 is first reduced to one bit, and then counts as an int1.
  return converted && typeName(node) !== oneBitType && node.inner ? withoutConversions(node.inner[0]) : node;
}

function withoutWrappers(node: SyntaxNode): SyntaxNode {
  const wrapped = node.kind === 'ParenExpr' || node.kind === 'ImplicitCastExpr';
  return wrapped && node.inner ? withoutWrappers(node.inner[0]) : node;
}

/** Adding a zero promotes, and unlike a cast can never narrow an operand that has grown by inner promotions. */
function zeroFor(width: number | undefined): string {
  return width === undefined || width > 64 ? '' : width > 32 ? '0L+' : '0+';
}

const oneBitOpening = '(-(int)(1&(long)(';
const oneBitClosing = ')))';

class Rewriter {
  private readonly edits: Edit[] = [];
  private readonly bitFields = new Set<string | undefined>();
  private readonly seen = new Set<string | undefined>();
  private depth = 0;

  constructor(private readonly source: string) {}

  visitAll(root: SyntaxNode): void {
    const pending = [{ node: root, depth: 0, inFunction: false }];
    for (let next = pending.pop(); next; next = pending.pop()) {
      const { node, depth } = next;
      // The tree shows a shared subexpression once for each use.
      if (this.seen.has(node.id)) continue;
      this.seen.add(node.id);
      this.depth = depth;
      this.visit(node, next.inFunction);
      const inFunction = next.inFunction || node.kind === 'CompoundStmt';
      const children = node.inner ?? node.array_filler ?? [];
      for (const child of children.toReversed()) pending.push({ node: child, depth: depth + 1, inFunction });
    }
  }

  result(): string {
    const pieces: string[] = [];
    let position = 0;
    for (const edit of this.edits.sort((a, b) => a.start - b.start || a.rank - b.rank)) {
      pieces.push(this.source.slice(position, edit.start), edit.text);
      position = edit.end;
    }
    return pieces.join('') + this.source.slice(position);
  }

  private visit(node: SyntaxNode, inFunction: boolean): void {
    const [first, second, third] = node.inner ?? [];
    switch (node.kind) {
      case 'FieldDecl':
        if (node.isBitfield) this.bitFields.add(node.id);
        return;
      case 'ImplicitCastExpr':
      case 'CStyleCastExpr':
        if (typeName(node) === oneBitType && typeName(first) !== oneBitType) {
          this.surround(first, oneBitOpening, oneBitClosing);
        }
        return;
      case 'BinaryOperator':
        if (['=', ',', '&&', '||'].includes(node.opcode ?? '')) return;
        if (inFunction && this.shiftsBothWays(node)) return this.rewriteShift(node, first, second);
        return this.promote(first, second);
      case 'CompoundAssignOperator':
        return this.rewriteCompound(node, first, second);
      case 'UnaryOperator':
        if (['+', '-', '~'].includes(node.opcode ?? '')) return this.promote(first);
        if (['++', '--'].includes(node.opcode ?? '') && typeName(first) === oneBitType)
          this.rewriteToggle(node, first);
        return;
      case 'ConditionalOperator':
        return this.promote(second, third);
      // `a ?: b`, whose two middle children only stand for `a`.
      case 'BinaryConditionalOperator':
        return this.promote(first, ...(node.inner?.slice(-1) ?? []));
      case 'SwitchStmt':
        return this.promote(first);
      case 'CallExpr':
        return this.promoteArguments(first, node.inner?.slice(1) ?? []);
      default:
        return;
    }
  }

  private promote(...operands: SyntaxNode[]): void {
    for (const operand of operands) {
      const zero = zeroFor(widthOf(withoutConversions(operand)));
      if (zero) this.surround(operand, `(${zero}(`, '))');
    }
  }

  /** An argument is promoted where no parameter gives it a type; where one does, promoting changes nothing. */
  private promoteArguments(callee: SyntaxNode, operands: SyntaxNode[]): void {
    const name = withoutWrappers(callee).referencedDecl?.name ?? '';
    if (name.startsWith('__builtin_') && !name.includes('printf')) return;
    this.promote(...operands);
    if (!/printf(_chk)?$/.test(name)) return;
    // printf shows the low bits of a wider value.
    for (const operand of operands) {
      if ((widthOf(operand) ?? 0) > 64) this.surround(operand, '(long)(', ')');
    }
  }

  /** A negative intN as the amount shifts the other way. */
  private shiftsBothWays(node: SyntaxNode): boolean {
    const amount = node.inner?.[1];
    if (!amount || !/^(<<|>>)/.test(node.opcode ?? '')) return false;
    const written = withoutConversions(amount);
    return widthOf(written) !== undefined && !typeName(written).startsWith('unsigned');
  }

  private shiftOf(value: string, symbol: string, bothWays: boolean): string {
    const forward = `${value} ${symbol} __right`;
    return bothWays
      ? `__right < 0 ? ${value} ${symbol === '<<' ? '>>' : '<<'} -__right : ${forward}`
      : forward;
  }

  private rewriteShift(node: SyntaxNode, left: SyntaxNode, right: SyntaxNode): void {
    const shift = this.shiftOf('__left', node.opcode ?? '', true);
    const opening = `({ __auto_type __left = ${zeroFor(widthOf(withoutConversions(left)))}(`;
    this.surround(node, opening, `); ${shift}; })`);
    this.replaceOperator(node, left, right, '); __auto_type __right = 0+(');
  }

  private rewriteCompound(node: SyntaxNode, left: SyntaxNode, right: SyntaxNode): void {
    const symbol = (node.opcode ?? '').slice(0, -1);
    const width = widthOf(left);
    const isOneBit = typeName(left) === oneBitType;
    const bothWays = this.shiftsBothWays(node);
    // The low bits of a sum, a product or a bitwise result do not depend on the width it is computed in.
    const widthMatters = zeroFor(width) !== '' && ['/', '%', '<<', '>>'].includes(symbol);
    const target = withoutWrappers(left);
    if (!(isOneBit || bothWays || widthMatters) || this.bitFields.has(target.referencedMemberDecl ?? '')) {
      return this.promote(right);
    }

    // A variable is named again, as it may be `register`; any other target is evaluated once, by its address.
    const variable = target.kind === 'DeclRefExpr' ? target.referencedDecl?.name : undefined;
    const place = variable ?? '*__place';
    const value = this.shiftOf(`(${zeroFor(width)}${place})`, symbol, bothWays);
    const stored = isOneBit ? oneBitOpening + value + oneBitClosing : value;
    const opening = variable ? '({ (void)sizeof(' : '({ __auto_type __place = &(';
    this.surround(node, opening, `); ${place} = ${stored}; })`);
    this.replaceOperator(
      node,
      left,
      right,
      `); __auto_type __right = ${zeroFor(widthOf(withoutConversions(right)))}(`,
    );
  }

  /** Stepping a single bit either way inverts it. */
  private rewriteToggle(node: SyntaxNode, operand: SyntaxNode): void {
    const span = spanOf(node);
    if (!span) return;
    const start = node.isPostfix ? span.end - 2 : span.start;
    this.edits.push({ start, end: start + 2, text: '', rank: Number.MAX_SAFE_INTEGER });
    this.surround(operand, node.isPostfix ? '(~((' : '(((', ') ^= -1))');
  }

  private replaceOperator(node: SyntaxNode, left: SyntaxNode, right: SyntaxNode, text: string): void {
    const from = spanOf(left)?.end;
    const to = spanOf(right)?.start;
    if (from === undefined || to === undefined || !node.opcode) return;
    // Line markers may stand between the operands, and their file names may hold any character.
    const gap = this.source.slice(from, to).replace(/\n#[^\n]*/g, (marker) => ' '.repeat(marker.length));
    const start = from + gap.indexOf(node.opcode);
    this.edits.push({ start, end: start + node.opcode.length, text, rank: 0 });
  }

  private surround(node: SyntaxNode, opening: string, closing: string): void {
    const span = spanOf(node);
    if (!span) return;
    const rank = this.depth + 1;
    this.edits.push({ start: span.start, end: span.start, text: opening, rank });
    this.edits.push({ start: span.end, end: span.end, text: closing, rank: -rank });
  }
}

function spanOf(node: SyntaxNode): { start: number; end: number } | undefined {
  const [first, last] = [node.range?.begin, node.range?.end].map((place) => place?.expansionLoc ?? place);
  if (first?.offset === undefined || last?.offset === undefined) return undefined;
  return { start: first.offset, end: last.offset + (last.tokLen ?? 0) };
}
