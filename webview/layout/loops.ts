import { best } from './geometry';
import type { Course, Grid, Slot } from './tracks';

/**
 * Makes the step that keeps each cycle's way back right below the rest of that cycle, so that it is drawn as a ring
 * with nothing else inside.
 */
export function loopCloser({ columns, courses }: Grid): () => void {
  const steps = courses.filter(({ edge }) => edge.loop);
  const forward = steps.filter(({ from, to }) => from.column < to.column);
  const rings = steps
    .filter(({ from, to }) => from.column > to.column)
    .map((back) => ({ back, ahead: [back.from, ...slotsAhead(back.to, forward)] }));

  return () => {
    for (const { back, ahead } of rings) {
      for (const track of back.tracks) {
        const column = columns[track.column] ?? [];
        const end = [back.from, back.to].find((slot) => slot.column === track.column);
        const above =
          end ??
          best(
            ahead.filter((slot) => slot.column === track.column),
            (slot) => column.indexOf(slot),
          );
        if (!above) continue;
        column.splice(column.indexOf(track), 1);
        column.splice(column.indexOf(above) + 1, 0, track);
      }
    }
  };
}

function slotsAhead(start: Slot, forward: readonly Course[]): Set<Slot> {
  const reached = new Set([start]);
  for (const slot of reached) {
    for (const { from, tracks, to } of forward)
      if (from === slot) for (const next of [...tracks, to]) reached.add(next);
  }
  return reached;
}
