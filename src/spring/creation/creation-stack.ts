import type { BeanDefinition } from '../definition/bean-definition';
import type { Frame } from './cycles';

export interface Request {
  readonly definition: BeanDefinition;
  /** It is only to be constructed, and is completed when somebody asks for it in earnest. */
  readonly bare?: boolean;
}

/** The making of one bean: the beans that it asks for, one at a time, and the moment when it has been constructed. */
export type Making = Generator<Request | 'constructed', void, void>;

export interface Workshop {
  /** Undefined for a bean that is not to be made now. */
  begin(frame: Frame): Making | undefined;
  /** The last frame has asked for `frames[index]`. */
  cycleFound(frames: readonly Frame[], index: number): void;
}

interface Job {
  readonly frame: Frame;
  readonly making: Making;
  bare?: boolean;
}

/** Runs the makings depth first, as Spring's recursion does, but on a stack of its own that no chain can overflow. */
export class CreationStack {
  private readonly jobs: Job[] = [];
  private readonly frames: Frame[] = [];
  private readonly underWay = new Map<BeanDefinition, number>();
  private readonly paused = new Map<BeanDefinition, Job>();
  private readonly finished = new Set<BeanDefinition>();

  constructor(private readonly workshop: Workshop) {}

  isFinished(definition: BeanDefinition): boolean {
    return this.finished.has(definition);
  }

  run(first: Request): void {
    this.ask(first);
    for (let job; (job = this.jobs.at(-1));) {
      const { done, value } = job.making.next();
      if (done) this.finished.add(this.pop(job));
      else if (value !== 'constructed') this.ask(value);
      else if (job.bare) this.paused.set(this.pop(job), job);
    }
  }

  private ask({ definition, bare }: Request): void {
    const index = this.underWay.get(definition);
    if (index !== undefined) return this.workshop.cycleFound(this.frames, index);
    const job = this.paused.get(definition) ?? this.begin(definition);
    if (!job) return;
    job.bare = bare;
    this.paused.delete(definition);
    this.underWay.set(definition, this.jobs.length);
    this.jobs.push(job);
    this.frames.push(job.frame);
  }

  private begin(bean: BeanDefinition): Job | undefined {
    const frame: Frame = { bean, state: 'awaiting' };
    const making = this.finished.has(bean) ? undefined : this.workshop.begin(frame);
    return making && { frame, making };
  }

  private pop({ frame: { bean } }: Job): BeanDefinition {
    this.jobs.pop();
    this.frames.pop();
    this.underWay.delete(bean);
    return bean;
  }
}
