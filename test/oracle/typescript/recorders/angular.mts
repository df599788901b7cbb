// Bundles a compiled Angular case, bootstraps it in jsdom, visits the routes given as arguments, and writes its record.
import { finish, idle, load, runMain, textOf, unusable } from './recording.mts';

const FAULTS: Record<string, string> = {
  NG0200: 'circular-dependency',
  NG0201: 'missing-bean',
  NG0204: 'invalid-definition',
  NG0207: 'invalid-definition',
};

const bundle = { bundle: true, splitting: true, format: 'esm', packages: 'external', outExtension: { '.js': '.mjs' } };
load('esbuild').buildSync({ ...bundle, entryPoints: ['dist/main.js'], outdir: 'dist/browser' });

const { window } = new (load('jsdom').JSDOM)(textOf('src/index.html'), { url: 'http://127.0.0.1/' });
for (const name of Object.getOwnPropertyNames(window))
  if (!(name in globalThis) && !name.startsWith('_')) globalThis[name] = window[name];
globalThis.fetch = async () => Response.json({});

load('@angular/compiler'); // Angular's own packages are published half compiled.
const { ApplicationRef } = load('@angular/core');
const { Router } = load('@angular/router');

const errors: Error[] = [];
const note = (...values: unknown[]) => errors.push(...values.filter((value) => value instanceof Error));
console.error = (...values) => {
  note(...values);
  console.log(...values);
};

const exceptionOf = (error: Error) => /^NG\d+/.exec(error.message)?.[0];
const faultOf = (error: Error) => FAULTS[exceptionOf(error) ?? ''];

/** The class that has no provider, or the constant that holds such a token. The bundler may prefix `_`. */
function pointOf({ message }: Error) {
  const [, token, name] = /No provider (?:found )?for `?(InjectionToken )?_?(.+?)(?:`| found)/.exec(message) ?? [];
  if (!name) return undefined;
  const use = token
    ? `(\\w+) = new InjectionToken.*\\(['"]${RegExp.escape(name)}['"]`
    : `(?:inject\\(|: )(${RegExp.escape(name)})\\b`;
  return new RegExp(use).exec(textOf('src/**/*.ts'))?.[1];
}

await runMain(console.error, 'dist/browser/main.mjs');
const injector = globalThis.ng?.getInjector?.(document.querySelector('app-root'));
if (!injector?.get(ApplicationRef, null)?.components.length) {
  const [error = new Error('no root component was created')] = errors;
  finish(
    faultOf(error) ? { fault: faultOf(error), exception: exceptionOf(error), point: pointOf(error) } : unusable(error),
  );
}
for (const url of process.argv.slice(2)) {
  injector.get(Router).navigateByUrl(url).catch(console.error);
  await idle();
}
const other = errors.find((error) => !faultOf(error));
finish(other ? unusable(other) : errors.length ? { later: [...new Set(errors.map(faultOf))] } : {});
