import { main } from './main.ts';

// A failed write is reported to its callback. Unheard, it would also end in a stack trace.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {});

main(process.argv.slice(2), process).then((status) => {
  process.exitCode = status;
});
