#!/usr/bin/env node
// Bitmaps are compressed on libuv's threads, of which there are four unless this is set before
// their first use. Loading an ES module is such a use, which is why this file is CommonJS.
process.env.UV_THREADPOOL_SIZE ??= String(Math.max(4, require('node:os').availableParallelism()));
import('../dist/bin.js');
