import { analyseForCache, ASIDE } from '../node/aside';
import { startServer } from './server';

if (process.argv[2] === ASIDE) void analyseForCache(process.argv.slice(3));
else startServer(__filename);
