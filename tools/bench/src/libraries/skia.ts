import { createRequire } from 'node:module';
import type { CanvasKit, ParagraphBuilder, Paragraph as SkiaParagraph } from 'canvaskit-wasm';
import { BITMAP, COLUMN, type Library } from '../library.ts';
import type { Corpus, Paragraph } from '../texts.ts';

export async function load({ fonts, direction }: Corpus): Promise<Library> {
  const kit: CanvasKit = await createRequire(import.meta.url)('canvaskit-wasm')();
  const provider = kit.TypefaceFontProvider.Make();
  for (const [face, bytes] of fonts.entries()) provider.registerFont(bytes, `Face${face}`);
  // One collection for all paragraphs, so that they share Skia's caches.
  const collection = kit.FontCollection.Make();
  collection.setDefaultFontManager(provider);

  const builderFor = ({
    size,
    lineHeight,
  }: typeof COLUMN): ((spans: Paragraph) => SkiaParagraph) => {
    const styles = fonts.map((_, face) => ({
      color: kit.BLACK,
      fontFamilies: [`Face${face}`],
      fontSize: size,
      heightMultiplier: lineHeight / size,
    }));
    const spanStyles = styles.map((style) => new kit.TextStyle({ ...style }));
    const builder: ParagraphBuilder = kit.ParagraphBuilder.MakeFromFontCollection(
      new kit.ParagraphStyle({
        textStyle: styles[0],
        textDirection: direction === 'rtl' ? kit.TextDirection.RTL : kit.TextDirection.LTR,
        applyRoundingHack: false,
      }),
      collection,
    );
    return (spans) => {
      builder.reset();
      for (const { text, face } of spans) {
        if (face > 0) builder.pushStyle(spanStyles[face]);
        builder.addText(text);
        if (face > 0) builder.pop();
      }
      return builder.build();
    };
  };
  const build = builderFor(COLUMN);

  // Skia has one call for measuring and placing. Its glyphs are not copied out to JavaScript.
  const countLines = (paragraph: SkiaParagraph, width: number): number => {
    paragraph.layout(width);
    return paragraph.getNumberOfLines();
  };
  const layout = (spans: Paragraph, width: number): number => {
    const paragraph = build(spans);
    const lines = countLines(paragraph, width);
    paragraph.delete();
    return lines;
  };

  return {
    measure: layout,
    layout,

    prepare(spans) {
      const paragraph = build(spans);
      const layout = (width: number): number => countLines(paragraph, width);
      return { measure: layout, layout };
    },

    async openBitmap(lines) {
      const { width, height } = BITMAP;
      const text = lines.map(([line]) => line.text).join('\n');
      const paragraph = builderFor(BITMAP)([{ text, face: 0 }]);
      paragraph.layout(width);
      const pixels = kit.Malloc(Uint8Array, 4 * width * height);
      const format = {
        width,
        height,
        colorType: kit.ColorType.RGBA_8888,
        alphaType: kit.AlphaType.Premul,
        colorSpace: kit.ColorSpace.SRGB,
      };
      const surface = kit.MakeRasterDirectSurface(format, pixels, 4 * width);
      if (!surface) throw new Error('CanvasKit made no surface');
      const canvas = surface.getCanvas();
      const copy = new Uint8Array(4 * width * height);
      return () => {
        canvas.clear(kit.WHITE);
        canvas.drawParagraph(paragraph, 0, 0);
        surface.flush();
        copy.set(pixels.toTypedArray());
        return copy;
      };
    },
  };
}
