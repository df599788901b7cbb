import type ts from 'typescript';
import { readAngularApplications } from './angular/applications';
import { findEntryPoints, type EntryPoint } from './entry-points';
import type { Application } from './findings';
import { SIGNS, type FrameworkSign } from './frameworks';
import { readInversifyApplications } from './inversify/applications';
import { readNestApplications } from './nest/applications';
import type { Sources } from './sources';

type Reader = (sources: Sources, entry: EntryPoint, knownRoots: Set<ts.Node>) => Application[];

const READERS: readonly (readonly [FrameworkSign, Reader])[] = [
  [SIGNS.nest, readNestApplications],
  [SIGNS.angular, readAngularApplications],
  [SIGNS.inversify, readInversifyApplications],
];

/** Every container that a program starts from one of its own files. One that several of them start counts once. */
export function readApplications(sources: Sources, isOwn: (path: string) => boolean): Application[] {
  const knownRoots = new Set<ts.Node>();
  const all = READERS.flatMap(([sign, read]) =>
    findEntryPoints(sources, sign, isOwn).flatMap((entry) => read(sources, entry, knownRoots)),
  );
  for (const { framework, start } of all)
    sources.requirePackage(SIGNS[framework].package, start.getSourceFile().fileName);
  return all.filter(
    ({ start, name }, index) => all.findIndex((other) => other.start === start && other.name === name) === index,
  );
}
