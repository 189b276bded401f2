import type { FaceDescription } from '../sfnt/description.ts';

/** The traditions that draw the same Han characters differently. */
export type HanRegion = 'japan' | 'korea' | 'simplified' | 'traditional' | 'hong-kong';

const BY_NAME: readonly (readonly [RegExp, HanRegion])[] = [
  [/\bJP?\b/, 'japan'],
  [/\bKR?\b/, 'korea'],
  [/\b(SC|CN|GB)\b/, 'simplified'],
  [/\b(TC|TW)\b/, 'traditional'],
  [/\b(HK|HC)\b/, 'hong-kong'],
];

/** By the bits of the `OS/2` table's code page range. */
const BY_CODE_PAGE: readonly (readonly [number, HanRegion])[] = [
  [1 << 17, 'japan'],
  [1 << 18, 'simplified'],
  [(1 << 19) | (1 << 21), 'korea'],
  [1 << 20, 'traditional'],
];

export function regionOfLanguage(language: string | undefined): HanRegion | undefined {
  if (language === undefined) return undefined;
  const [primary, ...rest] = language.toLowerCase().split(/[-_]/);
  if (primary === 'ja') return 'japan';
  if (primary === 'ko') return 'korea';
  if (!['zh', 'cmn', 'yue'].includes(primary)) return undefined;
  if (rest.includes('hans')) return 'simplified';
  if (primary === 'yue' || rest.includes('hk') || rest.includes('mo')) return 'hong-kong';
  return rest.includes('hant') || rest.includes('tw') ? 'traditional' : 'simplified';
}

/** 0 for a face that is made for the region or for none, and more the less it suits. */
export function regionPenalty(face: FaceDescription, wanted: HanRegion | undefined): number {
  if (!wanted) return 0;
  const claimed = BY_CODE_PAGE.filter(([bits]) => face.codePages & bits).map(([, it]) => it);
  if (claimed.length === 0) return 0;
  // Pan-CJK families claim several code pages in every member, so the name counts first.
  const named = BY_NAME.find(([pattern]) => pattern.test(face.family))?.[1];
  const regions = named ? [named] : claimed;
  if (regions.includes(wanted)) return regions.length === 1 ? 0 : 1;
  const isTraditional = (it: HanRegion): boolean => it === 'traditional' || it === 'hong-kong';
  return isTraditional(wanted) && regions.some(isTraditional) ? 1 : 2;
}
