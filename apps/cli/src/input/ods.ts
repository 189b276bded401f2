import { CFB, type WorkBook } from '@e965/xlsx';

const TAG = /<table:table(?:-(row|column))?(?=[\s/>])[^<>]*>/g;
const REPEATS = /number-(?:rows|columns)-repeated=["'](\d+)/;
const HIDDEN = /table:visibility=["'](collapse|filter)/;

/** Marks the hidden rows and columns of an ods file, as the library does only for Excel's. */
export function markHidden(workbook: WorkBook, bytes: Buffer): void {
  const content = CFB.find(CFB.read(bytes, { type: 'buffer' }), 'content.xml')?.content ?? [];
  const tables: Record<string, { start: number; end: number }[]>[] = [];
  let next: Record<string, number> = {};
  for (const [tag, kind] of Buffer.from(content).toString('latin1').matchAll(TAG)) {
    if (!kind) {
      tables.push({ row: [], column: [] });
      next = { row: 0, column: 0 };
      continue;
    }
    const start = next[kind];
    next[kind] += Number(REPEATS.exec(tag)?.[1] ?? 1);
    if (HIDDEN.test(tag)) tables.at(-1)?.[kind].push({ start, end: next[kind] });
  }

  for (const [index, name] of workbook.SheetNames.entries()) {
    const sheet = workbook.Sheets[name];
    const cells = sheet['!data'] ?? [];
    // A run may go on far past the last cell.
    const marks = (kind: string, count: number): { hidden: boolean }[] => {
      const list = new Array(count);
      for (const { start, end } of tables[index]?.[kind] ?? [])
        list.fill({ hidden: true }, start, end);
      return list;
    };
    const widest = cells.reduce((most, row) => Math.max(most, row?.length ?? 0), 0);
    sheet['!rows'] = marks('row', cells.length);
    sheet['!cols'] = marks('column', widest);
  }
}
