import { FAULTS, FLOOR } from './comparisons.ts';
import { type Contest, type Entry, fastestPeer } from './contest.ts';
import { LIBRARY_NAMES, type LibraryName } from './library.ts';
import {
  count,
  duration,
  kilobytes,
  megabytes,
  type Row,
  ratio,
  section,
  verdict,
} from './markdown.ts';

/** Blocks of Markdown on emquad and its peers. */
export function reportContests(contests: readonly Contest[]): string[] {
  const libraries = LIBRARY_NAMES.filter((name) =>
    contests.some(({ entries }) => entries.has(name)),
  );
  const matrix = (title: string, cell: Cell): string[] =>
    section(
      title,
      ['Job', ...libraries],
      contests.map((contest) => [
        contest.name,
        ...libraries.map((library) => {
          const entry = contest.entries.get(library);
          return entry ? cell(entry, library, contest) : '';
        }),
      ]),
    );
  return [
    ...section(
      'Speed against the fastest peer',
      ['Job', 'emquad', 'Fastest peer', 'Times faster', 'Target', 'Result'],
      contests.flatMap(speedRows),
    ),
    ...section(
      'PDF size and memory against pdfkit',
      ['Job', 'Figure', 'emquad', 'pdfkit', 'Target', 'Result'],
      contests.flatMap(pdfRows),
    ),
    ...matrix('Time', timeCell),
    ...matrix('Peak memory', ({ peak }) => megabytes(peak)),
    ...matrix('Work done', workCell),
    ...section('Text set wrongly (†)', ['Text', 'Library', 'Fault'], faultRows(contests)),
  ];
}

type Cell = (entry: Entry, library: LibraryName, contest: Contest) => string;

function speedRows(contest: Contest): Row[] {
  const { name, entries, target } = contest;
  const ours = entries.get('emquad');
  if (!ours) return [];
  const fastest = fastestPeer(contest, entries);
  if (!fastest) return [[name, duration(ours.time), 'none', '', '', '']];
  const [peer, { time }] = fastest;
  const lead = time / ours.time;
  const figures = [duration(ours.time), `${peer}, ${duration(time)}`, ratio(lead)];
  return [[name, ...figures, `${target}×`, verdict(lead >= target)]];
}

function pdfRows({ name, work, corpus, entries }: Contest): Row[] {
  const [ours, theirs] = [entries.get('emquad'), entries.get('pdfkit')];
  const hasTargets = work === 'pdf' && (corpus === 'noto' || corpus === 'arimo');
  if (!hasTargets || !ours?.pdf || !theirs?.pdf) return [];
  const sizes = [ours.pdf.length, theirs.pdf.length];
  const peaks = [ours.peak, theirs.peak];
  return [
    [name, 'File size', ...sizes.map(kilobytes), 'no larger', verdict(sizes[0] <= sizes[1])],
    [name, 'Peak memory', ...peaks.map(megabytes), 'lower', verdict(peaks[0] < peaks[1])],
  ];
}

function timeCell({ time, times }: Entry, library: LibraryName, { corpus }: Contest): string {
  const spread = (Math.max(...times) - Math.min(...times)) / 2 / time;
  const range = times.length > 1 ? ` ±${count(100 * spread)}%` : '';
  return `${duration(time)}${range}${FAULTS[corpus]?.[library] ? ' †' : ''}`;
}

function workCell(
  { amount, pdf, found = 0 }: Entry,
  library: LibraryName,
  { work }: Contest,
): string {
  if (library === FLOOR) return 'shaping only';
  if (pdf) {
    const pages = `${amount} ${amount === 1 ? 'page' : 'pages'}`;
    return `${pages}, ${kilobytes(pdf.length)}, ${(100 * found).toFixed(1)}% of the text`;
  }
  if (work === 'raster') return `${count(amount)} px of ink`;
  return `${count(amount)} ${work === 'width' ? 'pt' : 'lines'}`;
}

function faultRows(contests: readonly Contest[]): Row[] {
  const corpora = new Set(contests.map(({ corpus }) => corpus));
  return [...corpora].flatMap((corpus) =>
    Object.entries(FAULTS[corpus] ?? {}).map((fault) => [corpus, ...fault]),
  );
}
