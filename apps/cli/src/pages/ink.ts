import {
  type GlyphRun,
  glyphMatrix,
  type Matrix,
  Path,
  type Rect,
  type Surface,
} from '@emquad/core';
import type { Page } from '@emquad/flow';

/**
 * The box around a page's glyphs, which can reach out of their lines: swashes, stacked accents.
 * All else that flow draws stays within its block.
 */
export function glyphInk(page: Page): Rect {
  const corners = new Path();
  // The path being traced under each transform in force, from the outermost in.
  const groups: { path: Path; matrix?: Matrix }[] = [{ path: corners }];
  const saved: number[] = [];
  const closeGroups = (count: number): void => {
    for (; groups.length > count; groups.length--) {
      const { path, matrix } = groups[groups.length - 1];
      groups[groups.length - 2].path.addPath(path, matrix);
    }
  };
  const ignore = (): void => {};
  const surface: Surface = {
    width: page.width,
    height: page.height,
    drawGlyphs(run, x, y) {
      const ink = runInk(run);
      if (ink.height === 0) return;
      groups[groups.length - 1].path.rect(x + ink.x, y + ink.y, ink.width, ink.height);
    },
    transform: (matrix) => groups.push({ path: new Path(), matrix }),
    save: () => saved.push(groups.length),
    restore: () => closeGroups(saved.pop() ?? 1),
    fillPath: ignore,
    strokePath: ignore,
    drawImage: ignore,
    clip: ignore,
    link: ignore,
  };
  page.draw(surface);
  closeGroups(1);
  return corners.bounds();
}

function runInk(run: GlyphRun): Rect {
  const [a, b, c, d] = glyphMatrix(run);
  const boxes = new Path();
  for (const [index, glyph] of run.glyphs.entries()) {
    const { x, y, width, height } = run.typeface.bounds(glyph);
    const origin = [
      run.x + run.positions[2 * index],
      run.y + run.positions[2 * index + 1],
    ] as const;
    if (height > 0) boxes.addPath(new Path().rect(x, y, width, height), [a, b, c, d, ...origin]);
  }
  const { x, y, width, height } = boxes.bounds();
  const spread = boxes.isEmpty ? 0 : run.embolden;
  return { x: x - spread / 2, y: y - spread / 2, width: width + spread, height: height + spread };
}
