import type { Remark } from '../../model/context';
import type { AngularMissing } from '../../typescript/angular/findings';
import type { ProviderSet } from '../../typescript/angular/providers';
import { definitionOf } from '../../typescript/angular/definitions';
import type { Erased } from '../../typescript/evaluator/design-types';
import { isCore } from '../../typescript/evaluator/foreign';
import type { MissingLookup } from '../../typescript/findings';
import type { InversifyMissing } from '../../typescript/inversify/findings';
import type { NestMissing } from '../../typescript/nest/check';
import { labelOf } from '../../typescript/tokens';
import { angularProviderFixes } from './fixes/angular';
import { inversifyBindingFixes } from './fixes/inversify';
import { lookupFixes, nestProviderFixes, providersOf, similarTokens } from './fixes/nest';
import type { Wording } from './problems';

export function missingInNest(finding: NestMissing): Wording {
  const { ev, consumer, point, container } = finding;
  const token = point.erased?.written ?? labelOf(ev, point.token, point.written ?? point.slot?.declaration?.type);
  const elsewhere = providersOf(container, point.token).slice(0, 3);
  const related = elsewhere.map(({ module, node }) => ({
    message: `\`${module.name}\` provides it here`,
    location: ev.sources.locate(node),
  }));
  const asker = consumer.type?.name ?? consumer.label;
  const cause = point.erased ? erasureOf(point.erased) : nestCause(finding, `\`${token}\``);
  const message = `Nest cannot give \`${token}\` to \`${asker}\` in \`${consumer.module.name}\`. ${cause}`;
  return { code: 'missing-bean', message, related, fixes: () => nestProviderFixes(finding) };
}

function nestCause(finding: NestMissing, token: string): string {
  const { consumer, point, container } = finding;
  const here = `\`${consumer.module.name}\``;
  if (point.token === consumer.token) return 'A provider cannot inject its own token.';
  if (container.members.some(({ role, token: other }) => role === 'controller' && other === point.token)) {
    return `${token} is a controller, and only providers can be injected.`;
  }
  const [provider] = providersOf(container, point.token);
  if (!provider) {
    const [similar] = similarTokens(finding);
    return `No module of the application provides it.${similar ? ` Did you mean \`${similar.label}\`?` : ''}`;
  }
  const { module } = provider;
  const start = `${token} is provided by \`${module.name}\``;
  const isVisible = container.visibleFrom(consumer.module).some((link) => link.module === module);
  if (!module.exports.has(point.token))
    return `${start}, which does not export it${isVisible ? '' : ` and is not imported by ${here}`}.`;
  if (consumer.module.imports.some((link) => link.module.type === module.type)) {
    return `${start} as it is configured elsewhere; the \`${module.name}\` that ${here} imports is another instance, without it.`;
  }
  const between = consumer.module.imports.find((link) => link.module.imports.some((inner) => inner.module === module));
  return `${start}, which ${here} does not import${between ? ` and \`${between.module.name}\` does not re-export` : ''}.`;
}

function erasureOf({ erasure, written, emitted }: Erased): string {
  switch (erasure) {
    case 'type-import':
      return 'It is imported as a type only, so the compiler erases it. Import it as a value.';
    case 'type-export':
      return 'It is re-exported as a type only, so the compiler erases it. Re-export it as a value.';
    case 'interface':
      return `\`${written}\` is an interface, which does not exist at run time. Name a token with \`@Inject()\`.`;
    case 'union':
      return 'A union type is compiled to `Object`. Name the token with `@Inject()`.';
    case 'other':
      return `That type is compiled to \`${emitted}\`, which is no token. Name one with \`@Inject()\`, or mark it \`@Optional()\`.`;
  }
}

export function missingLookup(finding: MissingLookup): Wording {
  const { token, module, providedBy } = finding;
  const message =
    module && providedBy
      ? `\`${token}\` is provided by \`${providedBy}\`, and a strict lookup searches only \`${module}\`.`
      : `Nest cannot find \`${token}\`. No module of the application provides it.`;
  return { code: 'missing-bean', message, fixes: () => lookupFixes(finding) };
}

export function missingInAngular(finding: AngularMissing): Wording {
  const { ev, asker, request, allProviders } = finding;
  const holders = allProviders.filter(({ records }) => records.has(request.token));
  const related = holders.slice(0, 3).map((holder): Remark => {
    const node = holder.records.get(request.token)?.recipes[0]?.node;
    return { message: `it is provided by ${describe(holder)}`, location: ev.sources.locate(node) };
  });
  const token = labelOf(ev, request.token, request.written);
  const message = `Angular has no provider of \`${token}\` for \`${asker}\`. ${angularCause(finding, holders[0])}`;
  return { code: 'missing-bean', message, related, fixes: () => angularProviderFixes(finding) };
}

function angularCause({ ev, request, injector, asker }: AngularMissing, holder: ProviderSet | undefined): string {
  const { token } = request;
  if (isCore(ev, token) && !token.isNew) {
    return injector.kind === 'element'
      ? 'Only a directive on an `<ng-template>`, or one used with `*`, has it.'
      : 'Only components, directives and their own providers have it.';
  }
  const modifier = (['self', 'host', 'skipSelf'] as const).find((key) => request[key]);
  if (modifier)
    return `\`${modifier}\` limits the search${holder ? `, and it is provided by ${describe(holder)}` : ''}.`;
  if (!holder) {
    const isBare = definitionOf(ev, token, 'injectable') !== undefined;
    return isBare ? 'It is not provided in `root`, and no injector lists it.' : 'No injector lists it.';
  }
  if (injector.kind === 'environment') {
    return `\`${asker}\` is made by the \`${injector.providers.group}\` injector, which cannot see ${describe(holder)}.`;
  }
  const unseen =
    holder.kind === 'viewProviders'
      ? 'which only its own template sees'
      : 'which is not above it everywhere that it is used';
  return `It is provided by ${describe(holder)}, ${unseen}.`;
}

function describe({ kind, group }: ProviderSet): string {
  return kind === 'environment' ? `the injector of \`${group}\`` : `the \`${kind}\` of \`${group}\``;
}

export function missingInInversify(finding: InversifyMissing): Wording {
  const { ev, asker, request, container, bindings } = finding;
  const { token, node, name, tags } = request;
  const constraints = [
    ...(name === undefined ? [] : [`named \`${labelOf(ev, name)}\``]),
    ...[...tags].map(([key, value]) => `tagged \`${labelOf(ev, key)}: ${labelOf(ev, value)}\``),
  ];
  const wanted = [`\`${labelOf(ev, token, node)}\``, ...constraints].join(' ');
  const names = bindings.flatMap((binding) => (binding.name === undefined ? [] : `\`${labelOf(ev, binding.name)}\``));
  const others = names.length
    ? ` Its bindings are named ${names.join(', ')}.`
    : bindings.length
      ? ' The constraints of its bindings rule them out.'
      : '';
  return {
    code: 'missing-bean',
    message: `\`${container.name}\` has no binding of ${wanted}${asker ? ` for \`${asker}\`` : ''}.${others}`,
    related: bindings.map((binding) => ({
      message: 'this binding does not match',
      location: ev.sources.locate(binding.node),
    })),
    fixes: () => inversifyBindingFixes(finding),
  };
}
