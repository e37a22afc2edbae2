import { NAME_CHAR, NAME_START_CHAR } from 'xmlchars/xml/1.0/ed5.js';
import { NC_NAME_RE } from 'xmlchars/xmlns/1.0/ed3.js';
import { unitAt } from '../simd/code-units.ts';
import { SaxlineError } from './errors.ts';
import { replaceEach } from './long-text.ts';

/** Regular expression source, for the `u` flag. */
export const NAME_PATTERN = `[${NAME_START_CHAR}][${NAME_CHAR}]*`;
export const NAME_TOKEN_PATTERN = `[${NAME_CHAR}]+`;

/** Matches a character that XML 1.0 cannot hold, even as a reference. */
export const NON_XML_CHARACTER = /[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/u;

export function isUnprefixedName(name: string): boolean {
  return NC_NAME_RE.test(name);
}

export function isQualifiedName(name: string): boolean {
  const colon = name.indexOf(':');
  return isUnprefixedName(name.slice(colon + 1)) && (colon < 0 || isUnprefixedName(name.slice(0, colon)));
}

export function isWhitespace(text: string): boolean {
  for (let index = 0; index < text.length; index++) {
    const unit = unitAt(text, index);
    if (unit !== 0x20 && unit !== 0x0a && unit !== 0x09 && unit !== 0x0d) return false;
  }
  return true;
}

export function codePointName(character: string): string {
  return `U+${(character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0')}`;
}

export function assertXmlCharacters(text: string): void {
  const found = NON_XML_CHARACTER.exec(text);
  if (found) {
    throw new SaxlineError(
      'transform-failed',
      `The result would hold ${codePointName(found[0])}, a character that XML cannot represent. Remove it from the text.`,
    );
  }
}

const references: Record<string, string> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&#39;',
  '\t': '&#9;',
  '\n': '&#10;',
  '\r': '&#13;',
};
const toReference = (character: string) => references[character] ?? character;

export function escapeText(text: string): string {
  if (!/[^\t\n -%'-;=?-\ud7ff]/.test(text)) return text;
  assertXmlCharacters(text);
  return replaceEach(text, /[&<>\r]/g, toReference);
}

export function escapeAttribute(value: string, quote: '"' | "'" = '"'): string {
  if (!/[^ !#-%(-;=-\ud7ff]/.test(value)) return value;
  assertXmlCharacters(value);
  return replaceEach(value, quote === '"' ? /[&<"\t\n\r]/g : /[&<'\t\n\r]/g, toReference);
}

/** A section cannot hold `]]>`, so one that would is split there. */
export function cdataSection(text: string): string {
  assertXmlCharacters(text);
  return `<![CDATA[${text.replaceAll(']]>', ']]]]><![CDATA[>')}]]>`;
}
