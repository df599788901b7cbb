// Runs a compiled InversifyJS case and writes its record.
import { finish, readTooEarly, runMain, textOf, unusable } from './recording.mts';

const FAULTS: [message: RegExp, code: string][] = [
  [/^No bindings found/, 'missing-bean'],
  [/^Ambiguous bindings found/, 'ambiguous-bean'],
  [/^Circular dependency found/, 'circular-dependency'],
  [/^Found unexpected missing metadata/, 'invalid-definition'],
];

/** The identifier's name, if the source asks for it by that name. */
function pointOf({ message }: Error) {
  const name = /found for service: "(?:Symbol\()?(\w+)\)?"/.exec(message)?.[1];
  return name && new RegExp(`(@inject|\\.get)\\b.*\\b${name}\\b`).test(textOf('src/**/*.ts')) ? name : undefined;
}

function fail(error: Error) {
  console.error(error);
  const fault = readTooEarly(error)
    ? 'circular-dependency'
    : FAULTS.find(([pattern]) => pattern.test(error?.message))?.[1];
  finish(fault ? { fault, exception: error.constructor.name, point: pointOf(error) } : unusable(error));
}

await runMain(fail);
finish({});
