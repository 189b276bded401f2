import { checkString, invalid } from './check.ts';

/** Which links a document may hold. */
export interface LinkOptions {
  /** URL schemes to allow besides `http`, `https`, `mailto` and `tel`, such as `['sms']`. */
  readonly allowSchemes?: readonly string[] | undefined;
}

const SAFE_SCHEMES = ['http', 'https', 'mailto', 'tel'];
const SCHEME = /^[a-z][a-z\d+.-]*$/i;
/** Whatever stands before a colon counts as a scheme, so no hidden character can disguise one. */
const BEFORE_COLON = /^([^:/?#]*):/;
/** `//host` takes the document's scheme, and from a file on Windows that opens a network share. */
const OTHER_HOST = /^[/\\][\t\n\r]*[/\\]/;
const SPACE = 0x20;

/**
 * Decides which links a document gets. It leaves one out and does not throw, so that one user's
 * markup cannot stop a document halfway through a page.
 */
export class LinkFilter {
  readonly #schemes = new Set(SAFE_SCHEMES);
  readonly #refused = new Set<string>();
  readonly #takesRelative: boolean;

  constructor({ relative }: { readonly relative: boolean }) {
    this.#takesRelative = relative;
  }

  /** The URLs that were left out, each once, as they were given. */
  get refused(): string[] {
    return [...this.#refused];
  }

  allow(schemes: LinkOptions['allowSchemes'] = []): void {
    if (!Array.isArray(schemes)) throw invalid('allowSchemes', 'a list of schemes', schemes);
    for (const scheme of schemes) {
      if (typeof scheme === 'string' && SCHEME.test(scheme)) continue;
      throw invalid('each of allowSchemes', "a scheme with no colon, such as 'sms'", scheme);
    }
    for (const scheme of schemes) this.#schemes.add(scheme.toLowerCase());
  }

  /** The URL to write, or `undefined` if the link is to be left out. */
  admit(given: string): string | undefined {
    const url = trim(checkString('url', given));
    const scheme = BEFORE_COLON.exec(url)?.[1];
    const isSafe =
      scheme === undefined
        ? this.#takesRelative && !OTHER_HOST.test(url)
        : SCHEME.test(scheme) && this.#schemes.has(scheme.toLowerCase());
    if (isSafe) return url;
    this.#refused.add(given);
    return undefined;
  }
}

/** Without the spaces and controls at its ends, which a browser ignores too. */
function trim(url: string): string {
  let [start, end] = [0, url.length];
  while (start < end && url.charCodeAt(start) <= SPACE) start++;
  while (start < end && url.charCodeAt(end - 1) <= SPACE) end--;
  return url.slice(start, end);
}
