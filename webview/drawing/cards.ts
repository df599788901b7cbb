import { simpleType } from '../../src/export/diagram';
import { clamp, sum, type Size } from '../layout/geometry';
import { bucket } from '../state/bucket';
import type { BeanNode, FaultNode, GroupNode, SceneNode } from '../state/scene';
import { beanLines, count, LOOK_NAMES, lookOf, LOOKS, marksOf, type Look } from '../state/wording';
import type { IconName } from './icons';
import { classes } from './svg';
import { halves, textWidth } from './text';

/** All that decides how a node looks. It is plain data, so an unchanged node is known as such and left alone. */
export interface Card extends Size {
  readonly shape: 'bean' | 'fork' | 'group' | 'frame';
  readonly className: string;
  readonly icon: IconName;
  readonly title: string;
  readonly subtitle: string;
  readonly chips: readonly string[];
  /** For screen readers. */
  readonly label: string;
  readonly badge?: 'error' | 'warning';
  readonly sign?: string;
  /** How many beans of each look a group holds. */
  readonly mix?: readonly (readonly [Look, number])[];
}

export const TEXT_INSET = { left: 44, right: 12 };
export const BRIEF_INSET = 5;
export const CHIP = { padding: 5, gap: 4, height: 14 };
const BEAN = { height: 46, minWidth: 132, maxWidth: 290 };
const GROUP = { height: 74, minWidth: 156, maxWidth: 360 };
const SIGNS = { added: '+', removed: '−', rewired: '~' };

export function cardOf(node: SceneNode): Card {
  if (node.kind === 'bean') return beanCard(node);
  if (node.kind === 'group') return groupCard(node);
  return node.kind === 'missing' ? ghostCard(node) : forkCard(node);
}

export function chipWidth(chip: string): number {
  return Math.ceil(textWidth(chip, 'chip')) + 2 * CHIP.padding;
}

export function chipsWidth(chips: readonly string[]): number {
  return sum(chips, (chip) => chipWidth(chip) + CHIP.gap);
}

function beanCard({ wired, inherited, fault, change }: BeanNode): Card {
  const { bean } = wired;
  const look = lookOf(bean);
  const [title, subtitle] = beanLines(bean);
  const chips = [...marksOf(bean), ...(inherited ? ['parent'] : [])];
  const label = [
    bean.name,
    LOOK_NAMES[look],
    `type ${simpleType(bean.type)}`,
    ...chips,
    fault && `has ${fault}s`,
    change,
  ];
  return {
    shape: 'bean',
    className: classes('bean', look, bean.state, fault, change),
    icon: look,
    title,
    subtitle,
    chips,
    label: label.filter(Boolean).join(', '),
    badge: fault,
    sign: change && SIGNS[change],
    ...beanSize(title, subtitle, chips),
  };
}

function ghostCard({ need }: FaultNode): Card {
  const title = simpleType(need.injection.type);
  const subtitle = 'missing';
  const label = `Missing bean of type ${title}`;
  return {
    shape: 'bean',
    className: 'ghost',
    icon: 'missing',
    title,
    subtitle,
    chips: [],
    label,
    ...beanSize(title, subtitle, []),
  };
}

function forkCard({ need: { injection } }: FaultNode): Card {
  const title = `1 of ${injection.targets.length}?`;
  return {
    shape: 'fork',
    className: 'fork',
    icon: 'ambiguous',
    title,
    subtitle: '',
    chips: [],
    label: `Ambiguous: ${injection.member} of ${injection.bean} has ${count(injection.targets.length, 'candidate')}`,
    width: Math.ceil(textWidth(title, 'title')) + 42,
    height: 26,
  };
}

function groupCard({ label, fullName, beans, open }: GroupNode): Card {
  const faults = beans.flatMap(({ fault }) => fault ?? []);
  const changed = beans.filter(({ change }) => change).length;
  const subtitle = count(beans.length, 'bean') + (changed > 0 ? ` · ${changed} changed` : '');
  const badge = open ? undefined : (['error', 'warning'] as const).find((severity) => faults.includes(severity));
  const looks = bucket(beans, ({ wired }) => lookOf(wired.bean));
  const widths = [textWidth(label, 'heading'), textWidth(subtitle, 'tally')];
  const text = open ? sum(widths, (width) => width + 8) : Math.max(...widths);
  return {
    shape: open ? 'frame' : 'group',
    className: classes(open ? 'frame' : 'group', badge, !open && changed > 0 && 'rewired'),
    icon: open ? 'down' : 'group',
    title: label,
    subtitle,
    chips: [],
    label: `${fullName}, group of ${subtitle}${badge ? `, has ${badge}s` : ''}`,
    badge,
    sign: !open && changed > 0 ? SIGNS.rewired : undefined,
    mix: LOOKS.filter((look) => looks.has(look)).map((look) => [look, looks.get(look)?.length ?? 0]),
    width: clamp(Math.ceil(text) + TEXT_INSET.left + TEXT_INSET.right + 14, GROUP.minWidth, GROUP.maxWidth),
    height: GROUP.height,
  };
}

function beanSize(title: string, subtitle: string, chips: readonly string[]): Size {
  const text = Math.max(
    textWidth(title, 'title'),
    textWidth(subtitle, 'subtitle') + chipsWidth(chips),
    briefWidth(title),
  );
  const width = clamp(Math.ceil(text) + TEXT_INSET.left + TEXT_INSET.right, BEAN.minWidth, BEAN.maxWidth);
  return { width, height: BEAN.height };
}

/** The brief name runs closer to the right edge than other text does. */
function briefWidth(name: string): number {
  return Math.max(...halves(name).map((line) => textWidth(line, 'brief'))) - TEXT_INSET.right + BRIEF_INSET;
}
