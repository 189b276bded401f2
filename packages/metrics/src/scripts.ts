import {
  CYRILLIC,
  GREEK,
  LATIN,
  MARK,
  NEWLINE,
  OTHER_SCRIPT,
  splitsPair,
  traitsOf,
} from './characters.ts';

/** A range of one script, which starts where the one before it ends. */
export interface ScriptRun {
  readonly end: number;
  /** An ISO 15924 code. */
  readonly script: string;
}

// Searched in order, so the widely used ones come first.
const SCRIPTS: readonly string[] = `Zyyy Latn Cyrl Grek Hani Kana Hang Arab Hebr Deva Thai Beng Taml
  Telu Gujr Knda Mlym Guru Orya Sinh Khmr Mymr Laoo Tibt Ethi Geor Armn Thaa Syrc Bopo Mong Nkoo
  Adlm Aghb Ahom Armi Avst Bali Bamu Bass Batk Berf Bhks Brah Brai Bugi Buhd Cakm Cans Cari Cham
  Cher Chrs Copt Cpmn Cprt Diak Dogr Dsrt Dupl Egyp Elba Elym Gara Glag Gong Gonm Goth Gran Gukh
  Hano Hatr Hluw Hmng Hmnp Hung Ital Java Kali Kawi Khar Khoj Kits Krai Kthi Lana Lepc Limb Lina
  Linb Lisu Lyci Lydi Mahj Maka Mand Mani Marc Medf Mend Merc Mero Modi Mroo Mtei Mult Nagm Nand
  Narb Nbat Newa Nshu Ogam Olck Onao Orkh Osge Osma Ougr Palm Pauc Perm Phag Phli Phlp Phnx Plrd
  Prti Rjng Rohg Runr Samr Sarb Saur Sgnw Shaw Shrd Sidd Sidt Sind Sogd Sogo Sora Soyo Sund Sunu
  Sylo Tagb Takr Tale Talu Tang Tavt Tayo Tfng Tglg Tirh Tnsa Todr Tols Toto Tutg Ugar Vaii Vith
  Wara Wcho Xpeo Xsux Yezi Yiii Zanb`.split(/\s+/);

const CURSIVE: ReadonlySet<string> = new Set(
  'Adlm Arab Chrs Mand Mani Mong Nkoo Ougr Phag Phlp Rohg Sogd Syrc'.split(' '),
);

/** Whether a script's letters join, so that they need their neighbours and take no spacing. */
export function isCursive(script: string): boolean {
  return CURSIVE.has(script);
}

// A character's class is one more than its script's index, or one of those below.
const COMMON = 1;
const OPENING = 253;
const CLOSING = 254;
const LINE_END = 255;
const DEEPEST_BRACKETS = 32;

const ONLY_SCRIPTS: ReadonlyMap<number, string> = new Map([
  [0, 'Zyyy'],
  [LATIN, 'Latn'],
  [CYRILLIC, 'Cyrl'],
  [GREEK, 'Grek'],
]);

const classes: Uint8Array = new Uint8Array(0x110000);
const patterns: (RegExp | null)[] = [/[\p{sc=Zyyy}\p{sc=Zinh}\p{Cn}\p{Co}\p{Cs}]/u];

/**
 * Splits text where its script changes. Spaces, digits and punctuation go with the script before
 * them, or the one after at the start of a line. A closing bracket goes with its opening one.
 */
export function scriptRuns(text: string, traits: number): ScriptRun[] {
  const only = ONLY_SCRIPTS.get(traits & (LATIN | CYRILLIC | GREEK | OTHER_SCRIPT | NEWLINE));
  if (only) return [{ end: text.length, script: only }];
  const runs: ScriptRun[] = [];
  const brackets: number[] = [];
  let current = COMMON;
  for (let offset = 0; offset < text.length; offset++) {
    const codePoint = text.codePointAt(offset) as number;
    let next = classes[codePoint] || classify(codePoint);
    if (next === current || next === COMMON) continue;
    let boundary = offset;
    if (next === OPENING) {
      if (brackets.push(current) > DEEPEST_BRACKETS) brackets.shift();
      continue;
    }
    if (next === CLOSING) {
      next = brackets.pop() ?? COMMON;
      if (next === current || next === COMMON) continue;
    } else if (next === LINE_END) {
      runs.push({ end: offset + 1, script: SCRIPTS[current - 1] });
      brackets.length = 0;
      current = COMMON;
      continue;
    } else if (current !== COMMON && traitsOf(codePoint) & MARK) {
      // A mark stays with its base, and takes over a base of no script, such as a dotted circle.
      if (splitsPair(text, offset - 1) || classes[text.charCodeAt(offset - 1)] !== COMMON) continue;
      boundary--;
    }
    if (current === COMMON) brackets.fill(next);
    else runs.push({ end: boundary, script: SCRIPTS[current - 1] });
    current = next;
  }
  runs.push({ end: text.length, script: SCRIPTS[current - 1] });
  return runs;
}

function classify(codePoint: number): number {
  const character = String.fromCodePoint(codePoint);
  let found: number;
  if (traitsOf(codePoint) & NEWLINE) found = LINE_END;
  else if (/\p{Ps}/u.test(character)) found = OPENING;
  else if (/\p{Pe}/u.test(character)) found = CLOSING;
  else found = Math.max(COMMON, 1 + SCRIPTS.findIndex((_, at) => pattern(at)?.test(character)));
  classes[codePoint] = found;
  return found;
}

function pattern(index: number): RegExp | null {
  if (patterns[index] === undefined) {
    // OpenType has one script for both kana, and fonts kern across them.
    const script = SCRIPTS[index];
    const source = script === 'Kana' ? '[\\p{sc=Kana}\\p{sc=Hira}]' : `\\p{sc=${script}}`;
    try {
      patterns[index] = new RegExp(source, 'u');
    } catch {
      // The script is newer than this runtime's Unicode.
      patterns[index] = null;
    }
  }
  return patterns[index];
}
