import { readdirSync, realpathSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, join, posix, win32 } from 'node:path';

const FONT_FILE = /^[^.].*\.(ttf|otf|ttc|otc)$/i;

/** Where a platform keeps its fonts, the user's own first. */
export function fontFolders(
  platform: string = process.platform,
  environment: NodeJS.ProcessEnv = process.env,
  home: string = homedir(),
): string[] {
  if (platform === 'win32') {
    const local = environment.LOCALAPPDATA || win32.join(home, 'AppData', 'Local');
    return [
      win32.join(local, 'Microsoft', 'Windows', 'Fonts'),
      win32.join(environment.WINDIR || 'C:\\Windows', 'Fonts'),
    ];
  }
  if (platform === 'darwin') {
    return [
      ...[home, '/', '/System', '/Network'].map((root) => posix.join(root, 'Library/Fonts')),
      // Fonts that macOS downloads on demand. The number goes up with the system's version.
      ...[6, 7, 8].map((it) => `/System/Library/AssetsV2/com_apple_MobileAsset_Font${it}`),
    ];
  }
  const own = environment.XDG_DATA_HOME || posix.join(home, '.local/share');
  const shared = [
    ...(environment.XDG_DATA_DIRS ?? '').split(':'),
    '/usr/local/share',
    '/usr/share',
  ];
  const data = [own, ...shared].filter((folder) => posix.isAbsolute(folder));
  return [...new Set([posix.join(home, '.fonts'), ...data.map((it) => posix.join(it, 'fonts'))])];
}

/** The real paths of the font files under some folders, once each and in a fixed order. */
export function findFontFiles(
  folders: readonly string[],
  onError: (path: string, error: unknown) => void,
): string[] {
  const files: string[] = [];
  // Links can lead in a circle, or twice to one file.
  const seen = new Set<string>();
  const visit = (path: string, mustResolve: boolean): void => {
    try {
      const real = mustResolve ? realpathSync.native(path) : path;
      const stats = statSync(real);
      const isFont = stats.isFile() && FONT_FILE.test(basename(path));
      if (seen.has(real) || !(isFont || stats.isDirectory())) return;
      seen.add(real);
      if (isFont) files.push(real);
      else visitFolder(real);
    } catch (error) {
      const isAbsent = (error as NodeJS.ErrnoException).code === 'ENOENT';
      if (!isAbsent || FONT_FILE.test(basename(path))) onError(path, error);
    }
  };
  const visitFolder = (folder: string): void => {
    const entries = readdirSync(folder, { withFileTypes: true });
    for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
      if (entry.isFile() && !FONT_FILE.test(entry.name)) continue;
      visit(join(folder, entry.name), entry.isSymbolicLink());
    }
  };
  for (const folder of folders) visit(folder, true);
  return files;
}
