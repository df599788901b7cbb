import assert from 'node:assert/strict';
import { classType, Modifier } from '../../../src/jvm/class-summary';
import { showType } from '../../../src/jvm/types/java-type';
import { openJar } from './sample';

describe('summaries of class files', () => {
  const { container } = openJar();
  const find = (name = '') => container.find(`sample.Shapes${name}`)!;
  const field = (name: string) => find().fields.find((each) => each.name === name)!;
  const quiet = { type: 'sample.Shapes$Quiet', values: {} };

  it('gives generic supertypes and bounds', () => {
    const variable = { kind: 'variable', name: 'T' } as const;
    assert.deepEqual(find().superclass, classType('java.util.ArrayList', variable));
    assert.deepEqual(find().interfaces, [classType('java.lang.Comparable', classType('sample.Shapes', variable))]);
    assert.deepEqual(find().typeParameters, [
      { name: 'T', bounds: [classType('java.lang.Comparable', variable), classType('java.lang.Cloneable')] },
    ]);
    assert.equal(
      showType(field('elements').type),
      'java.util.Map<java.lang.String, ? extends java.util.List<? super T>>[]',
    );
  });

  it('gives annotations of either retention, with values of every kind', () => {
    const types = { kind: 'array', items: ['java.lang.String', 'int[]'].map((name) => ({ kind: 'class', name })) };
    const values = {
      value: 'outer',
      types,
      level: { kind: 'enum', constant: 'HIGH' },
      part: { kind: 'annotation', annotation: quiet },
    };
    assert.deepEqual(find().annotations, [{ type: 'sample.Shapes$Tag', values }, quiet]);
  });

  it("gives an annotation's defaults", () => {
    assert.deepEqual(
      find('$Tag').methods.map(({ defaultValue }) => defaultValue),
      [
        'none',
        { kind: 'array', items: [] },
        { kind: 'enum', constant: 'LOW' },
        { kind: 'annotation', annotation: quiet },
        true,
      ],
    );
  });

  it('keeps type annotations only from the outermost type', () => {
    const maybe = [{ type: 'sample.Shapes$Maybe', values: {} }];
    assert.deepEqual(field('outermost').typeAnnotations, maybe);
    assert.equal(field('elements').typeAnnotations, undefined);
    assert.deepEqual(
      find().constructors[0]!.parameters.map((each) => each.typeAnnotations),
      [undefined, maybe],
    );
  });

  it('gives constants as the source wrote them', () => {
    const constants = ['TEXT', 'FLAG', 'LETTER', 'BIG', 'TENTH'].map((name) => field(name).constant);
    assert.deepEqual(constants, ['nul\0 é 😀', true, 'x', 2 ** 40, 0.1]);
  });

  it('lists methods in order, without bridges', () => {
    assert.deepEqual(
      find().methods.map(({ name }) => name),
      ['zebra', 'compareTo'],
    );
  });

  it('tells debug names from reflected ones', () => {
    const names = (name: string) => find(name).constructors[0]!.parameters.map((each) => [each.name, each.debugName]);
    assert.deepEqual(names(''), [
      ['wide', true],
      ['name', true],
    ]);
    assert.deepEqual(names('$Point'), [
      ['x', undefined],
      ['labels', undefined],
    ]);
  });

  it("leaves out an inner class's and an enum's hidden parameters", () => {
    assert.deepEqual(find('$Inner').constructors[0]!.parameters, [
      {
        name: 'names',
        debugName: true,
        type: classType('java.util.List', classType('java.lang.String')),
        annotations: [{ type: 'sample.Shapes$Tag', values: { value: 'inner' } }],
      },
    ]);
    assert.deepEqual(
      find('$Level').constructors[0]!.parameters.map(({ name }) => name),
      ['weight'],
    );
  });

  it('gives nested classes their kinds, modifiers and outer class', () => {
    const { kind, modifiers, outer } = find('$Point');
    assert.deepEqual([kind, modifiers, outer], ['record', Modifier.static | Modifier.final, 'sample.Shapes']);
    const kinds = find().members.map((name) => container.find(name)!.kind);
    assert.deepEqual(kinds.sort(), ['annotation', 'annotation', 'annotation', 'class', 'enum', 'record']);
  });

  it('outlines named classes only', () => {
    const names = container.outlinesUnder('sample').map(({ name }) => name);
    assert.ok(
      container.has('sample.Bodies$1') && !names.includes('sample.Bodies$1') && names.includes('sample.Shapes$Inner'),
    );
    assert.deepEqual(container.outlinesUnder('samp'), []);
  });
});
