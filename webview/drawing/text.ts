import { best } from '../layout/geometry';

/** Sizes and weights as in `styles/nodes.css`. */
const FONTS = {
  title: '600 13px',
  subtitle: '400 11px',
  chip: '500 10px',
  heading: '600 18px',
  tally: '400 13px',
  brief: '600 18px',
} as const;

export type Font = keyof typeof FONTS;

/** Kerning only ever narrows text in practice, so a sum of character widths is safe, and far cheaper than shaping. */
const advances = new Map<Font, Map<string, number>>();
let ruler: CanvasRenderingContext2D | null | undefined;

export function textWidth(text: string, font: Font): number {
  const known = advances.get(font) ?? new Map<string, number>();
  advances.set(font, known);
  let width = 0;
  for (const character of text) {
    const advance = known.get(character) ?? measure(character, font);
    known.set(character, advance);
    width += advance;
  }
  return width;
}

/** Cuts from the middle: names differ at their ends more than at their starts. */
export function fitText(text: string, font: Font, room: number): string {
  if (textWidth(text, font) <= room) return text;
  const characters = [...text];
  const head: string[] = [];
  const tail: string[] = [];
  let left = room - textWidth('…', font);
  for (;;) {
    const toHead = head.length * 2 <= tail.length;
    const next = (toHead ? characters[head.length] : characters.at(-1 - tail.length)) ?? '';
    left -= textWidth(next, font);
    if (left < 0 || next === '') return `${head.join('')}…${tail.reverse().join('')}`;
    (toHead ? head : tail).push(next);
  }
}

/** One line if that fits, else two. */
export function wrapName(name: string, font: Font, room: number): string[] {
  return textWidth(name, font) <= room ? [name] : halves(name).map((line) => fitText(line, font, room));
}

/** A name broken between those of its words where the parts come out most even. One word stays whole. */
export function halves(name: string): string[] {
  const breaks = [...name.matchAll(/(?<=[./_ -])(?=.)|(?<=[\p{Ll}\d])(?=\p{Lu})/gu)].map(({ index }) => index);
  const at = best(breaks, (index) => -Math.abs(index - name.length / 2));
  return at === undefined ? [name] : [name.slice(0, at), name.slice(at)];
}

function measure(character: string, font: Font): number {
  ruler ??= document.createElement('canvas').getContext('2d');
  if (!ruler) return 8;
  ruler.font = `${FONTS[font]} ${getComputedStyle(document.body).fontFamily}`;
  ruler.textRendering = 'geometricPrecision';
  return ruler.measureText(character).width;
}
