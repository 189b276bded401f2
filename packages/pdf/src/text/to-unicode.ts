import type { Code } from './font.ts';

/** A CMap may hold no more mappings in one block, and no more UTF-16 units in one mapping. */
const BLOCK = 100;
const LONGEST_TEXT = 256;

/** The CMap that tells a reader what each code copies as. */
export function toUnicode(codes: readonly Code[], codeBytes: number): string {
  const digits = 2 * codeBytes;
  const mappings = codes.flatMap(({ text }, code) =>
    text === '' ? [] : [`<${hex(code, digits)}><${utf16(text.slice(0, LONGEST_TEXT))}>\n`],
  );
  let blocks = '';
  for (let first = 0; first < mappings.length; first += BLOCK) {
    const block = mappings.slice(first, first + BLOCK);
    blocks += `${block.length} beginbfchar\n${block.join('')}endbfchar\n`;
  }
  return `/CIDInit /ProcSet findresource begin
12 dict begin
begincmap
/CIDSystemInfo << /Registry (Adobe) /Ordering (UCS) /Supplement 0 >> def
/CMapName /Adobe-Identity-UCS def
/CMapType 2 def
1 begincodespacerange
<${'0'.repeat(digits)}> <${'f'.repeat(digits)}>
endcodespacerange
${blocks}endcmap
CMapName currentdict /CMap defineresource pop
end
end
`;
}

/** Text as the digits of a hexadecimal string. */
export function utf16(text: string): string {
  const whole = text.replace(/\p{Surrogate}/gu, '\ufffd');
  let digits = '';
  for (let index = 0; index < whole.length; index++) digits += hex(whole.charCodeAt(index), 4);
  return digits;
}

export function hex(value: number, digits: number): string {
  return value.toString(16).toUpperCase().padStart(digits, '0');
}
