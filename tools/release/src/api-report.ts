import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { Extractor, ExtractorConfig, ExtractorLogLevel } from '@microsoft/api-extractor';

/**
 * The signature of everything that an entry's declarations lead to, exported or not. API Extractor
 * reads them with an older compiler of its own, since it cannot drive TypeScript 7.
 */
export function reportOn(project: string, declarations: string, entryName: string): string {
  const folder = mkdtempSync(join(tmpdir(), 'emquad-'));
  try {
    const { succeeded } = Extractor.invoke(configure(resolve(project), declarations, folder), {
      localBuild: true,
      messageCallback: (message) => {
        message.handled = message.category === 'console';
      },
    });
    if (!succeeded) throw new Error(`Cannot read the declarations of ${entryName}`);
    const report = readFileSync(join(folder, 'entry.public.api.md'), 'utf8');
    const signatures = report
      .slice(report.indexOf('```ts') + '```ts'.length, report.lastIndexOf('```'))
      .replace(/^ *\/\/ (@public.*|\(undocumented\)|\(No @packageDocumentation.*)\n/gm, '')
      .replace(/\n{3,}/g, '\n\n');
    return `// ${entryName}, as written by \`npm run api\`.\n\n${signatures.trim()}\n`;
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function configure(projectFolder: string, declarations: string, output: string): ExtractorConfig {
  const entry = join(projectFolder, declarations);
  const compilerOptions = {
    target: 'es2023',
    module: 'nodenext',
    strict: true,
    types: [],
    // An internal entry has no report, so what is public of it is spelt out where it is used.
    paths: { '@emquad/*/internal': [join(projectFolder, '../*/dist/internal.d.ts')] },
  };
  return ExtractorConfig.prepare({
    configObjectFullPath: undefined,
    packageJsonFullPath: join(projectFolder, 'package.json'),
    configObject: {
      projectFolder,
      mainEntryPointFilePath: entry,
      compiler: { overrideTsconfig: { compilerOptions, files: [entry] } },
      newlineKind: 'lf',
      apiReport: {
        enabled: true,
        reportFileName: 'entry',
        // Leaves out what is marked @internal.
        reportVariants: ['public'],
        reportFolder: output,
        reportTempFolder: join(output, 'temporary'),
        includeForgottenExports: true,
      },
      messages: { compilerMessageReporting: { default: { logLevel: ExtractorLogLevel.Error } } },
    },
  });
}
