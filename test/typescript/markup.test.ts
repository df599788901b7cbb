import assert from 'node:assert/strict';
import fc from 'fast-check';
import { parseAnyMarkup, parseTidyMarkup } from '../../src/typescript/angular/markup';
import { parseTemplate } from '../../src/typescript/angular/templates';
import { PIECES, TIDY } from './template-samples';

const UNTIDY = {
  'an implied end tag': '<ul><li>a<li>b</ul>',
  'an element that closes its parent': '<p><div></div></p>',
  'an ICU message': '{count, plural, =0 {none} other {<b>some</b>}}',
  'raw text': '<style><x-y></x-y></style>',
  'an entity that may be syntax': '{{ a &#124; b }}',
  'a processing instruction in an interpolation': '{{ a <? b }}',
  'an entity in an interpolation': '{{ a |&nbsp;b }}',
  'what may be a comment in an attribute': '<p t="{{ a //"></p>',
  'a block that is not closed': '@if (a) {',
};

describe('the reader of tidy templates', () => {
  for (const text of TIDY) {
    it(`agrees with Angular's parser on ${text}`, () => {
      const template = parseTemplate(text, parseTidyMarkup);
      assert.ok(template?.elements.length);
      assert.deepEqual(template, parseTemplate(text, parseAnyMarkup));
    });
  }

  for (const [title, text] of Object.entries(UNTIDY))
    it(`leaves ${title} to Angular's parser`, () => assert.equal(parseTidyMarkup(text), undefined));

  it("agrees with Angular's parser on every damaged template that it accepts", () => {
    fc.assert(
      fc.property(fc.constantFrom(...TIDY), fc.nat(), fc.nat(2), fc.constantFrom(...PIECES), (text, at, cut, piece) => {
        const damaged = text.slice(0, at % text.length) + piece + text.slice((at % text.length) + cut);
        const template = parseTemplate(damaged, parseTidyMarkup);
        if (template) assert.deepEqual(template, parseTemplate(damaged, parseAnyMarkup), damaged);
      }),
      { numRuns: 3000 },
    );
  });
});
