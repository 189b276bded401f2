/** A file of these objects, numbered from 1. The first is the catalog. */
export function fileOf(objects: readonly string[]): Buffer {
  let text = '%PDF-1.7\n';
  let table = `xref\n0 ${objects.length + 1}\n0000000000 65535 f \n`;
  objects.forEach((object, index) => {
    table += `${String(text.length).padStart(10, '0')} 00000 n \n`;
    text += `${index + 1} 0 obj\n${object}\nendobj\n`;
  });
  const trailer = `trailer\n<< /Root 1 0 R /Size ${objects.length + 1} >>\nstartxref\n${text.length}`;
  return Buffer.from(`${text}${table}${trailer}\n%%EOF\n`, 'latin1');
}

export function streamOf(contents: Buffer | string, entries = ''): string {
  return `<< ${entries} /Length ${contents.length} >>\nstream\n${contents.toString('latin1')}\nendstream`;
}

/** A file of one page whose content is object 4, followed by more objects. */
export function pageWith(entries: string, ...more: string[]): Buffer {
  return fileOf([
    '<< /Type /Catalog /Pages 2 0 R >>',
    '<< /Type /Pages /Kids [3 0 R] /Count 1 >>',
    `<< /Type /Page /Parent 2 0 R /MediaBox [0 0 50 50] /Contents 4 0 R ${entries} >>`,
    ...more,
  ]);
}
