import type { Box } from '../layout/geometry';
import { svg } from './svg';

export interface Picture {
  readonly world: SVGGElement;
  readonly bounds: Box;
}

const MARGIN = 32;
/** Within what every browser's canvas can hold. */
const PNG = { scale: 2, maxSide: 16_000, maxPixels: 64_000_000 };
const INHERITED = [
  ...['fill', 'fill-opacity', 'stroke', 'stroke-opacity', 'stroke-width', 'stroke-dasharray', 'stroke-linecap'],
  ...['stroke-linejoin', 'font-family', 'font-size', 'font-weight', 'font-style', 'text-anchor', 'text-rendering'],
];
const COPIED = /^(d|x|y|cx|cy|r|rx|width|height|transform|data-bean)$/;
/** What is there only for the pointer, or only for the moment. */
const TRANSIENT = '.reach, .leaving, .traces, .header, .brief';

/** The whole graph in the current theme, needing no style sheet. */
export function toSvg(picture: Picture): string {
  const { world } = picture;
  const { x, y, width, height } = frameOf(picture);
  const className = world.getAttribute('class') ?? '';
  world.setAttribute('class', 'world');
  const copy = styledCopy(world, new Map());
  world.setAttribute('class', className);
  copy.removeAttribute('transform');

  const fill = plainColours(getComputedStyle(document.body).backgroundColor);
  const root = svg(
    'svg',
    { width, height, viewBox: `${x} ${y} ${width} ${height}` },
    svg('rect', { x, y, width, height, fill }),
    copy,
  );
  return `${new XMLSerializer().serializeToString(root)}\n`;
}

/** As base64. */
export async function toPng(picture: Picture): Promise<string> {
  const { width, height } = frameOf(picture);
  const image = new Image();
  image.src = `data:image/svg+xml;charset=utf-8,${encodeURIComponent(toSvg(picture))}`;
  await image.decode();
  const scale = Math.min(PNG.scale, PNG.maxSide / Math.max(width, height), Math.sqrt(PNG.maxPixels / (width * height)));
  const canvas = document.createElement('canvas');
  canvas.width = width * scale;
  canvas.height = height * scale;
  canvas.getContext('2d')?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.toDataURL('image/png').replace(/^.*?,/, '');
}

function frameOf({ bounds }: Picture): Box {
  const { x, y, width, height } = bounds;
  return { x: x - MARGIN, y: y - MARGIN, width: Math.ceil(width) + 2 * MARGIN, height: Math.ceil(height) + 2 * MARGIN };
}

/** Writes a style only where it differs from the parent's, which keeps the file small. */
function styledCopy(source: Element, inherited: ReadonlyMap<string, string>): Element {
  const copy = document.createElementNS(source.namespaceURI, source.localName);
  for (const { name, value } of source.attributes) if (COPIED.test(name)) copy.setAttribute(name, xmlText(value));
  const computed = getComputedStyle(source);
  const styles = new Map(INHERITED.map((name) => [name, computed.getPropertyValue(name)]));
  for (const [name, value] of styles) if (inherited.get(name) !== value) copy.setAttribute(name, plainColours(value));
  if (source.localName === 'text') copy.textContent = xmlText(source.textContent);
  for (const child of source.children) if (!child.matches(TRANSIENT)) copy.append(styledCopy(child, styles));
  return copy;
}

/** Drawing programs do not read the `color(srgb …)` that a mixed colour computes to. */
function plainColours(value: string): string {
  return value.replace(/color\(srgb (\S+) (\S+) ([^\s)]+)(?: \/ ([^)]+))?\)/, (_, ...parts: (string | undefined)[]) => {
    const channels = parts.slice(0, 3).map((part) => Math.round(Number(part) * 255));
    return parts[3] === undefined ? `rgb(${channels.join(', ')})` : `rgba(${channels.join(', ')}, ${parts[3]})`;
  });
}

/** XML has no way to write most control characters, nor half of a surrogate pair. */
function xmlText(text: string): string {
  return text.replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, ' ');
}
