import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import vm from 'node:vm';
import { withDefaultFlags } from './engine-flags';

/**
 * Loads a CommonJS bundle with the bytecode that the build stored beside it, which saves compiling it on every run.
 * V8 ignores bytecode from another version of itself, and the bundle is then compiled as usual.
 */
export function requireWithBytecode(file: string): unknown {
  const cachedData = fs.existsSync(bytecodeFile(file)) ? fs.readFileSync(bytecodeFile(file)) : undefined;
  const module = { exports: {} };
  withDefaultFlags(() => compile(file, cachedData)).runInThisContext()(
    module.exports,
    createRequire(file),
    module,
    file,
    path.dirname(file),
  );
  return module.exports;
}

export function compile(file: string, cachedData?: Buffer): vm.Script {
  const source = `(function (exports, require, module, __filename, __dirname) {${fs.readFileSync(file, 'utf8')}\n})`;
  return new vm.Script(source, { filename: file, cachedData });
}

export function bytecodeFile(file: string): string {
  return file.replace(/\.js$/, '.bytecode');
}
