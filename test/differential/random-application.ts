import fc from 'fast-check';

export interface Application {
  readonly version: string;
  readonly build: 'parent' | 'bom' | 'plain';
  readonly profile: string;
  /** Without `=value`: each is set to true. */
  readonly switches: readonly string[];
  readonly configurations: readonly RandomConfiguration[];
  readonly beans: readonly RandomBean[];
}

export interface RandomConfiguration {
  readonly proxied: boolean;
  /** Whether it is scanned, or has no stereotype and is imported by the application. */
  readonly scanned: boolean;
  readonly marks: readonly string[];
}

export interface RandomBean {
  /** Its class is `Bean<id>`. */
  readonly id: number;
  readonly supertypes: readonly string[];
  /** Absent for a component. */
  readonly factory?: { readonly configuration: number; readonly isStatic: boolean; readonly returns: string };
  readonly name?: string;
  /** A component that is the `FactoryBean` of its class. */
  readonly viaFactoryBean?: boolean;
  /** Its fields and setters stand in a superclass. */
  readonly inherits?: boolean;
  /** The ids of the beans whose methods its own `@Bean` method calls, where those are beside it and take nothing. */
  readonly calls: readonly number[];
  /** Annotations of its class or `@Bean` method. */
  readonly marks: readonly string[];
  readonly candidacy?: string;
  readonly priority?: number;
  readonly points: readonly RandomPoint[];
}

export interface RandomPoint {
  readonly via: 'creator' | 'field' | 'setter' | 'resource';
  readonly type: string;
  readonly name: string;
  readonly marks: readonly string[];
}

const PROTOTYPE = '@Scope("prototype")';
const VERSIONS = ['2.7.18', '3.3.13', '3.5.16', '4.2.0'];
const SUPERTYPES = [
  'Port',
  'Store',
  'FastStore',
  'Box<String>',
  'Box<Integer>',
  'Box<Number>',
  'Box',
  'Box<List<String>>',
];
const LOOSER_TYPES: Record<string, string[]> = {
  FastStore: ['Store'],
  'Box<String>': ['Box<?>', 'Box<? extends CharSequence>', 'Box'],
  'Box<Integer>': ['Box<? extends Number>', 'Box<?>'],
  'Box<Number>': ['Box<? super Integer>', 'Box<? extends Number>'],
  'Box<List<String>>': ['Box<? extends List<?>>', 'Box<List<?>>'],
  Box: ['Box<String>', 'Box<?>'],
};

/** The same application for the same seed: a few beans, most of whose points aim at another of them. */
export function randomApplication(seed: number): Application {
  const dice = new Dice(seed);
  const version = dice.pick(VERSIONS);
  const build = dice.pick(['parent', 'parent', 'parent', 'bom', 'plain', 'plain'] as const);
  const ids = dice.shuffled(2 + dice.below(6));
  const setting = { dice, boot: build !== 'plain', recent: version >= '3.5', ids };
  const bare = ids.map((id) => randomBean(setting, id));
  const switches = [
    ...dice.maybe(0.5, 'feature.on'),
    ...dice.maybe(setting.boot ? 0.4 : 0, 'spring.main.allow-circular-references'),
    ...dice.maybe(setting.boot ? 0.2 : 0, 'spring.main.allow-bean-definition-overriding'),
    ...dice.maybe(setting.boot ? 0.04 : 0, 'spring.main.lazy-initialization'),
  ];
  const beans = bare.map((bean, index) => ({ ...bean, points: randomPoints(dice, bare, index) }));
  return {
    version,
    build,
    profile: dice.pick(['default', 'dev', 'dev,eu']),
    switches,
    configurations: [0, 1].map(() => randomConfiguration(setting)),
    beans,
  };
}

export function nameOf(bean: Pick<RandomBean, 'id' | 'name'>) {
  return bean.name ?? `bean${bean.id}`;
}

interface Setting {
  readonly dice: Dice;
  readonly boot: boolean;
  /** Framework 6.2 or later. */
  readonly recent: boolean;
  readonly ids: readonly number[];
}

function randomConfiguration({ dice, boot }: Setting): RandomConfiguration {
  const conditions = [
    '@Profile("dev")',
    '@Lazy',
    ...(boot ? ['@ConditionalOnMissingBean(Store.class)', '@ConditionalOnBean(Port.class)'] : []),
  ];
  return { proxied: dice.chance(0.7), scanned: dice.chance(0.75), marks: dice.maybe(0.1, dice.pick(conditions)) };
}

function randomBean({ dice, boot, recent, ids }: Setting, id: number): RandomBean {
  const first = dice.pick(SUPERTYPES);
  const supertypes = [...dice.maybe(0.85, first), ...dice.maybe(first === 'Port' ? 0 : 0.15, 'Port')];
  const returns = dice.chance(0.5) ? `Bean${id}` : (supertypes[0] ?? `Bean${id}`);
  const factory = dice.chance(0.45)
    ? { configuration: dice.below(2), isStatic: dice.chance(0.15), returns }
    : undefined;
  const sought = dice.pick(['Port', 'Store', 'Box', `Bean${dice.pick(ids)}`]);
  const conditions = [
    `@ConditionalOnProperty(name = "feature.on", matchIfMissing = ${dice.chance(0.3)})`,
    `@ConditionalOnBean(${sought}.class)`,
    `@ConditionalOnMissingBean(${sought}.class)`,
    `@ConditionalOnSingleCandidate(${sought}.class)`,
    factory ? '@ConditionalOnMissingBean' : `@ConditionalOnMissingBean(name = "bean${dice.pick(ids)}")`,
  ];
  const marks = [
    ...dice.maybe(0.18, '@Primary'),
    ...dice.maybe(recent ? 0.12 : 0, '@Fallback'),
    ...dice.maybe(0.08, '@Lazy'),
    ...dice.maybe(
      0.14,
      dice.pick([
        PROTOTYPE,
        PROTOTYPE,
        PROTOTYPE,
        '@Scope(value = "prototype", proxyMode = ScopedProxyMode.TARGET_CLASS)',
      ]),
    ),
    ...dice.maybe(0.2, dice.pick(['@Qualifier("fast")', '@Qualifier("safe")', '@Tier("gold")', '@Tier("free")'])),
    ...dice.maybe(
      0.1,
      dice.pick(['@Profile("dev")', '@Profile("!dev")', '@Profile("dev & eu")', '@Profile({"eu", "default"})']),
    ),
    ...dice.maybe(boot ? 0.18 : 0, dice.pick(conditions)),
    ...dice.maybe(0.05, `@DependsOn("bean${dice.pick(ids)}")`),
  ];
  const candidacies = ['autowireCandidate = false', ...(recent ? ['defaultCandidate = false'] : [])];
  return {
    id,
    supertypes,
    factory,
    name: dice.chance(0.12) ? dice.pick(['fast', `named${id}`, `named${id}`, `bean${dice.pick(ids)}`]) : undefined,
    marks,
    viaFactoryBean: !factory && !marks.some((mark) => /Scope|Lazy/.test(mark)) && dice.chance(0.1) ? true : undefined,
    inherits: dice.chance(0.1) || undefined,
    calls: dice.maybe(0.3, dice.pick(ids)).filter((other) => ids.indexOf(other) < ids.indexOf(id)),
    candidacy: factory && dice.chance(0.08) ? dice.pick(candidacies) : undefined,
    priority: dice.chance(0.12) ? 1 + dice.below(2) : undefined,
    points: [],
  };
}

/** Points mostly aim at earlier beans, so that cycles are there but not everywhere. */
function randomPoints(dice: Dice, beans: readonly RandomBean[], index: number): RandomPoint[] {
  const names = new Set<string>();
  return Array.from({ length: dice.pick([0, 1, 1, 1, 2, 2]) }, (_, position) => {
    const target = dice.chance(0.8) ? (beans[dice.below(index)] ?? beans[0]) : dice.pick(beans);
    const name = dice.chance(0.35) && !names.has(nameOf(target)) ? nameOf(target) : `point${position}`;
    names.add(name);
    return target === beans[index] && dice.chance(0.85) ? [] : [randomPoint(dice, target, name)];
  }).flat();
}

function randomPoint(dice: Dice, target: RandomBean, name: string): RandomPoint {
  const declared =
    target.factory && dice.chance(0.85)
      ? target.factory.returns
      : dice.pick([`Bean${target.id}`, ...target.supertypes]);
  const element = dice.chance(0.25) ? dice.pick(LOOSER_TYPES[declared] ?? [declared]) : declared;
  const containers = [
    `List<${element}>`,
    `Set<${element}>`,
    `Map<String, ${element}>`,
    `${element}[]`,
    `Optional<${element}>`,
    `ObjectProvider<${element}>`,
  ];
  const via = dice.pick(['creator', 'creator', 'creator', 'field', 'field', 'setter', 'resource'] as const);
  const type = dice.chance(0.3) ? dice.pick(containers) : element;
  const label = target.marks.find((mark) => /^@(Qualifier|Tier)/.test(mark));
  const qualifier = dice.chance(0.08)
    ? '@Qualifier("fast")'
    : (dice.chance(0.7) && label) || `@Qualifier("${nameOf(target)}")`;
  const marks = [
    ...dice.maybe(0.25, qualifier),
    ...dice.maybe(type === element ? 0.06 : 0, '@Lazy'),
    ...dice.maybe(via === 'resource' ? 0 : 0.08, '@Autowired(required = false)'),
  ];
  return { via, type, name, marks };
}

class Dice {
  private readonly rolls: number[];

  constructor(seed: number) {
    this.rolls = fc.sample(fc.noBias(fc.nat(2 ** 30 - 1)), { seed, numRuns: 900 }).map((roll) => roll / 2 ** 30);
  }

  below(limit: number) {
    return Math.floor(this.rolls.pop()! * limit);
  }

  chance(probability: number) {
    return this.rolls.pop()! < probability;
  }

  pick<T>(options: readonly T[]) {
    return options[this.below(options.length)];
  }

  maybe<T>(probability: number, item: T) {
    return this.chance(probability) ? [item] : [];
  }

  /** The numbers below `count`, so that the order of the names is not that of the dependencies. */
  shuffled(count: number) {
    const numbers: number[] = [];
    for (let next = 0; next < count; next++) numbers.splice(this.below(next + 1), 0, next);
    return numbers;
  }
}
