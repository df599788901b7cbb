import { classType, type JavaType } from '../../../jvm/class-summary';
import type { Machine } from '../../../jvm/classfile/evaluation/machine';
import {
  asClassName,
  asItems,
  asNumber,
  Facade,
  named,
  NotKnown,
  type JavaValue,
} from '../../../jvm/classfile/evaluation/values';
import type { StandIns } from '../../../jvm/classfile/evaluation/world';
import { isAssignable } from '../../../jvm/types/assignability';
import { erasure } from '../../../jvm/types/java-type';

export const RESOLVABLE_TYPE = 'org.springframework.core.ResolvableType';

/** Spring's `ResolvableType`. */
export class TypeValue extends Facade {
  constructor(
    machine: Machine,
    readonly javaType: JavaType,
  ) {
    const { hierarchy } = machine.world;
    const argument = (indexes?: JavaValue): JavaType => {
      const [first = 0, ...deeper] = asItems(indexes);
      const found = javaType.kind === 'class' && deeper.length === 0 ? javaType.args[asNumber(first)] : undefined;
      if (found?.kind !== 'class') throw new NotKnown();
      return found;
    };
    super(RESOLVABLE_TYPE, {
      ...named('resolve toClass getRawClass', () => machine.classValue(erasure(javaType))),
      as: (supertype) => seenAs(machine, javaType, supertype),
      getGeneric: (indexes) => new TypeValue(machine, argument(indexes)),
      resolveGeneric: (indexes) => machine.classValue(erasure(argument(indexes))),
      isInstance: (value) => machine.isInstance(value, erasure(javaType)),
      isAssignableFrom: (other) => isAssignable(hierarchy, javaType, typeOfValue(other)),
    });
  }
}

export const RESOLVABLE_TYPE_STATICS: StandIns = {
  ...named('forClass forRawClass', ({ machine }, type, implementation) =>
    implementation === undefined
      ? new TypeValue(machine, typeOfValue(type))
      : seenAs(machine, typeOfValue(implementation), type),
  ),
  forClassWithGenerics: ({ machine }, type, args) =>
    new TypeValue(machine, classType(asClassName(type), ...asItems(args).map(typeOfValue))),
};

/** The type that a `Class`, a class's name or a `ResolvableType` stands for. */
export function typeOfValue(value: JavaValue | undefined): JavaType {
  return value instanceof TypeValue ? value.javaType : classType(asClassName(value));
}

function seenAs(machine: Machine, type: JavaType, supertype: JavaValue | undefined): TypeValue {
  const found = machine.world.hierarchy.asSuper(type, asClassName(supertype));
  if (!found) throw new NotKnown();
  return new TypeValue(machine, found);
}
