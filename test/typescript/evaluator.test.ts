import assert from 'node:assert/strict';
import { nestProject } from './projects';
import { analyse } from './workspace';

/** How a point that asks for `'WANTED'` fares when the module provides each token in `tokens`. */
async function statusWith(code: string, files: Record<string, string> = {}) {
  const app = `
    import { Inject, Injectable, Module } from '@nestjs/common';
    ${code}
    @Injectable() class Asker { constructor(@Inject('WANTED') wanted: object) {} }
    @Module({ providers: [Asker, ...tokens.map((provide) => ({ provide, useValue: 1 }))] })
    export class AppModule {}`;
  const { contexts } = await analyse(nestProject({ 'src/app.ts': app, ...files }));
  return contexts[0]?.injections.find(({ member }) => member === 'wanted')?.status;
}

const CASES: Record<string, Record<string, string>> = {
  resolved: {
    'a template': 'const tokens = [`WAN${"ted".toUpperCase()}`];',
    'a push at the top level': `const tokens = []; for (const part of ['WAN']) tokens.push(part + 'TED');`,
    'a counting loop': `const tokens = []; const all = ['A', 'WANTED']; for (let i = 0; i < all.length; i++) tokens.push(all[i]);`,
    'destructuring with defaults': `const { a: [, second = 'WANTED'], ...rest } = { a: ['A'], b: 1 }; const tokens = [second];`,
    'the values of an enum': `enum Names { One = 'WANTED' } const tokens = Object.values(Names);`,
    'a namespace': `namespace Names { export const one = 'WANTED'; } const tokens = [Names.one];`,
    'a getter and a base class': `class A { get all() { return [this.one]; } } class B extends A { one = 'WANTED'; } const tokens = new B().all;`,
    'a static block': `class Names { static { this.all = ['WANTED']; } } const tokens = Names.all;`,
    'reduce, flat and a set': `const tokens = [...new Set([['A'], ['WANTED']].reduce((all, more) => all.concat(more), []).flat())];`,
    'recursion with a base case': `const down = (n) => (n === 0 ? ['WANTED'] : down(n - 1)); const tokens = down(5);`,
    'what both arms of a condition hold': `const tokens = [...(process.env.X ? ['A', 'WANTED'] : ['WANTED'])];`,
    'code after a check that throws': `function all() { const list = []; if (process.env.X) throw 1; list.push('WANTED'); return list; } const tokens = all();`,
  },
  missing: {
    'another token': `const tokens = ['OTHER'];`,
    'the arm that a known condition leaves out': `const on = false; const tokens = on ? ['WANTED'] : [];`,
    'a filter': `const tokens = ['WANTED', 'A'].filter((name) => !name.startsWith('W'));`,
    'a loop that breaks first': `const tokens = []; for (const name of ['A', 'WANTED']) { if (name === 'A') break; tokens.push(name); }`,
    'unknown text with another prefix': 'const tokens = [`QUEUE_${process.env.X}`];',
    'a copy made before a push': `const base = []; const tokens = [...base]; base.push('WANTED');`,
  },
  unknown: {
    'an environment variable': `const tokens = [process.env.X];`,
    'a conditional push': `const tokens = []; if (process.env.X) tokens.push('WANTED');`,
    'a push after a conditional return': `function all() { const list = []; (() => { if (process.env.X) return; list.push('WANTED'); })(); return list; } const tokens = all();`,
    'a push in a function that is never followed': `const tokens = []; export function add(name) { tokens.push(name); }`,
    'a push in a method, beside another with a parameter of that name': `const tokens = []; export class Registry { add(name) { tokens.push(name); } count(tokens) {} }`,
    'a push in a callback of a library': `import { each } from 'lodash'; const tokens = []; each(['WANTED'], (name) => tokens.push(name));`,
    'a loop of unknown length': `const all = ['A', 'B', 'C', 'WANTED']; const tokens = []; for (let i = 0; i < Date.now(); i++) tokens.push(all[i]);`,
    'a list handed to unknown code': `declare const fill: (list: string[]) => void; const tokens = []; fill(tokens);`,
    'a file that does not exist': `import { tokens } from './generated';`,
    'a constant defined by itself': `const first = () => tokens; const tokens = [...first()];`,
    'endless recursion': `const more = () => more(); const tokens = more();`,
    'an endless loop': `function all() { for (;;) {} } const tokens = all();`,
    'a list that doubles without end': `function all() { let list = ['A']; while (true) list = [...list, ...list]; } const tokens = all();`,
    'a chain of 5,000 constants': `const c0 = ['WANTED'];${Array.from({ length: 5000 }, (_, i) => `const c${i + 1} = c${i};`).join('')} const tokens = c5000;`,
  },
};

describe('the evaluator', () => {
  for (const [status, cases] of Object.entries(CASES)) {
    for (const [title, code] of Object.entries(cases)) {
      it(`leaves a point ${status} with ${title}`, async () => assert.equal(await statusWith(code), status));
    }
  }

  it('allows for a push from another file', async () => {
    const files = {
      'src/list.ts': 'export const tokens = [];',
      'src/more.ts': `import { tokens } from './list';\ntokens.push('WANTED');`,
    };
    assert.equal(await statusWith(`import { tokens } from './list';`, files), 'unknown');
  });
});
