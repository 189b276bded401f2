import { checkObject, checkString, invalid } from '@emquad/core/internal';
import type { PDFDocument } from 'pdf-lib';
import { isDictionary, showable } from './objects.ts';

/** What a reader shows among a document's properties. */
export interface PdfMetadata {
  /** Also shown in the reader's title bar, in place of the file's name. */
  readonly title?: string | undefined;
  readonly author?: string | undefined;
  readonly subject?: string | undefined;
  readonly keywords?: readonly string[] | undefined;
  /** The program that made the document. */
  readonly creator?: string | undefined;
  /** The text's main language as a BCP 47 tag, such as `'pt-BR'`, for screen readers. */
  readonly language?: string | undefined;
  /** No date is written unless it is given, so that the bytes are the same on every run. */
  readonly created?: Date | undefined;
  readonly modified?: Date | undefined;
}

const LANGUAGE_TAG = /^[a-z]{1,8}(-[a-z\d]{1,8})*$/i;

/** Sets the given entries and keeps the others. One bad value changes nothing. */
export function writeMetadata(document: PDFDocument, metadata: PdfMetadata): void {
  check(metadata);
  const { title, author, subject, keywords, creator, language, created, modified } = metadata;
  if (title !== undefined) {
    // pdf-lib throws on preferences that are no dictionary, which readers ignore.
    const key = document.context.obj('ViewerPreferences');
    if (!isDictionary(document.catalog.lookup(key))) document.catalog.delete(key);
    document.setTitle(showable(title), { showInWindowTitleBar: title !== '' });
  }
  if (author !== undefined) document.setAuthor(showable(author));
  if (subject !== undefined) document.setSubject(showable(subject));
  // pdf-lib would join them with spaces, which a keyword can hold.
  if (keywords !== undefined) document.setKeywords([showable(keywords.join(', '))]);
  if (creator !== undefined) document.setCreator(showable(creator));
  if (language !== undefined) document.setLanguage(language);
  if (created !== undefined) document.setCreationDate(created);
  if (modified !== undefined) document.setModificationDate(modified);
}

function check(metadata: PdfMetadata): void {
  const { keywords = [], language } = checkObject('metadata', metadata);
  for (const key of ['title', 'author', 'subject', 'creator', 'language'] as const) {
    if (metadata[key] !== undefined) checkString(key, metadata[key]);
  }
  if (!Array.isArray(keywords)) throw invalid('keywords', 'an array of strings', keywords);
  for (const keyword of keywords) checkString('a keyword', keyword);
  if (language !== undefined && !LANGUAGE_TAG.test(language)) {
    throw invalid('language', "a BCP 47 tag, such as 'pt-BR'", language);
  }
  for (const key of ['created', 'modified'] as const) {
    const date = metadata[key];
    if (date === undefined) continue;
    const year = date instanceof Date ? date.getUTCFullYear() : Number.NaN;
    if (!(year >= 0 && year <= 9999)) {
      throw invalid(key, 'a Date in the years 0 to 9999', date instanceof Date ? `${date}` : date);
    }
  }
}
