import { classType, type ClassSummary } from '../../jvm/class-summary';
import { judgeClass } from '../conditions/judge';
import { classDefinition } from '../definition/annotated-definition';
import { suppliedBean } from '../definition/bean-definition';
import type { ImportUse } from '../registration/code-model';
import { expandPackages, isScannable, outlinesIn } from '../registration/component-scan';
import { packagesNamedBy } from './auto-configuration/packages';

const SERVLET = 'org.springframework.boot.web.servlet';
const COMPONENT_ANNOTATION = /^(?:jakarta|javax)\.servlet\.annotation\.Web(Servlet|Filter|Listener)$/;

/** The attribute that names each kind's registration bean. */
const NAME_ATTRIBUTES: Readonly<Record<string, string>> = { Servlet: 'name', Filter: 'filterName' };

/**
 * Mirrors `ServletComponentScanRegistrar` and its post-processor. A servlet or filter becomes an inner bean of its
 * registration bean: it is injected into, and cannot be injected. A listener is made by the server.
 */
export function scanServletComponents(use: ImportUse): void {
  const { registration, className } = use;
  const processor = className.replace(/ScanRegistrar$/, 'RegisteringPostProcessor');
  registration.registry.put(
    registration.stamp(
      suppliedBean('servletComponentRegisteringPostProcessor', classType(processor), { infrastructure: true }),
    ),
  );
  if (registration.web !== 'servlet' || registration.root.kind === 'test') return;
  for (const name of expandPackages(registration, packagesNamedBy(use, className.replace(/Registrar$/, '')))) {
    for (const outline of outlinesIn(registration, name)) {
      const annotation = outline.annotations.find((each) => COMPONENT_ANNOTATION.test(each));
      const type = annotation === undefined ? undefined : registration.classPath.find(outline.name);
      if (type && annotation && isScannable(registration, type)) registerComponent(use, type, annotation);
    }
  }
}

function registerComponent({ registration }: ImportUse, type: ClassSummary, annotation: string): void {
  const kind = COMPONENT_ANNOTATION.exec(annotation)?.[1] ?? '';
  const attribute = NAME_ATTRIBUTES[kind];
  const { truth, doubt } = judgeClass(registration, type, { scanned: true, silent: true });
  if (!attribute || !truth) return;
  const name = registration.annotations.get(type, annotation)?.string(attribute) ?? type.name;
  const inner = { kind: 'inner', definition: classDefinition(registration, type, 'code', 'qualified') } as const;
  registration.register(
    suppliedBean(name, classType(`${SERVLET}.${kind}RegistrationBean`), {
      properties: [{ name: kind.toLowerCase(), value: inner }],
      uncertain: doubt,
      cause: type.location,
    }),
  );
}
