import * as hb from 'harfbuzzjs';

/** A glyph as HarfBuzz alone places it, in points from the left of the run, y down. */
export interface ReferenceGlyph {
  readonly glyph: number;
  readonly cluster: number;
  readonly x: number;
  readonly y: number;
}

export interface ReferenceRun {
  readonly glyphs: readonly ReferenceGlyph[];
  readonly width: number;
}

/** Shapes whole strings through harfbuzzjs's own API, with no cache and none of emquad's code. */
export function referenceShaper(bytes: Uint8Array): (text: string, size: number) => ReferenceRun {
  const face = new hb.Face(new hb.Blob(Uint8Array.from(bytes).buffer));
  const font = new hb.Font(face);
  const buffer = new hb.Buffer();
  return (text, size) => {
    buffer.reset();
    buffer.setFlags(hb.BufferFlag.REMOVE_DEFAULT_IGNORABLES);
    buffer.addText(text);
    buffer.guessSegmentProperties();
    hb.shape(font, buffer);
    const scale = size / face.upem;
    const positions = buffer.getGlyphPositions();
    let pen = 0;
    const glyphs = buffer.getGlyphInfos().map(({ codepoint, cluster }, index) => {
      const { xAdvance, xOffset, yOffset } = positions[index];
      const x = (pen + xOffset) * scale;
      pen += xAdvance;
      return { glyph: codepoint, cluster, x, y: 0 - yOffset * scale };
    });
    return { glyphs, width: pen * scale };
  };
}
