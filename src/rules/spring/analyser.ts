import { JavaWorkspace } from '../../jvm/java-workspace';
import type {
  Analyser,
  AnalyserStatus,
  AnalysisRequest,
  ContextSettings,
  Preview,
  Report,
  WorkspaceFolder,
} from '../../model/analyser';
import type { Host, Notice } from '../../model/host';
import { reaches } from '../../project/project';
import { toContext } from '../../spring/context/to-context';
import { namedProfiles, type Evaluation } from '../../spring/evaluate';
import { holdsWithProfile } from '../../spring/faults/profile-independence';
import { propertyUses } from '../../spring/faults/property-faults';
import { remainsIn } from '../../spring/probe';
import type { Root } from '../../spring/roots/root';
import { SpringWorkspace } from '../../spring/spring-workspace';
import { CustomContainers } from '../custom/custom-containers';
import { Adviser } from './advice/adviser';
import { ContextNames, openFirst, profilesToTry, settingsFor } from './contexts';
import { withMendingProfiles, type ProfileTrials } from './mending-profiles';
import { missingLibrariesNotice } from './missing-libraries';
import { previewOf } from './preview';
import { problemsOf } from './problems';

const SYNTAX_ERROR = 'It has a syntax error among its declarations, so what it may define is unknown.';

export async function createSpringAnalyser(host: Host, folder: WorkspaceFolder): Promise<Analyser> {
  const notices = new Map<string, Notice>();
  const java = await JavaWorkspace.create(host, folder, (notice) =>
    notices.set(`${notice.file} ${notice.message}`, notice),
  );
  return new SpringAnalyser(host, new SpringWorkspace(host, java), notices);
}

class SpringAnalyser implements Analyser {
  private readonly reports = new WeakMap<Root, Map<string, Report>>();
  private readonly custom: CustomContainers;
  private readonly adviser: Adviser;
  private contexts = 0;
  private damagedFiles: readonly string[] = [];
  private skippedTests = 0;
  /** The applications' evaluations in the last analysis of everything. */
  private latest: readonly Evaluation[] = [];

  constructor(
    private readonly host: Host,
    private readonly workspace: SpringWorkspace,
    private readonly notices: ReadonlyMap<string, Notice>,
  ) {
    this.custom = new CustomContainers(workspace, host.files);
    this.adviser = new Adviser(workspace, host.files);
  }

  fileChanged(path: string): void {
    this.workspace.fileChanged(path);
  }

  hasWork(): boolean {
    return this.workspace.java.mayHaveSources();
  }

  preview(request: AnalysisRequest, file: string): Preview | undefined {
    if (!file.endsWith('.java') || request.context !== undefined) return undefined;
    const { workspace } = this;
    workspace.refresh(request);
    const names = new ContextNames();
    // A context's name can depend on other modules. It counts only once there are problems or settings under it.
    const needsNames = this.latest.length > 0 || Object.keys(request.contexts ?? {}).length > 0;
    const roots = needsNames ? workspace.applications() : workspace.applicationsWith(file);
    const applications = openFirst(workspace, names.add(roots), [file])
      .filter((root) => reaches(root.sourceSet, file))
      .map((root) => {
        const name = names.of(root);
        return { root, name, settings: settingsFor(request, root, name) };
      });
    return previewOf(workspace, applications, { file, openFiles: request.openFiles ?? [], before: this.latest });
  }

  *analyse(request: AnalysisRequest): Iterable<Report> {
    const { workspace } = this;
    workspace.refresh(request);
    const names = new ContextNames();
    const applications = names.add(workspace.applications());
    const wanted = (root: Root): boolean => request.context === undefined || names.answersTo(root, request.context);
    const evaluations: Evaluation[] = [];
    if (request.context === undefined || applications.some(wanted)) this.latest = evaluations;
    this.contexts = Math.max(this.contexts, applications.length);
    try {
      for (const root of openFirst(workspace, applications.filter(wanted), request.openFiles)) {
        const settings = settingsFor(request, root, names.of(root));
        evaluations.push(workspace.evaluate(root, settings));
        yield this.report(root, settings, names);
      }
      if (request.context !== undefined && applications.some(wanted)) return;
      const custom = this.custom.reports(request);
      yield* custom;
      if (request.context === undefined) yield this.adviser.report(evaluations, request.maxDependencies);
      const tests = request.onlyOpenTests
        ? this.openTests(names, request.openFiles ?? [])
        : this.allTests(names, request);
      this.contexts = applications.length + custom.length + tests.length;
      for (const root of openFirst(workspace, tests.filter(wanted), request.openFiles)) {
        yield this.report(root, settingsFor(request, root, names.of(root)), names);
      }
      if (request.context === undefined && !request.onlyOpenTests) workspace.forgetTests();
    } finally {
      this.damagedFiles = request.noticeSyntaxErrors ? workspace.java.damagedFiles() : [];
      workspace.java.flush();
    }
  }

  status(): AnalyserStatus {
    const missingLibraries = [...new Set(this.latest.flatMap(({ registration }) => registration.classPath.missing))];
    return {
      sourceFiles: this.workspace.java.sourceFiles,
      contexts: this.contexts,
      skippedTests: this.skippedTests,
      evaluations: this.workspace.evaluations,
      profiles: [...new Set(this.latest.flatMap(namedProfiles))],
      missingLibraries,
      notices: [
        ...this.notices.values(),
        ...this.damagedFiles.map((file) => ({ file, message: SYNTAX_ERROR })),
        ...missingLibrariesNotice(missingLibraries),
      ],
    };
  }

  private allTests(names: ContextNames, { maxTestWork = Infinity }: AnalysisRequest): readonly Root[] {
    const { workspace } = this;
    const most = Math.floor(maxTestWork / workspace.java.sourceFiles);
    this.skippedTests = Number.isFinite(most) && workspace.hasMoreTestsThan(most) ? most + 1 : 0;
    return this.skippedTests > 0 ? [] : names.add(workspace.tests());
  }

  private openTests(names: ContextNames, openFiles: readonly string[]): Root[] {
    const isOpen = ({ instances = [] }: Root): boolean =>
      instances.some(({ location }) => location && openFiles.includes(location.file));
    return names.add(this.workspace.tests(openFiles)).filter(isOpen);
  }

  private report(root: Root, settings: ContextSettings, names: ContextNames): Report {
    const kept = this.reports.get(root) ?? new Map<string, Report>();
    this.reports.set(root, kept);
    const key = JSON.stringify([names.of(root), settings]);
    const report = kept.get(key) ?? this.reportAfresh(root, settings, names);
    kept.set(key, report);
    return report;
  }

  private reportAfresh(root: Root, settings: ContextSettings, names: ContextNames): Report {
    const name = names.of(root);
    const contexts = [...new Set([name, ...(root.sharedBy ?? [])])];
    const evaluated = (): Evaluation => this.workspace.evaluate(root, settings);
    return {
      context: toContext(evaluated, name, root.parent && names.of(root.parent), () => this.workspace.java.flush()),
      problems: withMendingProfiles(
        problemsOf(evaluated, contexts, this.host.files),
        evaluated().faults,
        this.trials(root, settings),
      ),
      properties: propertyUses(evaluated()),
    };
  }

  private trials(root: Root, settings: ContextSettings): ProfileTrials {
    const { workspace } = this;
    const evaluation = workspace.evaluate(root, settings);
    const under = (profile: string): ContextSettings => ({ ...settings, profiles: [profile] });
    return {
      profiles: profilesToTry(evaluation, settings),
      isSettled: (fault, profile) => holdsWithProfile(evaluation, fault, profile),
      // Where the registration is not kept, a probe would save nothing.
      remains: (fault, profile) =>
        workspace.keeps(root) ? remainsIn(workspace.register(root, under(profile)).registration, fault) : undefined,
      problemsWith: (profile) => problemsOf(() => workspace.evaluate(root, under(profile)), [], this.host.files),
    };
  }
}
