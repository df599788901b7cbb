import type { FileSystem } from '../../../model/host';
import type { Report } from '../../../model/analyser';
import type { Evaluation } from '../../../spring/evaluate';
import type { SpringWorkspace } from '../../../spring/spring-workspace';
import { fieldInjection } from './field-injection';
import { ignoredInjection } from './ignored-injection';
import { serviceLocator } from './service-locator';
import { Survey } from './survey';
import { tooManyDependencies } from './too-many-dependencies';
import { unmanagedInstance } from './unmanaged-instance';

const DEFAULT_MAX_DEPENDENCIES = 7;

/** Advice on the main sources of a workspace. It belongs to no context. */
export class Adviser {
  private last?: { readonly inputs: readonly unknown[]; readonly report: Report };

  constructor(
    private readonly workspace: SpringWorkspace,
    private readonly files: FileSystem,
  ) {}

  /** The same report until a class path or one of the applications' evaluations is renewed. */
  report(applications: readonly Evaluation[], maxDependencies = DEFAULT_MAX_DEPENDENCIES): Report {
    const { workspace, last } = this;
    const modules = applications.length > 0 ? workspace.java.project().modules : [];
    const parts = modules.map((module) => ({
      sources: workspace.java.sources(module.main),
      tests: workspace.java.sources(module.test),
      reflection: workspace.reflection(module, module.main),
    }));
    const inputs = [maxDependencies, ...applications, ...parts.map((part) => part.reflection)];
    const known = new Set(last?.inputs);
    if (last?.inputs.length === inputs.length && inputs.every((input) => known.has(input))) return last.report;

    const survey = new Survey(parts, applications, this.files);
    const problems = [
      ...fieldInjection(survey),
      ...tooManyDependencies(survey, maxDependencies),
      ...serviceLocator(survey),
      ...ignoredInjection(survey),
      ...unmanagedInstance(survey),
    ];
    this.last = { inputs, report: { problems } };
    return this.last.report;
  }
}
