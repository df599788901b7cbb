import type { Notify } from '../../../model/host';
import type { Location } from '../../../model/location';
import { classType, shortName, type ClassSummary, type ClassType } from '../../class-summary';
import { TwoPartClass } from '../../two-part-class';
import { modifiersByLombok } from '../lombok/apply-lombok';
import type { LombokConfig } from '../lombok/lombok-config';
import { locate } from '../syntax/span';
import { linkAnnotation } from './annotations';
import { LazyMembers } from './lazy-members';
import { MemberLinker } from './member-linker';
import type { SourceClass } from './source-class';

export interface LinkContext {
  readonly container: string;
  readonly notify: Notify;
  readonly lombokConfig: () => LombokConfig;
}

/** The summary that the class file would give. Only its header is linked at once. */
export class LinkedClass extends TwoPartClass {
  readonly origin = 'workspace';
  readonly location: Location;
  readonly lazyMembers: LazyMembers;
  private readonly isCyclic: boolean;

  constructor(
    private readonly source: SourceClass,
    { container, notify, lombokConfig }: LinkContext,
  ) {
    const { name, kind, header, headerScope, file, members } = source;
    const annotations = header.annotations.map((annotation) => linkAnnotation(annotation, headerScope, file));
    const { superclass, interfaces, isCyclic } = linkSupertypes(source, notify);
    const modifiers = source.modifiers | modifiersByLombok(source, annotations);
    const typeParameters = headerScope.typeParameters(header.typeParameters);
    const outer = source.outer?.name;
    super({ name, kind, modifiers, typeParameters, superclass, interfaces, annotations, outer, members }, container);
    this.location = locate(file, header.at);
    this.lazyMembers = new LazyMembers(new MemberLinker(source, annotations, lombokConfig));
    this.isCyclic = isCyclic;
  }

  get damaged(): boolean {
    return this.source.syntax.damaged ?? this.isCyclic;
  }

  get methodAnnotations(): readonly string[] {
    return this.lazyMembers.methodAnnotations();
  }

  protected content(): LazyMembers {
    return this.lazyMembers;
  }
}

/** A supertype that leads back to the class is left out, so that no walk over a hierarchy can loop. */
function linkSupertypes(
  source: SourceClass,
  notify: Notify,
): Pick<ClassSummary, 'superclass' | 'interfaces'> & { isCyclic: boolean } {
  const declared = source.declaredSupertypes() ?? { interfaces: [] };
  const leadsBack = (type: ClassType): boolean =>
    source.scope.file.hierarchy(type.name).some((view) => view.name === source.name);
  const all = declared.superclass ? [declared.superclass, ...declared.interfaces] : declared.interfaces;
  const cyclic = all.filter(leadsBack);
  if (cyclic.length > 0) {
    const message = `${shortName(source.name)} inherits from itself, so its supertypes are not known.`;
    notify({ message, file: source.file });
  }
  const superclass = implicitSuperclass(source) ?? declared.superclass;
  const interfaces =
    source.kind === 'annotation' ? [classType('java.lang.annotation.Annotation')] : declared.interfaces;
  return {
    superclass:
      superclass && superclass.name !== 'java.lang.Object' && !cyclic.includes(superclass) ? superclass : undefined,
    interfaces: interfaces.filter((type) => !cyclic.includes(type)),
    isCyclic: cyclic.length > 0,
  };
}

function implicitSuperclass({ kind, name }: SourceClass): ClassType | undefined {
  if (kind === 'enum') return classType('java.lang.Enum', classType(name));
  return kind === 'record' ? classType('java.lang.Record') : undefined;
}
