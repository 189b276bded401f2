import { fontPath, packageFile } from '@emquad/test-support/font-files';
import { lacks } from '@emquad/test-support/programs';
import { describe, expect, test } from 'vitest';
import { sweepFile } from '../src/sweep.ts';

const DEBIAN = [
  'truetype/noto/NotoSansTamil-Regular.ttf',
  'truetype/noto/NotoColorEmoji.ttf',
  'truetype/liberation2/LiberationSerif-Italic.ttf',
  'truetype/dejavu/DejaVuSans.ttf',
  'opentype/urw-base35/StandardSymbolsPS.otf',
].map((file) => `/usr/share/fonts/${file}`);
const TYPE_1 = '/usr/share/fonts/type1/urw-base35/NimbusSans-Regular.t1';

async function expectVerdicts(path: string, ...verdicts: string[]) {
  const outcomes = await sweepFile(path);
  expect(outcomes, JSON.stringify(outcomes)).toMatchObject(
    verdicts.map((verdict) => ({ verdict })),
  );
}

describe.skipIf(lacks('qpdf', 'pdftoppm', 'pdftotext'))('the sweep', () => {
  test.skipIf(lacks(...DEBIAN)).each(DEBIAN)('passes %s', (path) => expectVerdicts(path, 'passed'));

  test.each([
    'source-sans/VF/SourceSans3VF-Upright.otf',
    '@fontsource-variable/inter/files/inter-greek-opsz-normal.woff2',
  ])('passes %s at three settings', (file) =>
    expectVerdicts(packageFile(file), 'passed', 'passed', 'passed'),
  );

  test('passes a font that needs shaping', () =>
    expectVerdicts(fontPath('Noto Sans Arabic'), 'passed'));

  test.skipIf(lacks(TYPE_1))('sees Type 1 refused by name', () =>
    expectVerdicts(TYPE_1, 'refused'),
  );

  test('fails a file that is no font', () => expectVerdicts(import.meta.filename, 'failed'));
});
