import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import type { Cache, Host } from '../model/host';
import { cacheFolder, DiskCache } from './disk-cache';
import { nodeFileSystem } from './file-system';
import { canonicalPath } from './paths';

/** Written by the build beside the bundles: a hash of all that went into them. */
export const BUILD_ID_FILE = 'build-id.txt';

/** This machine. `dist` is the folder of the bundles and their assets, which is where bundled code runs from. */
export function createNodeHost(dist: string = __dirname): Host {
  return {
    files: nodeFileSystem,
    cache: openCache(dist),
    home: canonicalPath(os.homedir()),
    variable: (name) => process.env[name],
    asset: (name) => fs.readFileSync(path.join(dist, name)),
  };
}

function openCache(dist: string): Cache {
  return new DiskCache(cacheFolder(), fs.readFileSync(path.join(dist, BUILD_ID_FILE), 'utf8'));
}
