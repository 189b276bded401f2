import { create, type Font, type FontCollection } from 'fontkit';

const SAMPLE_LENGTH = 60;
const INKLESS = /[\p{White_Space}\p{Cc}\p{Cs}\p{Default_Ignorable_Code_Point}\uffff]/u;

/** For each face of a file, characters from all over its character map, as fontkit reads it. */
export function samplesOf(bytes: Buffer): string[][] {
  const file: Font | FontCollection = create(bytes);
  return ('fonts' in file ? file.fonts : [file]).map(sampleOf);
}

function sampleOf(font: Font): string[] {
  const characters = font.characterSet
    .map((codePoint) => String.fromCodePoint(codePoint))
    .filter((character) => !INKLESS.test(character));
  const step = Math.ceil(characters.length / SAMPLE_LENGTH);
  return characters
    .filter((_, index) => index % step === 0)
    .filter((character) => font.hasGlyphForCodePoint(character.codePointAt(0) ?? 0));
}
