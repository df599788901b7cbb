import assert from 'node:assert/strict';
import type { Body, Value } from '../../../src/jvm/body';
import { showShortType } from '../../../src/jvm/types/java-type';
import { openJar } from './sample';

/** A line for each step, marked `?` when conditional and `~` when deferred, and then one for each return. */
function show({ steps, returns }: Body) {
  const list = (values: readonly Value[]) => values.map(value).join(', ');
  const value = (each: Value): string => {
    if (each.kind === 'literal') return JSON.stringify(each.value);
    if (each.kind === 'class' || each.kind === 'field') return each.name;
    if (each.kind === 'parameter') return `$${each.index}`;
    if (each.kind === 'result') return `#${each.step}`;
    if (each.kind === 'array') return `[${list(each.items)}]`;
    if (each.kind === 'choice') return each.options.map(value).sort().join('|');
    return each.kind === 'lambda' ? `{${each.from}-${each.to} ${list(each.returns)}}` : each.kind;
  };
  const lines = steps.map((step) => {
    const marks = `${step.conditional ? '?' : ''}${step.deferred ? '~' : ''}`;
    if (step.kind === 'assign') return `${marks}${step.field} = ${value(step.value)}`;
    return `${marks}${step.kind === 'new' ? `new ${showShortType(step.type)}` : step.name}(${list(step.args)})`;
  });
  return [...lines, ...returns.map((each) => `return ${value(each)}`)];
}

describe('bodies from bytecode', () => {
  const { container } = openJar();
  const type = container.find('sample.Bodies')!;
  const body = (name: string) =>
    show(
      container.body(
        type,
        [...type.constructors, ...type.methods].find((each) => each.name === name)!,
      )!,
    );

  const expected = {
    '<init>': ['<init>()', 'held = $1'],
    straight: ['new StringJoiner($0)', 'use([#0, true, java.lang.String, unknown, held, SHARED])', 'return #0'],
    branching: ['first()', '?second()', 'return "a"|null', 'return this'],
    guarded: ['?first()', 'third()', '?second()', '?third()'],
    looping: ['?first()', '?second()', 'third()'],
    joining: ['use([unknown])', 'return "bean-7"'],
    deferring: ['~first()', '~new StringJoiner($0)', 'return {1-2 #1}'],
    anonymous: ['new ArrayList<String>(3)', '~use([$0])', 'return #0'],
  };
  for (const [name, lines] of Object.entries(expected)) it(name, () => assert.deepEqual(body(name), lines));

  it('reads static initialisers', () => {
    assert.deepEqual(show(container.staticInitializer(type)!), ['new ArrayList()', 'SHARED = #0']);
  });

  it('has none for an abstract method', () => {
    const shapes = container.find('sample.Shapes')!;
    assert.equal(container.body(shapes, shapes.methods[0]!), undefined);
  });
});
