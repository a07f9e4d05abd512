// Cuts preprocessed C or C++ into tokens, skipping the system headers that hold no HLS pragma.

export interface Token {
  /** For a pragma, its whole line. */
  text: string;
  start: number;
  file: string;
  line: number;
  column: number;
}

const lineMarker = /^# (\d+) "((?:[^"\\]|\\.)*)"([ \d]*)$/gm;
const token =
  /\n|#[^\n]*|(?:u8|[uUL])?R"([^(\s]*)\([^]*?\)\1"|"(?:[^"\\\n]|\\.)*"|\d[\w.']*|'(?:[^'\\\n]|\\.)*'|[\w$\u0080-\uffff]+|::|->|\S/g;

export const hlsPragma = /^#\s*pragma\s+(?:HLS|AP)\b\s*(.*)$/im;

function unescapeFileName(name: string): string {
  const bytes = name.replace(/\\([0-7]{3}|.)/g, (_, code: string) =>
    code.length === 3 ? String.fromCharCode(parseInt(code, 8)) : code,
  );
  return Buffer.from(bytes, 'latin1').toString().replace(/^\.\//, '');
}

/** `source` holds one character for each byte, so that columns count as the compiler counts them. */
export function tokenize(source: string): Token[] {
  const markers = [...source.matchAll(lineMarker)];
  const stretches = markers.map((marker, at) => {
    const start = marker.index + marker[0].length + 1;
    const text = source.slice(start, markers[at + 1]?.index);
    return { start, text, line: Number(marker[1]), file: marker[2], system: marker[3].includes('3') };
  });
  const wanted = new Set(
    stretches.filter(({ system, text }) => !system || hlsPragma.test(text)).map(({ file }) => file),
  );
  const tokens: Token[] = [];
  for (const stretch of stretches) {
    if (!wanted.has(stretch.file) || stretch.file.startsWith('<')) continue;
    const file = unescapeFileName(stretch.file);
    let { line } = stretch;
    let lineStart = 0;
    for (const { 0: text, index } of stretch.text.matchAll(token)) {
      if (text === '\n') {
        line++;
        lineStart = index + 1;
      } else if (text[0] !== '#' || hlsPragma.test(text) || /^#\s*pragma\s+unroll\b/.test(text)) {
        tokens.push({ text, start: stretch.start + index, file, line, column: index - lineStart + 1 });
        // A raw string can span lines.
        if (text.includes('\n')) {
          line += text.split('\n').length - 1;
          lineStart = index + text.lastIndexOf('\n') + 1;
        }
      }
    }
  }
  return tokens;
}

export function isIdentifier(text: string | undefined): boolean {
  return text !== undefined && /^[A-Za-z_$\u0080-\uffff][^"]*$/.test(text);
}
