import { relativePath } from '../../src/export/relative-path';
import type { Bean } from '../../src/model/context';
import { best, sum } from '../layout/geometry';
import { bucket } from './bucket';
import type { BeanNode } from './scene';
import type { GroupKey } from './view-state';

/** A package, module or other named set of beans. */
export interface Group {
  readonly id: string;
  readonly label: string;
  readonly fullName: string;
  /** Those of its subgroups too. */
  readonly beans: readonly BeanNode[];
  readonly subgroups: readonly Group[];
}

/** The overview splits its largest groups for as long as it stays within this many. */
const OVERVIEW_SIZE = 24;
/** A group with no more beans than this opens straight into beans. */
const FLAT_SIZE = 24;
const SMALLEST_SUBGROUP = 3;
const DOMINANT_SHARE = 0.7;
/** An overview of the declared groups that has more nodes than this gives way to one of folders. */
const MOST_DECLARED = 80;
const MAX_NESTING = 16;

interface Member {
  readonly node: BeanNode;
  /** The segments of its group's name, each but the first with the separator before it. */
  readonly path: readonly string[];
}

/** Members whose paths agree in the first `depth` segments, and no further. */
interface Branch {
  readonly members: readonly Member[];
  readonly depth: number;
}

/**
 * The groups of the overview. Beans that are in none are drawn beside them. Where nearly every bean has a group to
 * itself, as components with their own injectors do, `auto` goes by folder.
 */
export function groupBeans(beans: readonly BeanNode[], by: GroupKey | 'auto', root: string): Group[] {
  if (by !== 'auto')
    return groupBy(beans, ({ wired: { bean } }) => (by === 'folder' ? folderOf(bean, root) : bean[by]));
  const nodesIn = (groups: readonly Group[]): number => beans.length - sum(groups, (group) => group.beans.length - 1);
  const declared = groupBeans(beans, 'group', root);
  if (nodesIn(declared) <= MOST_DECLARED) return declared;
  const folders = groupBeans(beans, 'folder', root);
  return nodesIn(folders) < nodesIn(declared) ? folders : declared;
}

function folderOf({ location }: Bean, root: string): string | undefined {
  return location && relativePath(root, location.file).replace(/\/?[^/]*$/, '');
}

function groupBy(beans: readonly BeanNode[], nameOf: (node: BeanNode) => string | undefined): Group[] {
  const isLibrary = ({ wired }: BeanNode): boolean => wired.bean.origin === 'library';
  const members = beans.filter((node) => !isLibrary(node)).map((node) => ({ node, path: pathOf(nameOf(node)) }));
  const root = branch(members.filter(({ path }) => path.length > 0));
  const stem = trunk(root);
  const groups = overview(root)
    .filter((each) => each.members.length > 1)
    .map((each) => toGroup(each, prefixLength(each, stem)));
  return [...(groups.length > 1 ? groups : []), ...libraryGroup(beans.filter(isLibrary))];
}

function pathOf(name: string | undefined): string[] {
  const segments = name?.split(name.includes('/') ? /(?=\/)/ : /(?=\.)/).filter(Boolean) ?? [];
  if (segments.length <= MAX_NESTING) return segments;
  return [...segments.slice(0, MAX_NESTING), segments.slice(MAX_NESTING).join('')];
}

function branch(members: readonly Member[]): Branch {
  const first = members[0]?.path ?? [];
  let depth = 0;
  while (depth < first.length && members.every(({ path }) => path[depth] === first[depth])) depth++;
  return { members, depth };
}

/** One branch for each next segment, and one for the members that have none. */
function forks({ members, depth }: Branch): Branch[] {
  return [...bucket(members, ({ path }) => path[depth] ?? '').values()].map(branch);
}

/** Only ever the largest branch is split, so that no small package is shown in more detail than a large one. */
function overview(root: Branch): Branch[] {
  let branches = forks(root);
  for (;;) {
    const widest = best(branches, ({ members }) => members.length);
    if (!widest || widest.members.length <= FLAT_SIZE) return branches;
    const pieces = forks(widest);
    const fits = branches.length + pieces.length - 1 <= OVERVIEW_SIZE;
    if (pieces.length === 1 || !(fits || dominates(widest, root))) return branches;
    branches = branches.flatMap((each) => (each === widest ? pieces : [each]));
  }
}

function dominates(part: Branch, whole: Branch): boolean {
  return part.members.length > whole.members.length * DOMINANT_SHARE;
}

/** The root, then each branch that holds most of the beans. Labels leave out what these have in common. */
function trunk(root: Branch): Branch[] {
  const branches = [root];
  for (const last of branches)
    branches.push(...forks(last).filter((each) => each.depth > last.depth && dominates(each, root)));
  return branches;
}

function prefixLength({ members: [first], depth }: Branch, trunk: readonly Branch[]): number {
  return trunk.findLast((each) => each.depth < depth && first && each.members.includes(first))?.depth ?? depth - 1;
}

function toGroup(from: Branch, outerDepth: number): Group {
  const { members, depth } = from;
  const path = members[0]?.path.slice(0, depth) ?? [];
  const inner = members.length > FLAT_SIZE ? forks(from) : [];
  return {
    id: `group ${path.join('')}`,
    label: path.slice(outerDepth).join('').replace(/^[./]/, '') || path.join(''),
    fullName: path.join(''),
    beans: members.map(({ node }) => node),
    subgroups: inner
      .filter((each) => each.depth > depth && each.members.length >= SMALLEST_SUBGROUP)
      .map((each) => toGroup(each, depth)),
  };
}

function libraryGroup(beans: readonly BeanNode[]): Group[] {
  if (beans.length < SMALLEST_SUBGROUP) return [];
  const libraries = beans.length > FLAT_SIZE ? [...bucket(beans, ({ wired }) => wired.bean.module ?? '')] : [];
  const subgroups = libraries
    .filter(([name, own]) => name !== '' && own.length >= SMALLEST_SUBGROUP && own.length < beans.length)
    .map(([name, own]) => ({ id: `library ${name}`, label: name, fullName: name, beans: own, subgroups: [] }));
  return [{ id: 'libraries', label: 'Libraries', fullName: 'Libraries', beans, subgroups }];
}
