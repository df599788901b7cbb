import type { ClassPath } from '../../jvm/class-path';
import type { AnalysisRequest, CustomContainer, ExternalBean, Report } from '../../model/analyser';
import type { FileSystem } from '../../model/host';
import { ComponentFinder } from '../../spring/custom/components';
import { cyclesAmong } from '../../spring/custom/cycles';
import { toContext } from '../../spring/custom/to-context';
import { wire } from '../../spring/custom/wiring';
import type { SpringWorkspace } from '../../spring/spring-workspace';
import { customProblems } from './problems';

interface Assembly {
  readonly name: string;
  readonly container: CustomContainer;
  readonly finder: ComponentFinder;
}

/** The contexts of the containers that a team has described in its configuration. */
export class CustomContainers {
  private readonly kept = new WeakMap<ClassPath, Map<string, Report>>();

  constructor(
    private readonly workspace: SpringWorkspace,
    private readonly files: FileSystem,
  ) {}

  reports(request: AnalysisRequest): Report[] {
    return (request.containers ?? [])
      .flatMap((container) => this.assemblies(container))
      .filter(({ name }) => (request.context ?? name) === name)
      .map((assembly) => {
        const layers = [request.defaults, request.contexts?.[assembly.name], request];
        return this.report(
          assembly,
          layers.flatMap((layer) => layer?.externalBeans ?? []),
        );
      });
  }

  /** One for each module that has components and that no other such module depends on. */
  private assemblies(container: CustomContainer): Assembly[] {
    const { workspace } = this;
    const candidates = workspace.java
      .project()
      .modules.map((module) => ({
        module,
        finder: new ComponentFinder(container, workspace.reflection(module, module.main).classPath),
      }))
      .filter(({ module, finder }) => finder.classes().some((type) => type.container === module.main.id));
    const used = new Set(
      candidates.flatMap(({ module, finder }) =>
        finder.classPath.containers.map(({ id }) => id).filter((id) => id !== module.main.id),
      ),
    );
    const outermost = candidates.filter(({ module }) => !used.has(module.main.id));
    return outermost.map(({ module, finder }) => ({
      name: outermost.length === 1 ? container.name : `${container.name} (${module.name})`,
      container,
      finder,
    }));
  }

  private report({ name, container, finder }: Assembly, external: readonly ExternalBean[]): Report {
    const kept = this.kept.get(finder.classPath) ?? new Map<string, Report>();
    this.kept.set(finder.classPath, kept);
    const key = JSON.stringify([name, container, external]);
    const known = kept.get(key);
    if (known) return known;
    const components = finder.find(external);
    const wires = wire(components, finder);
    const cycles = cyclesAmong(wires);
    const report = {
      context: toContext(name, components, wires, cycles),
      problems: customProblems(wires, cycles, {
        context: name,
        container,
        classPath: finder.classPath,
        files: this.files,
      }),
    };
    kept.set(key, report);
    return report;
  }
}
