import type { JavaType } from '../../../jvm/class-summary';
import { isAssignable } from '../../../jvm/types/assignability';
import { erasure } from '../../../jvm/types/java-type';
import type { BeanDefinition } from '../../definition/bean-definition';
import type { Registration } from '../../registration/registration';
import { Draft } from './draft';
import type { Scene } from './scene';

/** One thing that a library's code does to the factory. */
export type Effect =
  | { readonly kind: 'register'; readonly name: string; readonly definition: BeanDefinition }
  | { readonly kind: 'amend'; readonly name: string; readonly changes: Partial<BeanDefinition> }
  | { readonly kind: 'alias'; readonly name: string; readonly target: string }
  | { readonly kind: 'remove' | 'scope' | 'resolvable'; readonly name: string };

/** The registry as one path sees it: what is registered, under what the path has done, which is not yet applied. */
export class PendingRegistry {
  private readonly added = new Map<string, Draft>();
  private readonly borrowed = new Map<string, Draft>();
  private readonly others: Effect[] = [];

  constructor(private readonly scene: Scene) {}

  private get registration(): Registration {
    return this.scene.registration;
  }

  add(name: string, draft: Draft): void {
    this.added.set(name, draft);
  }

  note(effect: Effect): void {
    if (effect.kind === 'remove') this.added.delete(effect.name);
    this.others.push(effect);
  }

  draft(name: string): Draft | undefined {
    const existing = this.added.has(name) ? undefined : this.existing(name);
    if (existing && !this.borrowed.has(existing.name)) this.borrowed.set(existing.name, Draft.of(existing, this.scene));
    return existing ? this.borrowed.get(existing.name) : this.added.get(name);
  }

  has(name: string): boolean {
    return (
      this.added.has(name) ||
      this.existing(name) !== undefined ||
      this.others.some((each) => each.kind === 'alias' && each.name === name)
    );
  }

  definition(name: string): BeanDefinition | undefined {
    return (
      this.added
        .get(name)
        ?.finish(
          name,
          this.registration,
          (other) => this.added.get(other)?.changes.type ?? this.existing(other)?.type,
        ) ?? this.existing(name)
    );
  }

  /** A bean in doubt is listed, since a branch for each would be too many. */
  names(): string[] {
    const registered = this.registration.registry.all().filter(({ source }) => source !== 'singleton');
    return [...new Set([...registered.map(({ name }) => name), ...this.added.keys()])];
  }

  namesOfType(type: JavaType): string[] {
    const { registry, hierarchy } = this.registration;
    const registered = registry
      .ofType(erasure(type))
      .filter((each) => isAssignable(hierarchy, type, each.type) && this.existing(each.name));
    const added = [...this.added.keys()].filter((name) => hierarchy.isA(this.definition(name)?.type, erasure(type)));
    return [...new Set([...registered.map(({ name }) => name), ...added])];
  }

  effects(): Effect[] {
    const amendments = [...this.borrowed].filter(([, draft]) => Object.keys(draft.changes).length > 0);
    return [
      ...this.others,
      ...amendments.map(([name, { changes }]): Effect => ({ kind: 'amend', name, changes })),
      ...[...this.added.keys()].flatMap((name): Effect[] => {
        const definition = this.definition(name);
        return definition ? [{ kind: 'register', name, definition }] : [];
      }),
    ];
  }

  /** A bean whose only doubt is that of the code being evaluated exists whenever that code runs. */
  private existing(name: string): BeanDefinition | undefined {
    const definition = this.registration.registry.get(name);
    if (!definition || this.others.some((each) => each.kind === 'remove' && each.name === name)) return undefined;
    const isInDoubt = definition.uncertain !== undefined && definition.uncertain !== this.registration.doubt;
    return !isInDoubt || this.scene.machine.choose(`bean ${name}`) ? definition : undefined;
  }
}
