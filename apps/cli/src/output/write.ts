import { availableParallelism } from 'node:os';
import { setImmediate } from 'node:timers/promises';
import { EmquadError, type Surface } from '@emquad/core';
import type { Page } from '@emquad/flow';
import type { Context } from '../command.ts';
import { Failure, messageOf } from '../errors.ts';
import type { Reporter } from '../reporter.ts';
import { print } from '../terminal.ts';
import { writeFiles } from './files.ts';
import { PAGE_FIELD, STANDARD_OUTPUT, type Target } from './target.ts';

/** A heading, for a PDF's outline. */
export interface Bookmark {
  readonly title: string;
  readonly level: number;
  /** An index into the pages. */
  readonly page: number;
  readonly y: number;
}

/** What a subcommand has made. */
export interface Document {
  readonly pages: readonly Page[];
  readonly bookmarks?: readonly Bookmark[] | undefined;
  readonly title?: string | undefined;
  readonly language?: string | undefined;
}

export async function writeDocument(
  document: Document,
  target: Target,
  { terminal, reporter }: Context,
): Promise<void> {
  const { pages } = document;
  const { path, format } = target;
  if (path.includes(PAGE_FIELD)) return writePictures(pages, target, reporter);
  if (format !== 'pdf' && pages.length > 1) {
    throw new Failure(
      `There are ${pages.length} pages, and a picture holds one. ` +
        `Put ${PAGE_FIELD} in the output's name, as in -o 'page-${PAGE_FIELD}.${format}'`,
    );
  }
  const bytes = await (format === 'pdf'
    ? toPdf(document, target, reporter)
    : toPicture(pages[0], target, reporter));
  if (path === STANDARD_OUTPUT) await print(terminal, bytes);
  else await writeFiles(async (write) => write(path, bytes));
}

async function toPdf(
  { pages, bookmarks = [], title, language }: Document,
  { background }: Target,
  reporter: Reporter,
): Promise<Uint8Array> {
  const { PdfDocument } = await import('@emquad/pdf');
  const pdf = await PdfDocument.create();
  pdf.setMetadata({ title, language, creator: 'emquad' });
  for (const [index, page] of pages.entries()) {
    reporter.progress('Writing', index / pages.length);
    const surface = pdf.addPage(page);
    if (background) await paintGround(surface, background);
    page.draw(surface);
  }
  for (const { title, level, page, y } of bookmarks)
    pdf.getPage(page).bookmark(title, { level, y });
  reporter.refusedLinks(pdf.refusedLinks);
  return pdf.save();
}

async function paintGround(surface: Surface, color: string): Promise<void> {
  const { Graphics } = await import('@emquad/graphics');
  new Graphics(surface).fillRectangle(
    { x: 0, y: 0, width: surface.width, height: surface.height },
    color,
  );
}

async function toPicture(page: Page, target: Target, reporter: Reporter): Promise<Uint8Array> {
  const { format, dpi, quality, background = 'white' } = target;
  const options = { width: page.width, height: page.height, background };
  if (format === 'png' || format === 'jpeg' || format === 'webp') {
    const { RasterSurface } = await import('@emquad/raster');
    try {
      const bitmap = new RasterSurface({ ...options, dpi });
      page.draw(bitmap);
      return bitmap.encode(format, { quality });
    } catch (error) {
      if (!(error instanceof EmquadError) || error.code !== 'limit-exceeded') throw error;
      throw new Failure(
        `${messageOf(error)} (lower --dpi, or put ${PAGE_FIELD} in the output's name)`,
      );
    }
  }
  const { SvgSurface } = await import('@emquad/svg');
  const svg = new SvgSurface(options);
  page.draw(svg);
  reporter.refusedLinks(svg.refusedLinks);
  return Buffer.from(svg.toString());
}

/**
 * Compressing a bitmap takes several times as long as drawing it, and runs on other threads. So
 * this thread draws ahead, keeping one bitmap in hand for each core and one more.
 */
function writePictures(pages: readonly Page[], target: Target, reporter: Reporter): Promise<void> {
  const digits = String(pages.length).length;
  let next = 0;
  return writeFiles(async (write) => {
    const work = async (): Promise<void> => {
      try {
        while (next < pages.length) {
          const page = pages[next++];
          const path = target.path.replaceAll(PAGE_FIELD, String(next).padStart(digits, '0'));
          reporter.progress('Writing', next / pages.length);
          write(path, await toPicture(page, target, reporter));
          // Lets a signal be heard; an SVG is made without ever waiting.
          await setImmediate();
        }
      } finally {
        next = pages.length;
      }
    };
    // After a failure the others must finish too, or they would write after the clean-up.
    const lanes = await Promise.allSettled(
      Array.from({ length: availableParallelism() + 1 }, work),
    );
    for (const lane of lanes) if (lane.status === 'rejected') throw lane.reason;
  });
}
