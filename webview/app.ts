import { pickContext } from '../src/export/excerpt';
import { matchBeans } from '../src/export/narrow';
import type { GraphData, MessageToView } from '../src/model/graph';
import type { Location } from '../src/model/location';
import { Canvas } from './drawing/canvas';
import { exportView } from './export-view';
import type { ViewHost } from './host';
import { Shell } from './panels/shell';
import { BeanGraph } from './state/bean-graph';
import { buildScene, isLarge } from './state/build-scene';
import { compare, type Difference } from './state/difference';
import { focusedOn, inContext, INITIAL_STATE, sceneKey, withGroupToggled, type ViewState } from './state/view-state';
import type { Actions, ExportFormat, View } from './view';

/** Holds the data and the user's choices, and turns each change of either into a new `View`. */
export class App implements Actions {
  private readonly canvas = new Canvas(this, () => this.store());
  private readonly shell = new Shell(this, this.canvas);
  private state = INITIAL_STATE;
  private data?: GraphData;
  private view?: View;
  /** The context as it was under the profiles before these. */
  private baseline?: BeanGraph;
  private askedFor?: string;
  private pendingFocus?: MessageToView & { type: 'focus' };

  constructor(private readonly host: ViewHost) {}

  start(parent: HTMLElement): void {
    parent.append(this.shell.element);
    const session = this.host.load();
    if (session) {
      this.state = session.state;
      this.canvas.restore(session);
    }
    this.host.listen((message) => this.receive(message));
    this.host.send({ type: 'ready' });
    if (!session) this.applyExportedFocus();
  }

  change(update: (state: ViewState) => ViewState): void {
    this.state = update(this.state);
    this.render();
  }

  activate(id: string, { openSource }: { openSource: boolean }): void {
    const node = this.view?.scene.nodes.get(id);
    if (!node) return;
    if (node.kind === 'group') {
      this.canvas.follow(id);
      this.change((state) => withGroupToggled(state, id));
    } else if (node.kind === 'bean' && this.state.pathFrom !== undefined) {
      this.goTo(id);
    } else {
      this.change((state) => ({ ...state, selected: node.kind === 'bean' ? id : node.owner }));
      const { location } = node.kind === 'bean' ? node.wired.bean : node.need.injection;
      if (location && openSource && this.view?.inEditor) this.open(location);
    }
  }

  goTo(bean: string): void {
    const { pathFrom } = this.state;
    if (pathFrom !== undefined && pathFrom !== bean) {
      const lens = { kind: 'path', from: pathFrom, to: bean } as const;
      this.change((state) => ({ ...state, lens, pathFrom: undefined, selected: undefined }));
    } else if (this.view?.scene.nodes.has(bean)) {
      this.change((state) => ({ ...state, selected: bean, pathFrom: undefined }));
      this.canvas.centreOn(bean);
    } else {
      this.change((state) => focusedOn(state, bean));
    }
  }

  expand(expanded: readonly string[]): void {
    this.canvas.startAfresh();
    this.change((state) => ({ ...state, expanded }));
  }

  markMatches(beans: ReadonlySet<string> | undefined): void {
    this.canvas.markMatches(beans);
  }

  open(location: Location): void {
    this.host.send({ type: 'open', location });
  }

  chooseProfiles(profiles: readonly string[] | undefined): void {
    this.host.send({ type: 'chooseProfiles', profiles });
  }

  forgetDifference(): void {
    this.baseline = undefined;
    this.change((state) => ({ ...state, showDifference: false }));
  }

  save(format: ExportFormat): void {
    if (!this.view) return;
    exportView(format, this.view, this.canvas).then(
      (file) => this.host.send({ type: 'save', ...file }),
      (error: unknown) => this.shell.notify(`The ${format.toUpperCase()} file could not be made: ${String(error)}`),
    );
  }

  private receive(message: MessageToView): void {
    if (message.type === 'graph') {
      this.data = message.data;
      this.render();
    } else if (message.type === 'focus') {
      this.pendingFocus = message;
    }
    this.applyPendingFocus();
  }

  /** A small graph stays whole, with the bean selected. In a large one a bean is only readable among its neighbours. */
  private applyPendingFocus(): void {
    if (!this.pendingFocus || !this.view) return;
    const { context, bean } = this.pendingFocus;
    const isOther = context !== this.view.graph.context.name;
    this.change((state) => (isOther ? inContext(state, context) : { ...state, context, pathFrom: undefined }));
    if (this.isOmitted(context)) return;
    this.pendingFocus = undefined;
    const { graph, scene, state } = this.view;
    const wired = graph.named(bean);
    if (!wired) this.shell.notify(`There is no bean named ${bean} in this context.`);
    else if (state.lens.kind === 'all' && !isLarge(scene.beans.map((node) => node.wired))) this.goTo(graph.idOf(wired));
    else this.change((current) => focusedOn(current, graph.idOf(wired)));
  }

  private applyExportedFocus(): void {
    const focus = this.host.snapshot?.focus;
    if (!focus || !this.view) return;
    const { graph } = this.view;
    const [only, other] = matchBeans(graph.beans, focus.bean);
    const { depth, direction = 'both' } = focus;
    const lens = only && !other ? ({ kind: 'focus', bean: graph.idOf(only), depth, direction } as const) : undefined;
    this.change((state) => ({ ...state, lens: lens ?? state.lens, showLibraries: true }));
  }

  private render(): void {
    // Once shown, a context stays until another is picked, even if an edit makes another one the largest.
    const wanted = this.state.context ?? this.view?.graph.context.name;
    if (wanted !== undefined && this.isOmitted(wanted)) return this.askFor(wanted);
    this.askedFor = undefined;
    const graph = this.currentGraph(wanted);
    if (!graph) {
      this.view = undefined;
      if (this.data) this.shell.showEmpty();
      this.canvas.clear();
      return;
    }
    const { state, view: last } = this;
    const difference = this.currentDifference(graph);
    const isSameScene =
      last?.graph === graph && last.difference === difference && sceneKey(last.state) === sceneKey(state);
    const scene = isSameScene ? last.scene : buildScene(graph, state, difference);
    this.view = { graph, state, scene, difference, inEditor: !this.host.snapshot };
    this.shell.render(this.view);
    this.canvas.render(this.view);
  }

  private isOmitted(context: string): boolean {
    return this.data?.omitted?.some(({ name }) => name === context) ?? false;
  }

  private askFor(context: string): void {
    if (context !== this.askedFor) this.host.send({ type: 'needContext', context });
    this.askedFor = context;
    this.shell.showWaiting();
  }

  private currentGraph(name: string | undefined): BeanGraph | undefined {
    const last = this.view?.graph;
    const context = this.data && pickContext(this.data, name);
    if (!this.data || !context) return undefined;
    if (last?.data === this.data && last.context === context) return last;
    if (last?.context.name !== context.name) this.baseline = undefined;
    else if (last.context.profiles.join() !== context.profiles.join()) this.baseline = last;
    return new BeanGraph(this.data, context);
  }

  private currentDifference(graph: BeanGraph): Difference | undefined {
    if (!this.baseline) return undefined;
    const last = this.view;
    return last?.graph === graph && last.difference ? last.difference : compare(this.baseline, graph);
  }

  private store(): void {
    if (this.view) this.host.store({ state: this.state, ...this.canvas.placement() });
  }
}
