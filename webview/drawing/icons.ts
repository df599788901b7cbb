const circle = (x: number, y: number, r: number): string =>
  `M${x - r} ${y}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`;

/** Outlines on a 16 by 16 grid, drawn with a round pen. */
export const ICONS = {
  controller: `${circle(8, 8, 6)}M2 8h12M8 2c-3.2 3.3-3.2 8.7 0 12M8 2c3.2 3.3 3.2 8.7 0 12`,
  service: 'M9 1.5 3 9.2h4.5L7 14.5l6-7.7H8.5z',
  repository: 'M2.5 4a5.5 2.2 0 1 0 11 0a5.5 2.2 0 1 0-11 0v8a5.5 2.2 0 0 0 11 0V4M2.5 8a5.5 2.2 0 0 0 11 0',
  configuration: `M2 5h6.2M11.8 5H14M2 11h2.2M7.8 11H14${circle(10, 5, 1.8)}${circle(6, 11, 1.8)}`,
  factory: 'M2 13.5V6l4 2.5V6l4 2.5v-6h4v11z',
  component: 'M8 1.8l5.5 3v6.4l-5.5 3-5.5-3V4.8zM2.5 4.8l5.5 3 5.5-3M8 7.8v6.4',
  library: 'M3 12.5v-9A1.5 1.5 0 0 1 4.5 2H13v12H4.5a1.5 1.5 0 0 1 0-3H13M6 5h4',
  group: 'M2 3.5h4.2l1.5 1.8H14V13H2z',
  missing: 'M5.5 5.7a2.5 2.5 0 1 1 3.7 2.2C8.4 8.4 8 8.9 8 9.8M8 12.6v.1',
  ambiguous: 'M2 8h4l5-4.5h3M6 8l5 4.5h3',
  error: `${circle(8, 8, 6)}M5.8 5.8l4.4 4.4M10.2 5.8l-4.4 4.4`,
  warning: 'M8 2.2l6.3 11.3H1.7zM8 6.7v3M8 11.6v.1',
  info: `${circle(8, 8, 6)}M8 7.5V11M8 5.1v.1`,
  check: 'M3 8.5l3.2 3.2L13 4.5',
  close: 'M4 4l8 8M12 4l-8 8',
  search: `${circle(7, 7, 4.5)}M10.4 10.4 14 14`,
  down: 'M4.5 6.3 8 9.8l3.5-3.5',
  right: 'M6.3 4.5 9.8 8l-3.5 3.5',
  plus: 'M8 3.5v9M3.5 8h9',
  minus: 'M3.5 8h9',
  fit: 'M2.5 6V2.5H6M10 2.5h3.5V6M13.5 10v3.5H10M6 13.5H2.5V10',
  filter: 'M2 4h12M4.3 8h7.4M6.5 12h3',
  save: 'M8 2v8M4.8 7 8 10.2 11.2 7M2.5 11v2.5h11V11',
  focus: `${circle(8, 8, 4.5)}M8 1.5V5M8 11v3.5M1.5 8H5M11 8h3.5`,
  path: `${circle(3.5, 12, 1.7)}${circle(12.5, 4, 1.7)}M5.2 12C10 12 6 4 10.8 4`,
  source: 'M5.3 4.5 1.8 8l3.5 3.5M10.7 4.5 14.2 8l-3.5 3.5',
  profile: 'M8 2.3 14 5.5 8 8.7 2 5.5zM2 8.3l6 3.2 6-3.2M2 11l6 3.2 6-3.2',
  graph: 'M1.5 6h4v4h-4zM10.5 2h4v4h-4zM10.5 10h4v4h-4zM5.5 8c3 0 2-4 5-4M5.5 8c3 0 2 4 5 4',
} as const;

export type IconName = keyof typeof ICONS;
