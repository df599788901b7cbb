import assert from 'node:assert/strict';
import { compareLocations, type Location } from '../../../src/model/location';
import type { Analysis } from '../../../src/service/analysis';
import type { Cursor } from '../../../src/service/navigation/lookup';
import { openFixture } from '../../support/fixture';

export const IMPORTS =
  'package app; import org.springframework.beans.factory.annotation.*; import org.springframework.context.annotation.*; import org.springframework.stereotype.*;';

/** The first file of a fixture: an application that scans `app`, and the type that most tests inject. */
export const APPLICATION = `
      -- src/main/java/app/App.java --
      package app;
      @org.springframework.boot.autoconfigure.SpringBootApplication class App {}
      interface Payment {}
      -- src/main/java/app/Beans.java --
      ${IMPORTS}`;

/** Analyses a fixture whose marks are labelled `cursor` and `target`. */
export async function analyseMarked(fixture: string) {
  const { service, marks } = openFixture(fixture);
  const labelled = (label: string) => marks.filter((mark) => mark.label.includes(label)).map((mark) => mark.location);
  const cursors = labelled('cursor');
  return {
    service,
    marks,
    analysis: await service.analyse(),
    cursors,
    cursor: cursors[0]!,
    targets: labelled('target'),
  };
}

/** From each cursor, `find` must give exactly the targets. */
export async function assertTargets(find: (analysis: Analysis, cursor: Cursor) => Location[], fixture: string) {
  const { analysis, cursors, targets } = await analyseMarked(fixture);
  assert.notEqual(cursors.length, 0);
  for (const cursor of cursors) assert.deepEqual(find(analysis, cursor), targets.toSorted(compareLocations));
}
