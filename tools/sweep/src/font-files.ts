import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fontPath, packageFile } from '@emquad/test-support/font-files';

const DEBIAN_PACKAGES = [
  'fonts-noto-core',
  'fonts-noto-cjk',
  'fonts-noto-color-emoji',
  'fonts-liberation2',
  'fonts-dejavu-core',
  'fonts-dejavu-extra',
  'fonts-urw-base35',
];

const FONT_FILE = /\.(ttf|otf|ttc|otc|woff2?|pfb|t1|afm)$/;

/** The font files of Debian's packages, which must be installed. */
export function debianFiles(): string[] {
  const listing = execFileSync('dpkg-query', ['--listfiles', ...DEBIAN_PACKAGES]).toString();
  return listing.split('\n').filter((path) => FONT_FILE.test(path));
}

/** Variable, compressed and colour fonts. */
export function npmFiles(): string[] {
  const within = (name: string, folder: string, pattern = FONT_FILE): string[] => {
    const root = join(dirname(packageFile(`${name}/package.json`)), folder);
    const files = readdirSync(root, { recursive: true, encoding: 'utf8' }).sort();
    return files.filter((file) => pattern.test(file)).map((file) => join(root, file));
  };
  return [
    ...within('source-sans', 'VF'),
    ...within('source-sans', 'WOFF2'),
    ...within('source-sans', 'WOFF', /-(Regular|It)\.\w+\.woff$/),
    ...within('@fontsource-variable/inter', 'files', /-opsz-.*\.woff2$/),
    ...within('@fontsource/lato', 'files', /-400-.*\.woff2?$/),
    packageFile('twemoji-colr-font/twemoji.woff2'),
    fontPath('Noto Color Emoji'),
  ];
}
