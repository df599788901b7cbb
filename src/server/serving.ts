import { analyseForCache, ASIDE } from '../node/aside';
import { startServer } from './server';

/** Runs as the server, or as its second process. `entry` starts either. */
export function serve(entry: string, onWarm: () => void): void {
  if (process.argv[2] === ASIDE) void analyseForCache(process.argv.slice(3));
  else startServer(entry, onWarm);
}
