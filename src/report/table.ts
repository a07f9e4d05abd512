// The ruled tables of the text reports.

export interface Column {
  title: string;
  /** A heading above the title. Neighbours with the same one share it. */
  group?: string;
  align: 'left' | 'right' | 'centre';
  /** The least width of its cells. */
  width?: number;
}

export type Row = (string | number)[];

function centred(text: string, width: number): string {
  return text.padStart(Math.ceil((width + text.length) / 2)).padEnd(width);
}

/** Programs that read reports split cells at blanks, and expect none after a number. */
function aligned(text: string, width: number, align: Column['align']): string {
  if (align === 'centre') return centred(text, width);
  return align === 'left' ? text.padEnd(width) : text.padStart(width);
}

/** Each section of rows is followed by a rule. A table with no rows is `N/A`. */
export function table(columns: Column[], ...sections: Row[][]): string[] {
  if (sections[0].length === 0) return ['N/A'];
  const rows = sections.flat();
  const widths = columns.map(({ title, width = 0 }, at) =>
    rows.reduce(
      (widest, row) => Math.max(widest, String(row[at]).length + 2),
      Math.max(width, title.length + 1),
    ),
  );
  const groups: { text: string; first: number; count: number }[] = [];
  columns.forEach(({ group = '' }, at) => {
    if (group !== '' && group === groups.at(-1)?.text) groups.at(-1)!.count++;
    else groups.push({ text: group, first: at, count: 1 });
  });
  const span = (first: number, count: number): number =>
    widths.slice(first, first + count).reduce((sum, width) => sum + width, count - 1);
  for (const { text, first, count } of groups) {
    for (let at = 0; span(first, count) <= text.length; at++) widths[first + (at % count)]++;
  }

  const line = (cells: string[]): string => `|${cells.join('|')}|`;
  const rule = `+${widths.map((width) => '-'.repeat(width)).join('+')}+`;
  const headings = groups.map(({ text, first, count }) => centred(text, span(first, count)));
  return [
    rule,
    ...(columns.some((column) => column.group) ? [line(headings)] : []),
    line(columns.map(({ title }, at) => centred(title, widths[at]))),
    rule,
    ...sections.flatMap((section) => [
      ...section.map((row) =>
        line(row.map((cell, at) => aligned(String(cell), widths[at], columns[at].align))),
      ),
      rule,
    ]),
  ];
}
