import { headPath, linePath } from '../drawing/edge-shapes';
import { svg } from '../drawing/svg';
import type { Waypoint } from '../layout/geometry';
import { LOOK_NAMES, LOOKS } from '../state/wording';
import type { Panel, View } from '../view';
import { html, icon, type Content } from './dom';

const EDGES = [
  ['plain', 'Needs'],
  ['collection', 'Collection'],
  ['optional', 'Optional'],
  ['deferred', 'Deferred'],
  ['uncertain', 'Uncertain'],
  ['fault missing', 'Missing or ambiguous'],
  ['fault cycle', 'Cycle'],
] as const;

const KEYS = [
  ['/', 'Find a bean'],
  ['← →', 'Move'],
  ['Enter', 'Open or expand'],
  ['F', 'Focus'],
  ['P', 'Path to…'],
  ['0', 'Fit'],
  ['Esc', 'Back'],
] as const;

const SAMPLE: readonly Waypoint[] = [
  { x: 1, y: 8, heading: 1 },
  { x: 40, y: 8, heading: 1 },
];

export class Legend implements Panel {
  readonly element = html(
    'section',
    { class: 'card legend', 'aria-label': 'Legend', hidden: true },
    column(
      'Beans',
      LOOKS.map((look) => [html('span', { class: `tile ${look}` }, icon(look)), LOOK_NAMES[look]]),
    ),
    column(
      'Injections',
      EDGES.map(([look, name]) => [sampleEdge(look), name]),
    ),
    column(
      'Keys',
      KEYS.map(([key, name]) => [html('kbd', {}, key), name]),
    ),
  );

  render({ state }: View): void {
    this.element.hidden = !state.legendOpen;
  }
}

function column(title: string, rows: readonly Content[][]): HTMLElement {
  return html('div', {}, html('h3', {}, title), html('ul', {}, ...rows.map((row) => html('li', {}, ...row))));
}

function sampleEdge(look: string): SVGElement {
  const line = svg('path', { class: 'line', d: linePath(SAMPLE, look) });
  const head = svg('path', { class: 'head', d: headPath(SAMPLE, look) });
  return svg('svg', { width: 42, height: 16, 'aria-hidden': 'true' }, svg('g', { class: `edge ${look}` }, line, head));
}
