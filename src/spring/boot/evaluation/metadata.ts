import type { MergedAnnotation } from '../../../jvm/annotations/merged-annotation';
import { classType, type ClassSummary, type JavaType } from '../../../jvm/class-summary';
import { enumConstant } from '../../../jvm/classfile/evaluation/jdk-objects';
import {
  arrayOf,
  asA,
  asClassName,
  asText,
  Dictionary,
  Facade,
  listOf,
  named,
  NotKnown,
  Sequence,
  SET,
  STREAM,
  UNKNOWN,
  type FacadeMethod,
  type JavaValue,
} from '../../../jvm/classfile/evaluation/values';
import type { StandIn, StandInTable } from '../../../jvm/classfile/evaluation/world';
import { erasure } from '../../../jvm/types/java-type';
import type { ConditionalElement } from '../../registration/code-model';
import { inheritedAnnotations } from '../../reflection';
import type { Scene } from './scene';

const ANNOTATION = 'org.springframework.core.annotation';
const ATTRIBUTES = `${ANNOTATION}.AnnotationAttributes`;
const GETTERS =
  'getString getStringArray getBoolean getNumber getInt getEnum getEnumArray getClass getClassArray getAnnotation getAnnotationArray';

/** How classes and nested annotations are given: as they are, in maps, or in maps and with classes by name. */
type Form = 'annotation' | 'map' | 'strings';

/** Spring's `AnnotationMetadata` or `MethodMetadata`. */
export function metadataFacade(scene: Scene, { owner, method, annotations }: ConditionalElement): Facade {
  const all = (type?: JavaValue): MergedAnnotation[] => annotations.filter((each) => each.type === asClassName(type));
  const direct = annotations.filter(({ distance }) => distance === 0).map(({ type }) => type);
  const shared: Record<string, FacadeMethod> = {
    isAnnotated: (type) => all(type).length > 0,
    getAnnotationAttributes: (type, asStrings) =>
      all(type).map((each) => attributesOf(scene, each, asStrings ? 'strings' : 'map'))[0],
    getAllAnnotationAttributes: (type, asStrings) => allAttributesOf(scene, all(type), asStrings ? 'strings' : 'map'),
    getAnnotations: () =>
      new Facade(`${ANNOTATION}.MergedAnnotations`, {
        get: (type) => mergedFacade(scene, all(type)[0]),
        isPresent: (type) => all(type).length > 0,
        isDirectlyPresent: (type) => direct.includes(asClassName(type)),
        stream: (type) =>
          new Sequence(
            STREAM,
            (type === undefined ? annotations : all(type)).map((each) => mergedFacade(scene, each)),
          ),
      }),
  };
  if (method) {
    return new Facade('org.springframework.core.type.MethodMetadata', {
      ...shared,
      getMethodName: () => method.name,
      getDeclaringClassName: () => owner.name,
      getReturnTypeName: () => erasure(method.returnType),
    });
  }
  return new Facade('org.springframework.core.type.StandardAnnotationMetadata', {
    ...shared,
    getClassName: () => owner.name,
    getIntrospectedClass: () => scene.machine.classValue(owner.name),
    getEnclosingClassName: () => owner.outer,
    hasEnclosingClass: () => owner.outer !== undefined,
    hasAnnotation: (type) => direct.includes(asClassName(type)),
    getAnnotationTypes: () => new Sequence(SET, [...direct]),
  });
}

export function classMetadata(scene: Scene, owner: ClassSummary): Facade {
  return metadataFacade(scene, { owner, annotations: inheritedAnnotations(scene.reflection, owner) });
}

export function annotationStandIns(scene: Scene): StandInTable {
  const { classPath, hierarchy, annotations } = scene.reflection;
  const find: StandIn = (_, owner, type) => {
    const found = hierarchy
      .ancestry(asClassName(owner))
      .flatMap((each) => annotations.get(each, asClassName(type)) ?? []);
    if (!classPath.find(asClassName(owner))) throw new NotKnown();
    return found[0] && synthesize(scene, found[0]);
  };
  return {
    [ATTRIBUTES]: {
      ...named(GETTERS, ({ machine, self }, name = null) => machine.send(self, 'get', asText(name))),
      fromMap: (_, map) => (map === null ? null : new Dictionary(ATTRIBUTES, asA(Dictionary, map).entries)),
    },
    'java.lang.Class': {
      getAnnotation({ self }, type) {
        const owner = classPath.find(asClassName(self));
        if (!owner) throw new NotKnown();
        const found = annotations
          .withInherited(owner)
          .find((each) => each.distance === 0 && each.type === asClassName(type));
        return found && synthesize(scene, found);
      },
    },
    [`${ANNOTATION}.AnnotationUtils`]: { findAnnotation: find },
    [`${ANNOTATION}.AnnotatedElementUtils`]: { findMergedAnnotation: find },
    'org.springframework.context.annotation.AnnotationConfigUtils': {
      attributesFor: ({ machine }, metadata, type) =>
        machine.send(metadata, 'getAnnotationAttributes', asClassName(type)),
    },
    'org.springframework.core.GenericTypeResolver': {
      resolveTypeArgument({ machine }, type, generic) {
        const argument = hierarchy.asSuper(classType(asClassName(type)), asClassName(generic))?.args[0];
        return argument?.kind === 'class' ? machine.classValue(argument.name) : UNKNOWN;
      },
    },
  };
}

function mergedFacade(scene: Scene, annotation: MergedAnnotation | undefined): Facade {
  const type = `${ANNOTATION}.MergedAnnotation`;
  if (!annotation) return new Facade(type, { isPresent: () => false });
  return new Facade(type, {
    ...named(GETTERS, (name?: JavaValue) => attributeOf(scene, annotation, asText(name), 'annotation')),
    isPresent: () => true,
    getType: () => scene.machine.classValue(annotation.type),
    synthesize: () => synthesize(scene, annotation),
    ...named('asAnnotationAttributes asMap', () => attributesOf(scene, annotation, 'map')),
  });
}

function synthesize(scene: Scene, annotation: MergedAnnotation): Facade {
  const methods = annotation.declaration.attributes.map((name) => [
    name,
    () => attributeOf(scene, annotation, name, 'annotation'),
  ]);
  return new Facade(annotation.type, {
    ...Object.fromEntries(methods),
    annotationType: () => scene.machine.classValue(annotation.type),
  });
}

function attributesOf(scene: Scene, annotation: MergedAnnotation, form: Form): Dictionary {
  return new Dictionary(
    ATTRIBUTES,
    annotation.declaration.attributes.map((name) => [name, attributeOf(scene, annotation, name, form)]),
  );
}

function allAttributesOf(scene: Scene, annotations: readonly MergedAnnotation[], form: Form): Facade | null {
  const [first] = annotations;
  if (!first) return null;
  const values = (name?: JavaValue): JavaValue[] | undefined =>
    first.declaration.attributes.includes(asText(name))
      ? annotations.map((each) => attributeOf(scene, each, asText(name), form))
      : undefined;
  return new Facade('org.springframework.util.MultiValueMap', {
    get: (name) => values(name) && listOf(values(name) ?? []),
    getFirst: (name) => values(name)?.[0],
    containsKey: (name) => values(name) !== undefined,
  });
}

function attributeOf(scene: Scene, annotation: MergedAnnotation, name: string, form: Form): JavaValue {
  const declared = annotation.declaration.summary.methods.find((method) => method.name === name)?.returnType;
  if (!declared) throw new NotKnown();
  const itemType: JavaType = declared.kind === 'array' ? declared.element : declared;
  const nested = annotation.annotations(name);
  const items = annotation.items(name).map((item, index): JavaValue => {
    if (typeof item !== 'object') return item;
    if (item.kind === 'class') return form === 'strings' ? item.name : scene.machine.classValue(item.name);
    if (item.kind === 'enum') return enumConstant(scene.machine, erasure(itemType), item.constant);
    const inner = nested[index];
    return !inner ? UNKNOWN : form === 'annotation' ? synthesize(scene, inner) : attributesOf(scene, inner, form);
  });
  return declared.kind === 'array' ? arrayOf(items) : (items[0] ?? UNKNOWN);
}
