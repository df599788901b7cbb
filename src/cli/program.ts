import { Command, CommanderError, InvalidArgumentError, Option } from 'commander';
import { version } from '../../package.json';
import { GRAPH_FORMATS } from '../export/export-graph';
import { InputError, type Host } from '../model/host';
import { check, CHECK_FORMATS, type CheckOptions } from './check';
import { EXIT, UsageError } from './exit';
import { explainBean } from './explain';
import { graph, type GraphOptions } from './graph';
import { ProjectFolder, type AnalysisOptions } from './project-folder';
import { printable, type Terminal } from './terminal';
import { TEST_CHOICES } from './test-contexts';

const DESCRIPTION = `Finds missing, ambiguous and circular dependencies in Spring, NestJS, Angular
and InversifyJS applications, without building or starting them.`;

const EXAMPLES = `
Examples:
  wirelens check                          check the current folder
  wirelens check --profile prod           as it would start with that profile
  wirelens check --all-profiles           find what fails only with some profiles
  wirelens explain JavaMailSender         why is this bean here, or not?
  wirelens graph --format html --out beans.html

Exit status:
  0  no errors (warnings are allowed)
  1  check found errors, or more warnings than --max-warnings
  2  wrong usage, or the folder could not be analysed

Settings are read from wirelens.json in the folder. "wirelens help COMMAND" lists a command's options.`;

/** Runs a command line, and returns its exit status. */
export async function run(args: readonly string[], host: Host, terminal: Terminal): Promise<number> {
  let status: number = EXIT.clean;
  const open = (dir: string, options: AnalysisOptions): ProjectFolder =>
    new ProjectFolder(dir, options, host, terminal);
  const program = new Command('wirelens')
    .description(DESCRIPTION)
    .version(version)
    .addHelpText('after', EXAMPLES)
    .configureOutput({ writeOut: terminal.out, writeErr: terminal.err })
    .showHelpAfterError('Run "wirelens --help" for usage.')
    .exitOverride();

  checkCommand(program).action(async (dir: string, options: CheckOptions & AnalysisOptions) => {
    status = await check(open(dir, options), options);
  });
  graphCommand(program).action(async (dir: string, options: GraphOptions & AnalysisOptions) => {
    status = await graph(open(dir, options), options);
  });
  explainCommand(program).action(async (query: string, dir: string, options: AnalysisOptions) => {
    status = await explainBean(open(dir, options), query);
  });
  program
    .command('lsp')
    .description('serve an editor over the Language Server Protocol')
    .option('--stdio', 'talk over standard input and output (the default)')
    .addOption(new Option('--clientProcessId <pid>').hideHelp())
    .action(async () => void (await import('../server/main')));

  try {
    await program.parseAsync(args, { from: 'user' });
    return status;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.clean : EXIT.failure;
    terminal.err(`wirelens: ${describe(error)}\n`);
    return EXIT.failure;
  }
}

function checkCommand(program: Command): Command {
  const command = program
    .command('check')
    .description('report what the container would refuse at start-up')
    .addOption(new Option('--format <format>', 'how to print the findings').choices(CHECK_FORMATS).default('text'))
    .option('--all-profiles', 'also check under each profile and group that the workspace names')
    .option('--advice', 'list advice in the text output, not only its count')
    .option('--max-warnings <n>', 'fail when there are more warnings than this', wholeNumber)
    .option('--baseline <file>', 'leave out the findings that this file records')
    .option('--update-baseline', "record today's findings in the --baseline file");
  return analysing(command);
}

function graphCommand(program: Command): Command {
  const command = program
    .command('graph')
    .description('print the beans and what is injected into each')
    .addOption(
      new Option('--format <format>', 'without it, by the extension of --out, or else json').choices(GRAPH_FORMATS),
    )
    .option('--out <file>', 'write to a file instead of standard output')
    .option('--focus <bean>', 'only this bean, what it needs and what needs it')
    .option('--depth <n>', 'how many injections away from --focus to go', wholeNumber);
  return analysing(command);
}

function explainCommand(program: Command): Command {
  const command = program
    .command('explain')
    .description('say why a bean is there or not, what it needs and what needs it')
    .argument('<bean-or-type>', "a bean's name, or a type with or without its package");
  return analysing(command);
}

function analysing(command: Command): Command {
  return command
    .argument('[dir]', 'the project or a folder of projects', '.')
    .addOption(
      new Option('--tests <which>', 'which test contexts to check; auto is all, unless they are very many')
        .choices(TEST_CHOICES)
        .default('auto'),
    )
    .option('--no-cache', 'work everything out anew')
    .optionsGroup('How the application starts:')
    .option('--profile <a,b>', 'as spring.profiles.active ("default" for none)', profiles)
    .option('--property <key=value>', "as on Spring's command line; repeatable", property)
    .option('--classpath <paths>', 'jars and class folders as for java -cp, or @FILE holding them; replaces discovery')
    .option('--context <name>', 'only this application')
    .optionsGroup('Options:');
}

function profiles(value: string, earlier: readonly string[] = []): string[] {
  const names = value.split(',').flatMap((name) => name.trim() || []);
  if (names.length === 0) throw new InvalidArgumentError('Name a profile, or "default" for none.');
  return [...earlier, ...names];
}

function property(pair: string, earlier: Readonly<Record<string, string>> = {}): Record<string, string> {
  const [, key, value] = /^([^=]+)=(.*)$/s.exec(pair) ?? [];
  if (key === undefined || value === undefined) throw new InvalidArgumentError('Write it as KEY=VALUE.');
  // Spring joins the values of a repeated option (CommandLinePropertySource).
  return { ...earlier, [key]: Object.hasOwn(earlier, key) ? `${earlier[key]},${value}` : value };
}

function wholeNumber(value: string): number {
  if (!/^\d+$/.test(value)) throw new InvalidArgumentError('It must be a whole number, 0 or more.');
  return Number(value);
}

function describe(error: unknown): string {
  if (error instanceof UsageError || error instanceof InputError) return printable(error.message);
  return `internal error: ${error instanceof Error ? error.stack : String(error)}`;
}
