// npm runs this in its own clone when someone installs the repository from git, and then packs
// bundle/. It also runs on every install in a checkout, where there is nothing to do.
import { execSync } from 'node:child_process';
import { realpathSync } from 'node:fs';
import { basename, sep } from 'node:path';

const { INIT_CWD = '.', npm_execpath: client = '' } = process.env;
const isStartedHere = (realpathSync(INIT_CWD) + sep).startsWith(realpathSync('.') + sep);

if (!isStartedHere && !basename(client).startsWith('pnpm')) {
  const env = { ...process.env, TURBO_TELEMETRY_DISABLED: '1' };
  // The user's --global is meant for the result, and pnpm would take it for itself.
  delete env.npm_config_global;
  delete env.npm_config_location;
  const pnpm = (command) => execSync(`npm run -s pnpm -- ${command}`, { env, stdio: 'inherit' });
  pnpm('install --frozen-lockfile --prod=false --filter=emquad --filter=@emquad/bundle...');
  pnpm('exec turbo run build --filter=@emquad/bundle... --output-logs=errors-only');
  pnpm('exec tsx tools/bundle/src/main.ts');
}
