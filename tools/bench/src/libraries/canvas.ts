import { createCanvas, GlobalFonts } from '@napi-rs/canvas';
import { BITMAP, COLUMN, type Library } from '../library.ts';
import type { Corpus } from '../texts.ts';

export function load(corpus: Corpus): Library {
  const [family] = registerFonts(corpus);
  const ruler = createCanvas(1, 1).getContext('2d');
  ruler.font = `${COLUMN.size}px ${family}`;
  return {
    width: ([{ text }]) => ruler.measureText(text).width,

    async openBitmap(lines) {
      const { width, height, size, lineHeight } = BITMAP;
      const canvas = createCanvas(width, height);
      const context = canvas.getContext('2d');
      context.font = `${size}px ${family}`;
      return () => {
        context.fillStyle = 'white';
        context.fillRect(0, 0, width, height);
        context.fillStyle = 'black';
        for (const [index, [{ text }]] of lines.entries()) {
          context.fillText(text, 0, size + index * lineHeight);
        }
        // Faster than getImageData, and like it carries out the drawing that was put off.
        return canvas.data();
      };
    },
  };
}

/** Gives each font a family name that no installed font has. */
export function registerFonts({ fonts }: Corpus): string[] {
  return fonts.map((bytes, face) => {
    if (!GlobalFonts.register(bytes, `Face${face}`)) throw new Error('The canvas refused a font');
    return `Face${face}`;
  });
}
