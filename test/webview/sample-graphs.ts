import type { Bean, Context, Injection } from '../../src/model/context';
import type { GraphData } from '../../src/model/graph';

export const ROOT = '/home/ada/shop';

export function at(name: string, line = 9) {
  return { file: `${ROOT}/src/${name}.java`, line, column: 14, endLine: line, endColumn: 20 };
}

export function bean(name: string, more: Partial<Bean> = {}): Bean {
  const type = name.charAt(0).toUpperCase() + name.slice(1);
  const usual = { kind: 'service', scope: 'singleton', origin: 'workspace', state: 'active', group: 'shop' } as const;
  return { name, type: `shop.${type}`, ...usual, location: at(type), ...more };
}

export function needs(owner: string, target: string | string[], more: Partial<Injection> = {}): Injection {
  const targets = [target].flat();
  const member = more.member ?? targets[0] ?? 'nothing';
  const type = `shop.${member.charAt(0).toUpperCase()}${member.slice(1)}`;
  return { bean: owner, member, type, status: 'resolved', targets, location: at(owner, 14), ...more };
}

export function context(beans: Bean[], injections: Injection[] = [], more: Partial<Context> = {}): Context {
  const usual = { name: 'shop.ShopApplication', framework: 'spring', kind: 'application' } as const;
  return { ...usual, profiles: ['default'], beans, injections, cycles: [], ...more };
}

export function graphOf(...contexts: Context[]): GraphData {
  return { contexts, problems: [], profiles: [], root: ROOT };
}

/** From `a>b b>c d`: three beans in a chain, and one alone. */
export function sketch(text: string, more: Partial<Context> = {}): Context {
  const pairs = text.split(' ').map((word) => word.split('>'));
  const beans = [...new Set(pairs.flat())].map((name) => bean(name));
  return context(
    beans,
    pairs.flatMap(([from, to]) => (from && to ? [needs(from, to)] : [])),
    more,
  );
}

export const AWKWARD_NAMES = [
  ...['</script>', '<!--<script>', 'a"b', 'end', 'graph', 'back\\slash\\', '\\N', '&amp;', '#quot;', '<b>bold</b>'],
  ...['a-->b', 'x[y](z){w}|v', '`tick`', '%%{init: {}}%%', 'direction TB', 'style a:#f00;', '__proto__', '**stars**'],
  ...['fa:fa-car', '$$x$$', '1. first', 'größe😀', "$'", '<img src=x onerror=alert(1)>'],
];

/** A chain of beans that are named to break out of any format. */
export function awkwardGraph(): GraphData {
  const beans = AWKWARD_NAMES.map((name) => bean(name, { type: 'shop.Thing', location: at('Thing') }));
  const chain = AWKWARD_NAMES.slice(1).map((name, index) => needs(AWKWARD_NAMES[index]!, name));
  return graphOf(context(beans, chain, { name: '</title>"end' }), { ...sketch('other'), name: 'subgraph' });
}

/** A small application with each kind of bean, injection and fault, and a mailer that depends on the profile. */
export function shop(profile = 'dev'): GraphData {
  const mailer = profile === 'dev' ? 'logMailer' : 'smtpMailer';
  const profiled = (name: string, wanted: string): Bean => {
    const outcome = wanted === profile ? 'passed' : 'failed';
    const reason = `the active profile is \`${profile}\``;
    return bean(name, {
      kind: 'component',
      conditions: [{ condition: `@Profile("${wanted}")`, outcome, reason, location: at('Mailer', 7) }],
      ...(outcome === 'failed' && { state: 'inactive', reason }),
    });
  };
  const library = { origin: 'library', kind: 'factory', location: undefined } as const;
  const beans = [
    ...['orderController', 'catalogController'].map((name) => bean(name, { kind: 'controller', entryPoint: true })),
    ...['orderRepository', 'productRepository'].map((name) => bean(name, { kind: 'repository' })),
    ...['catalog', 'inventory', 'pricing', 'stripe', 'paypal', 'giftWrap'].map((name) => bean(name)),
    bean('checkout', {
      registeredBy: { message: 'the component scan of `ShopApplication`', location: at('ShopApplication', 5) },
      callbacks: [{ phase: 'init', method: 'warmUp', location: at('Checkout', 30) }],
    }),
    bean('cart', { kind: 'component', scope: 'session' }),
    bean('couponDiscount', { kind: 'component', primary: true }),
    bean('bulkDiscount', { kind: 'component', lazy: true }),
    bean('clock', { kind: 'factory', type: 'java.time.Clock' }),
    bean('shopApplication', { kind: 'configuration' }),
    profiled('logMailer', 'dev'),
    profiled('smtpMailer', 'prod'),
    bean('dataSource', { ...library, type: 'javax.sql.DataSource' }),
    bean('dataSourceProperties', library),
  ];
  const injections = [
    needs('orderController', 'checkout'),
    needs('orderController', 'cart', { deferred: true }),
    needs('catalogController', 'catalog'),
    needs('checkout', ['stripe', 'paypal'], { member: 'payment', status: 'ambiguous' }),
    needs('checkout', mailer, { member: 'mailer', reason: 'the only `Mailer` in this profile' }),
    needs('checkout', 'orderRepository'),
    needs('checkout', 'pricing'),
    needs('catalog', 'productRepository'),
    needs('catalog', 'inventory'),
    needs('catalog', [], { member: 'searchIndex', status: 'missing' }),
    needs('inventory', 'pricing'),
    needs('pricing', 'inventory'),
    needs('pricing', ['couponDiscount', 'bulkDiscount'], { member: 'discounts', collection: true }),
    needs('pricing', 'clock', { optional: true }),
    needs('orderRepository', 'dataSource'),
    needs('productRepository', 'dataSource'),
    needs('dataSource', 'dataSourceProperties'),
  ];
  const main = context(beans, injections, { profiles: [profile], cycles: [['inventory', 'pricing']] });
  const problems = (
    [
      ['ambiguous-bean', 'checkout', '`checkout` needs one `Payment`, but `stripe` and `paypal` both match.'],
      ['missing-bean', 'catalog', '`catalog` needs a `SearchIndex`, and there is none: it has no stereotype.'],
      ['circular-dependency', 'pricing', '`pricing` and `inventory` need each other.'],
    ] as const
  ).map(([code, name, message]) => {
    return {
      code,
      severity: 'error' as const,
      message,
      bean: name,
      location: at(name, 14),
      contexts: [main.name],
      related: [],
    };
  });
  const test = sketch('checkout>fakePayment', { name: 'shop.CheckoutTest', kind: 'test' });
  return { ...graphOf(main, test), problems, profiles: ['dev', 'prod'] };
}
