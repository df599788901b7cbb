import type { Annotation, Field, Parameter } from '../../../jvm/class-summary';
import { isAlwaysCopied } from '../../../jvm/source/lombok/nullness';
import { sameLocation } from '../../../model/location';
import type { Fix } from '../../../model/problem';
import type { InjectionPoint, ParameterSite } from '../../../spring/injection/injection-point';
import type { Change } from './edit/change';
import { addConstructor, hasOwnTypeText } from './edit/constructor';
import { simpleName, written, type FixContext } from './fix-context';
import { isCopied, makeCopyable } from './lombok-config';

export interface NewAnnotation {
  readonly type: string;
  /** The text of its `value`. */
  readonly value?: string;
}

/** The field, parameter or record component on which a point's annotations are written. */
export function elementOf({ site }: InjectionPoint): Field | Parameter | undefined {
  if (site.kind === 'field') return site.field;
  return site.kind === 'parameter' ? (lombokFieldOf(site) ?? site.parameter) : undefined;
}

/** The ways to make an annotation count at a point. Behind Lombok it must also reach the generated parameter. */
export function annotatePoint(
  point: InjectionPoint,
  annotation: NewAnnotation,
  context: FixContext,
  where = '',
): Fix[] {
  const { site } = point;
  const { fixer } = context;
  const element = elementOf(point);
  if (!element?.location) return [];
  const { location } = element;
  const present = written(element, annotation.type);
  const shown = `@${simpleName(annotation.type)}${annotation.value === undefined ? '' : `(${annotation.value})`}`;
  const isAsWanted =
    present && (annotation.value === undefined || JSON.stringify(present.values.value) === annotation.value);
  const title = `${present ? 'Change to' : 'Add'} ${shown}${where}`;
  const write = (change: Change): void => {
    if (!present) change.annotate(location, annotation.type, annotation.value);
    else if (!isAsWanted && annotation.value !== undefined)
      change.attributesOf(present)?.set(['value'], annotation.value);
  };

  const field = site.kind === 'parameter' && lombokFieldOf(site);
  if ((site.kind === 'field' || field) && fixer.inspect(location.file).sharesDeclaration(location)) return [];
  if (!field || isAlwaysCopied(annotation.type) || isCopied(annotation.type, location.file, fixer))
    return fixer.fix(title, write);
  const viaConfig = isAsWanted
    ? `Let Lombok copy ${shown}${where} (lombok.config)`
    : `${title} and let Lombok copy it (lombok.config)`;
  return [
    ...fixer.fix(viaConfig, (change) => {
      write(change);
      makeCopyable(annotation.type, location.file, change, fixer);
    }),
    ...fixer.fix(`Write out the constructor with ${shown}${where}`, (change) =>
      writeOutConstructor(site, field, annotation, change),
    ),
  ];
}

function lombokFieldOf({ owner, method, parameter }: ParameterSite): Field | undefined {
  return method.generatedBy === 'lombok'
    ? owner.fields.find((field) => sameLocation(field.location, parameter.location))
    : undefined;
}

/** Replaces Lombok's constructor by one that says the same, but for the annotation on one parameter. */
function writeOutConstructor(site: ParameterSite, target: Field, added: NewAnnotation, change: Change): void {
  const { owner, method } = site;
  const trigger = owner.annotations.find((annotation) => sameLocation(annotation.location, method.location));
  if (method.name !== '<init>' || !owner.location || !trigger) return;
  const editor = change.java(owner.location);
  const fields = method.parameters.flatMap((parameter) => lombokFieldOf({ ...site, parameter }) ?? []);
  const hasFactory = trigger.values.staticName ?? trigger.values.staticConstructor;
  if (
    hasFactory ||
    !fields.every((field) => hasOwnTypeText(editor, field) && !written(field, 'lombok.Builder$Default'))
  )
    return;

  const textOf = ({ location }: Annotation): string[] =>
    location ? [editor.text.slice(...editor.rangeOf(location))] : [];
  const parameters = fields.map((field, index) => {
    const copied = method.parameters[index]?.annotations.flatMap(textOf) ?? [];
    return { field, annotations: field === target ? [...copied, editor.annotation(added.type, added.value)] : copied };
  });
  addConstructor(editor, owner, parameters, { access: method, annotations: method.annotations.flatMap(textOf) });
  const superseded = written(target, added.type);
  if (superseded) editor.removeAnnotation(superseded);
  if (trigger.type.endsWith('ArgsConstructor')) editor.removeAnnotation(trigger);
}
