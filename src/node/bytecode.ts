import { isAscii } from 'node:buffer';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import vm from 'node:vm';
import type { Cache } from '../model/host';
import { withDefaultFlags } from './engine-flags';

/**
 * Loads a CommonJS bundle with the bytecode that the build stored beside it, which saves compiling it on every run.
 * V8 ignores bytecode from another version of itself, and the bundle is then compiled as usual.
 */
export function requireWithBytecode(file: string): unknown {
  const cachedData = fs.existsSync(bytecodeFile(file)) ? fs.readFileSync(bytecodeFile(file)) : undefined;
  return run(
    withDefaultFlags(() => compile(file, cachedData)),
    file,
  );
}

/** The same with bytecode from the cache. If none fits, `keepBytecode` stores that of the functions that have run by then. */
export function requireWithCachedBytecode(file: string, cache: Cache): { exports: unknown; keepBytecode: () => void } {
  const key = JSON.stringify(['bytecode', path.basename(file), process.versions.v8, process.execPath]);
  const script = withDefaultFlags(() => compile(file, cache.read(key)));
  let isKept = script.cachedDataRejected === false;
  const keepBytecode = (): void => {
    if (!isKept)
      cache.write(
        key,
        withDefaultFlags(() => script.createCachedData()),
      );
    isKept = true;
  };
  return { exports: run(script, file), keepBytecode };
}

/** Loads a bundle, lets `use` run some of it, and stores the bytecode of the functions that ran. */
export async function storeBytecode(file: string, use: (exports: unknown) => void | Promise<void>): Promise<void> {
  const script = compile(file);
  await use(run(script, file));
  fs.writeFileSync(bytecodeFile(file), script.createCachedData());
}

function compile(file: string, cachedData?: Uint8Array): vm.Script {
  const bytes = fs.readFileSync(file);
  const text = bytes.toString(isAscii(bytes) ? 'latin1' : 'utf8');
  const source = `(function (exports, require, module, __filename, __dirname) {${text}\n})`;
  return new vm.Script(source, { filename: file, cachedData });
}

function run(script: vm.Script, file: string): unknown {
  const module = { exports: {} };
  script.runInThisContext()(module.exports, createRequire(file), module, file, path.dirname(file));
  return module.exports;
}

export function bytecodeFile(file: string): string {
  return file.replace(/\.js$/, '.bytecode');
}
