import { EmquadError } from '@emquad/core';
import { SvgSurface } from '@emquad/svg';
import { element } from './dom.ts';
import { MARGIN, PNG_DPI, paint, sheetSize } from './sheet.ts';
import type { Proof } from './typesetter.ts';

const ENCODERS = {
  async pdf(proof: Proof): Promise<Blob> {
    // The largest part of the code, so only those who want a PDF fetch it.
    const { PdfDocument } = await import('@emquad/pdf');
    const pdf = await PdfDocument.create();
    proof.layout.draw(pdf.addPage(sheetSize(proof)), MARGIN, MARGIN);
    return new Blob([new Uint8Array(await pdf.save())], { type: 'application/pdf' });
  },

  async png(proof: Proof): Promise<Blob> {
    const canvas = element('canvas', {});
    paint(canvas, proof, PNG_DPI);
    const blob = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve));
    if (blob) return blob;
    const size = `${canvas.width} × ${canvas.height} pixels`;
    throw new EmquadError('limit-exceeded', `This browser cannot draw ${size}; use a smaller box`);
  },

  async svg(proof: Proof): Promise<Blob> {
    const svg = new SvgSurface({ ...sheetSize(proof), background: 'white' });
    proof.layout.draw(svg, MARGIN, MARGIN);
    return new Blob([svg.toString()], { type: 'image/svg+xml' });
  },
};

export const FORMATS = ['pdf', 'png', 'svg'] as const;

/** Hands the sheet to the browser as a file to save. */
export async function download(format: (typeof FORMATS)[number], proof: Proof): Promise<void> {
  const href = URL.createObjectURL(await ENCODERS[format](proof));
  element('a', { href, download: `emquad.${format}` }).click();
  // Nothing tells when the browser has read it.
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
