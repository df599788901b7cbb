import type { Bean, Context, Injection } from '../model/context';
import type { Location } from '../model/location';
import type { Problem } from '../model/problem';
import { locationKey } from '../service/analysis';
import { explain, type BeanExplanation, type Explanation } from '../service/explain';
import { didYouMean } from '../service/suggestion';
import { EXIT } from './exit';
import type { ProjectFolder } from './project-folder';
import { printable } from './terminal';

/** `wirelens explain`. "There is no such bean" is an answer like any other. */
export async function explainBean(folder: ProjectFolder, query: string): Promise<number> {
  const { contexts, problems, status } = await folder.analyse();
  // Test contexts mostly repeat their application.
  const applications = contexts.filter(({ kind }) => kind === 'application');
  const inApplications = explain(applications, query);
  const found = inApplications.length > 0 ? inApplications : explain(folder.affordable(contexts), query);
  const writer = new ExplanationWriter(folder, problems);
  const lines = found.length > 0 ? found.flatMap((each) => writer.context(each)) : [nothingFound(applications, query)];
  folder.terminal.out(`${lines.map(printable).join('\n').trimEnd()}\n`);
  return status.complete ? EXIT.clean : EXIT.failure;
}

function nothingFound(contexts: readonly Context[], query: string): string {
  const beans = contexts.flatMap((context) => context.beans);
  const names = new Set(beans.flatMap(({ name, type }) => [name, type.replace(/<.*/, '').replace(/.*[.$]/, '')]));
  return `No bean is declared with the name or type \`${query}\`, and nothing asks for one.${didYouMean(query, names)}`;
}

class ExplanationWriter {
  constructor(
    private readonly folder: ProjectFolder,
    private readonly problems: readonly Problem[],
  ) {}

  context({ context, beans, unmet }: Explanation): string[] {
    const profiles = context.profiles.length > 0 ? ` (profiles: ${context.profiles.join(', ')})` : '';
    const asking = unmet.flatMap((injection) => this.injection(`${injection.bean}.`, injection, context));
    const body = [
      ...beans.flatMap((bean) => [...this.bean(bean, context), '']),
      ...section('Asked for in vain by', asking),
    ];
    return [`In ${context.name}${profiles}`, '', ...indent(body), ...(asking.length > 0 ? [''] : [])];
  }

  private bean({ bean, needs, neededBy }: BeanExplanation, context: Context): string[] {
    const conditions = (bean.conditions ?? []).map(
      ({ condition, outcome, reason, location }) => `${outcome}: ${condition}: ${reason}${this.at(location)}`,
    );
    const callbacks = (bean.callbacks ?? []).map(
      ({ phase, method, location }) => `${phase}: ${method}${this.at(location)}`,
    );
    const users = neededBy.map(({ bean: name, member, status, location }) => {
      return `${name}.${member}${status === 'ambiguous' ? ', as one of several candidates' : ''}${this.at(location)}`;
    });
    const details = [
      ...this.facts(bean),
      ...section('Conditions', conditions),
      ...section('Callbacks', callbacks),
      ...section(
        'Needs',
        needs.flatMap((injection) => this.injection('', injection, context)),
      ),
      ...section('Needed by', users),
    ];
    return [`${bean.name}: ${bean.type}`, ...indent(details)];
  }

  private facts(bean: Bean): string[] {
    const traits = [bean.scope, bean.primary && 'primary', bean.lazy && 'lazy'].filter(Boolean).join(', ');
    const { aliases = [], registeredBy, location, module } = bean;
    return [
      `State: ${bean.state} (${traits})${bean.reason ? `: ${bean.reason}` : ''}`,
      aliases.length > 0 && `Aliases: ${aliases.join(', ')}`,
      bean.origin === 'library' && `From ${module ?? 'a library'}`,
      location && `Declared at ${this.folder.place(location)}`,
      registeredBy && `Registered by ${registeredBy.message}${this.at(registeredBy.location)}`,
    ].filter((line) => typeof line === 'string');
  }

  private injection(owner: string, injection: Injection, context: Context): string[] {
    const { member, type, status, targets, reason, location } = injection;
    const names = targets.join(', ');
    const outcome = status === 'resolved' ? names || 'the container' : [status, names].filter(Boolean).join(': ');
    const findings = this.problems
      .filter((problem) => problem.severity !== 'info' && problem.contexts.includes(context.name))
      .filter((problem) => location && locationKey(problem.location) === locationKey(location))
      .map((problem) => `${problem.severity}: ${problem.message}`);
    const why = findings.length === 0 && reason ? [reason] : findings;
    return [`${owner}${member}: ${type} -> ${outcome}${this.at(location)}`, ...indent(why)];
  }

  private at(location: Location | undefined): string {
    return location ? ` (${this.folder.place(location)})` : '';
  }
}

function section(title: string, lines: readonly string[]): string[] {
  return lines.length > 0 ? [`${title}:`, ...indent(lines)] : [];
}

function indent(lines: readonly string[]): string[] {
  return lines.map((line) => line && `  ${line}`);
}
