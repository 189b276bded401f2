import type { Warning } from '@emquad/flow';
import type { Reporter } from '../reporter.ts';

/** Passes on flow's warnings, each once. `locate` gives a warning's place in the input. */
export function reportWarnings(
  warnings: readonly Warning[],
  locate: (warning: Warning) => string,
  reporter: Reporter,
): void {
  const said = new Set<string>();
  for (const warning of warnings) {
    const fact = `${locate(warning)}: ${warning.message}`;
    if (said.has(fact)) continue;
    said.add(fact);
    if (warning.type !== 'missing-glyph') reporter.warn('text that did not fit', fact);
    else reporter.warn('missing glyphs', `${fact}. Add a font with --font-file`);
  }
}
