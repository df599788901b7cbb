import { layOut } from './layout';
import type { Layout, LayoutRequest } from './types';

/** The bundled text of `worker.ts`, put here by the build. */
declare const LAYOUT_WORKER_SOURCE: string;

interface Job {
  readonly request: LayoutRequest;
  readonly done: (layout: Layout) => void;
}

/** Runs layouts in a worker, one at a time. A request that a newer one overtakes is never answered. */
export class LayoutClient {
  private worker?: Worker;
  private running?: Job;
  private waiting?: Job;

  constructor() {
    this.worker = new Worker(URL.createObjectURL(new Blob([LAYOUT_WORKER_SOURCE], { type: 'text/javascript' })));
    this.worker.onmessage = ({ data }: MessageEvent<Layout>) => this.finish(data);
    // Some viewers of the exported page forbid workers. A short pause is better there than no graph.
    this.worker.onerror = () => {
      this.worker = undefined;
      if (this.running) this.start(this.running);
    };
  }

  get busy(): boolean {
    return this.running !== undefined;
  }

  request(request: LayoutRequest, done: Job['done']): void {
    if (this.running) this.waiting = { request, done };
    else this.start({ request, done });
  }

  private start(job: Job): void {
    this.running = job;
    if (this.worker) this.worker.postMessage(job.request);
    else this.finish(layOut(job.request));
  }

  private finish(layout: Layout): void {
    const { running, waiting } = this;
    this.running = this.waiting = undefined;
    if (waiting) this.start(waiting);
    else running?.done(layout);
  }
}
