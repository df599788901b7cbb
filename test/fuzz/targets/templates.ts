import assert from 'node:assert/strict';
import { parseAnyMarkup, parseTidyMarkup } from '../../../src/typescript/angular/markup';
import { parseTemplate } from '../../../src/typescript/angular/templates';
import { PIECES, TIDY } from '../../typescript/template-samples';
import type { FuzzTarget } from '../target';

/** Whatever our reader accepts, it has to read as Angular's parser does. */
export const target: FuzzTarget = {
  seeds: () => TIDY,
  dictionary: [...PIECES, '@let ', '@switch (a) {', '@case (1) {', '&amp;', '<table>', '<tr>', '<pre>', '<title>'],
  run(input) {
    const text = Buffer.from(input).toString();
    const ours = parseTemplate(text, parseTidyMarkup);
    const angulars = ours && parseTemplate(text, parseAnyMarkup);
    // Angular's parser is recursive, and gives up on a template that is thousands of elements deep.
    if (ours && (angulars || text.length < 5000)) assert.deepEqual(ours, angulars);
  },
};
