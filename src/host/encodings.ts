// Text files as editors save them. Nothing in a file says which legacy encoding it is in, so that is
// guessed. What matters most is to know the double-byte ones, whose second bytes may be `\`, `{` or `[`.

import { isUtf8 } from 'node:buffer';
import { readFileSync } from 'node:fs';

/** `western` is UTF-8 where the bytes allow, and Latin-1 where they do not. */
export type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'shift_jis' | 'gbk' | 'western';

const utf8Sequence = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}/g;

/** An accented letter and the next can pass for one wide character, but then that stands inside a word. */
const wideText = /(?<![A-Za-z\P{ASCII}])\P{ASCII}+(?![A-Za-z\P{ASCII}])|\P{ASCII}{3}/u;

/** What Chinese text becomes when it is read as Japanese: half-width kana, and unassigned codes. */
const unlikelyJapanese = /[\uff61-\uff9f\ue000-\uf8ff]/;

function utf16Of(bytes: Buffer): Encoding | undefined {
  if (bytes.length < 2 || bytes.length % 2 !== 0) return undefined;
  // With no byte-order mark, the first character of a script or source is still ASCII.
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf-16le';
  return (first === 0xfe && second === 0xff) || (first === 0 && second !== 0) ? 'utf-16be' : undefined;
}

function asWideText(bytes: Buffer, encoding: Encoding): string | undefined {
  try {
    const text = new TextDecoder(encoding, { fatal: true }).decode(bytes);
    return wideText.test(text) ? text : undefined;
  } catch {
    return undefined;
  }
}

export function encodingOf(bytes: Buffer): Encoding {
  const wide = utf16Of(bytes);
  if (wide) return wide;
  if (isUtf8(bytes)) return 'utf-8';
  const japanese = asWideText(bytes, 'shift_jis');
  if (japanese !== undefined && !unlikelyJapanese.test(japanese)) return 'shift_jis';
  if (asWideText(bytes, 'gbk') !== undefined) return 'gbk';
  return japanese === undefined ? 'western' : 'shift_jis';
}

/** Without its byte-order mark. */
export function decodeText(bytes: Buffer): string {
  const encoding = encodingOf(bytes);
  if (encoding !== 'utf-8' && encoding !== 'western') return new TextDecoder(encoding).decode(bytes);
  const text =
    encoding === 'utf-8'
      ? bytes.toString()
      : bytes.toString('latin1').replace(utf8Sequence, (each) => Buffer.from(each, 'latin1').toString());
  return text.replace(/^\uFEFF/, '');
}

export function readText(path: string): string {
  return decodeText(readFileSync(path));
}
