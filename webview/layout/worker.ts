import { layOut } from './layout';
import type { LayoutRequest } from './types';

self.onmessage = ({ data }: MessageEvent<LayoutRequest>): void => self.postMessage(layOut(data));
