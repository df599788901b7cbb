import { targetsOf, type Instructions } from './instructions';

/** For each instruction, whether it may not run, or may fail unseen. */
export function conditionalInstructions({ list, handlers }: Instructions): boolean[] {
  const opened = new Array<number>(list.length + 1).fill(0);
  const cover = (from: number, to: number): void => {
    opened[from] = (opened[from] ?? 0) + 1;
    opened[to] = (opened[to] ?? 0) - 1;
  };
  list.forEach((instruction, index) => {
    if (instruction.op === 'return') cover(index + 1, list.length);
    for (const target of targetsOf(instruction)) cover(Math.min(index + 1, target), Math.max(index + 1, target));
  });
  for (const { start, end, type } of handlers) if (type !== undefined && start < end) cover(start, end);
  let depth = 0;
  return opened.map((change) => (depth += change) > 0);
}

/** The instructions that a later one jumps back to. */
export function loopHeads({ list }: Instructions): Set<number> {
  return new Set(list.flatMap((instruction, index) => targetsOf(instruction).filter((target) => target <= index)));
}
