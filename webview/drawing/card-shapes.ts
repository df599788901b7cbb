import { sum, type Size } from '../layout/geometry';
import { FRAME_HEADER } from '../layout/types';
import { BRIEF_INSET, CHIP, chipsWidth, chipWidth, TEXT_INSET, type Card } from './cards';
import { ICONS, type IconName } from './icons';
import { svg } from './svg';
import { fitText, textWidth, wrapName, type Font } from './text';

const RADIUS = 8;
const BRIEF_LEADING = 19;
const MIX = { inset: 12, height: 4, gap: 2 };

/** The elements of a node, with its top left corner at the origin. */
export function cardShapes(card: Card, size: Size): SVGElement[] {
  const shapes = { bean: beanShapes, fork: forkShapes, group: groupShapes, frame: frameShapes }[card.shape](card, size);
  if (card.badge) shapes.push(badge(card.badge, size.width - 3));
  if (card.sign)
    shapes.push(
      svg('g', { class: 'sign' }, svg('circle', { cx: 2, cy: 3, r: 8 }), svg('text', { x: 2, y: 7.5 }, card.sign)),
    );
  return shapes;
}

function beanShapes({ icon: name, title, subtitle, chips }: Card, size: Size): SVGElement[] {
  const room = size.width - TEXT_INSET.left - TEXT_INSET.right;
  return [
    body(size),
    svg('rect', { class: 'tile', x: 8, y: 9, width: 28, height: 28, rx: 6 }),
    icon(name, 14, 15),
    text(title, 'title', TEXT_INSET.left, 20, room),
    text(subtitle, 'subtitle', TEXT_INSET.left, 35.5, room - chipsWidth(chips)),
    ...brief(title, size),
    ...chips.map((mark, index) => chip(mark, size.width - 4 - chipsWidth(chips.slice(index)))),
  ];
}

function forkShapes({ icon: name, title }: Card, size: Size): SVGElement[] {
  return [body(size, size.height / 2), icon(name, 10, 5), text(title, 'title', 31, 17.5, size.width)];
}

function groupShapes(card: Card, size: Size): SVGElement[] {
  const room = size.width - TEXT_INSET.left - TEXT_INSET.right - 12;
  const sheet = svg('rect', { class: 'sheet', x: 5, y: 4, width: size.width - 10, height: size.height, rx: RADIUS });
  return [
    sheet,
    body(size),
    svg('rect', { class: 'tile', x: 10, y: 15, width: 28, height: 28, rx: 6 }),
    icon(card.icon, 16, 21),
    text(card.title, 'heading', TEXT_INSET.left + 2, 27, room),
    text(card.subtitle, 'tally', TEXT_INSET.left + 2, 46, room),
    icon('right', size.width - 22, 21, 'chevron'),
    ...mixBar(card, size),
  ];
}

/** Only the header takes clicks: the rest of a frame is the canvas. */
function frameShapes({ icon: name, title, subtitle }: Card, size: Size): SVGElement[] {
  const room = size.width - TEXT_INSET.left;
  const used = Math.min(textWidth(title, 'heading'), room) + 8;
  const heading = text(title, 'heading', 32, 26, room);
  heading.style.setProperty('--most-growth', String(room / used));
  return [
    body(size, RADIUS + 4),
    svg('rect', { class: 'header', width: size.width, height: FRAME_HEADER - 6, rx: RADIUS + 4 }),
    icon(name, 12, 12),
    heading,
    text(subtitle, 'tally', 32 + used, 26, room - used),
  ];
}

function mixBar({ mix = [] }: Card, { width, height }: Size): SVGElement[] {
  const room = width - 2 * MIX.inset - mix.length * (MIX.height + MIX.gap) + MIX.gap;
  const total = sum(mix, ([, beans]) => beans);
  let x = MIX.inset;
  return mix.map(([look, beans]) => {
    const length = MIX.height + (room * beans) / total;
    const part = svg('rect', { class: `mix ${look}`, x, y: height - 15, width: length, height: MIX.height, rx: 2 });
    x += length + MIX.gap;
    return part;
  });
}

function body({ width, height }: Size, rx = RADIUS): SVGElement {
  return svg('rect', { class: 'body', width, height, rx });
}

function icon(name: IconName, x: number, y: number, className = 'glyph'): SVGElement {
  return svg('path', { class: className, d: ICONS[name], transform: `translate(${x},${y})` });
}

function text(content: string, font: Font, x: number, y: number, room: number): SVGElement {
  return svg('text', { class: font, x, y }, fitText(content, font, room));
}

/** The name alone and larger, shown in place of the other text when the camera is too far away for that. */
function brief(name: string, { width, height }: Size): SVGElement[] {
  const lines = wrapName(name, 'brief', width - TEXT_INSET.left - BRIEF_INSET);
  const top = height / 2 + 6 - ((lines.length - 1) * BRIEF_LEADING) / 2;
  return lines.map((line, index) =>
    svg('text', { class: 'brief', x: TEXT_INSET.left - 1, y: top + index * BRIEF_LEADING }, line),
  );
}

function chip(mark: string, x: number): SVGElement {
  return svg(
    'g',
    { class: mark === 'primary' ? 'chip primary' : 'chip' },
    svg('rect', { x, y: 25, width: chipWidth(mark), height: CHIP.height, rx: 4 }),
    svg('text', { x: x + CHIP.padding, y: 35.5 }, mark),
  );
}

/** An error is a disc with a cross and a warning a triangle with a bar, so that they differ in more than colour. */
function badge(severity: 'error' | 'warning', x: number): SVGElement {
  const isError = severity === 'error';
  return svg(
    'g',
    { class: 'badge', transform: `translate(${x},3)` },
    isError ? svg('circle', { class: 'plate', r: 9 }) : svg('path', { class: 'plate', d: 'M0-10 10 8H-10z' }),
    svg('path', { class: 'mark', d: isError ? 'M-3-3 3 3M3-3-3 3' : 'M0-3v4M0 4.5v.1' }),
  );
}
