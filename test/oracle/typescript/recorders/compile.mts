// Does what `tsc -p` or `ngc -p` does for each project folder on standard input, parsing libraries' types once.
// Each project gets dist/compile.log, which is empty if it compiled.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import type { CompilerOptions, SourceFile } from 'typescript';

const load = createRequire(path.resolve('package.json'));
const ts: typeof import('typescript') = load('typescript');
const parsed = new Map<string, SourceFile | undefined>();

function sharingHost(options: CompilerOptions) {
  const host = ts.createCompilerHost(options, true);
  const parse = host.getSourceFile;
  host.getSourceFile = (file, ...rest) => {
    if (!file.includes('/node_modules/')) return parse(file, ...rest);
    if (!parsed.has(file)) parsed.set(file, parse(file, ...rest));
    return parsed.get(file);
  };
  return host;
}

function tsc(dir: string) {
  const config = JSON.parse(fs.readFileSync(path.join(dir, 'tsconfig.json'), 'utf8'));
  const { fileNames, options, errors } = ts.parseJsonConfigFileContent(
    config,
    ts.sys,
    dir,
    {},
    path.join(dir, 'tsconfig.json'),
  );
  const program = ts.createProgram(fileNames, options, sharingHost(options));
  return [...errors, ...ts.getPreEmitDiagnostics(program), ...program.emit().diagnostics];
}

function ngc(dir: string) {
  const { performCompilation, readConfiguration } = load('@angular/compiler-cli');
  const { rootNames, options, errors } = readConfiguration(path.join(dir, 'tsconfig.json'));
  return [...errors, ...performCompilation({ rootNames, options, host: sharingHost(options) }).diagnostics];
}

for (const dir of fs.readFileSync(0, 'utf8').split('\n')) {
  const errors = (process.argv[2] === 'angular' ? ngc : tsc)(dir).filter(
    ({ category }) => category === ts.DiagnosticCategory.Error,
  );
  const format = {
    getCurrentDirectory: () => dir,
    getCanonicalFileName: (file: string) => file,
    getNewLine: () => '\n',
  };
  fs.mkdirSync(path.join(dir, 'dist'), { recursive: true });
  fs.writeFileSync(path.join(dir, 'dist', 'compile.log'), ts.formatDiagnostics(errors, format));
}
