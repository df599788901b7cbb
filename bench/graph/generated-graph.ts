import type { Bean, BeanKind, Injection } from '../../src/model/context';
import type { GraphData } from '../../src/model/graph';

const TIERS: readonly { kind: BeanKind; suffix: string; folder: string }[] = [
  { kind: 'controller', suffix: 'Controller', folder: 'web' },
  { kind: 'service', suffix: 'Facade', folder: 'service' },
  { kind: 'service', suffix: 'Service', folder: 'service' },
  { kind: 'component', suffix: 'Validator', folder: 'rules' },
  { kind: 'component', suffix: 'Dao', folder: 'store' },
  { kind: 'repository', suffix: 'Repository', folder: 'store' },
];
const AREAS = 'account alarm asset audit billing catalog device edge event order report tenant'.split(' ');

/**
 * A layered application of any size, the same on every run. Most injections stay within a feature, and the rest
 * favour a few hubs, as in real ones.
 */
export function generatedGraph(size: number): GraphData {
  const random = seededRandom(size);
  const beans = Array.from({ length: size }, (_, index) => generatedBean(index));
  const features = Math.ceil(size / TIERS.length);
  const injections = beans.flatMap((owner, index): Injection[] => {
    const tier = index % TIERS.length;
    const below = TIERS.length - 1 - tier;
    if (below === 0) return [];
    const elsewhere = Array.from({ length: Math.floor(random() * 4) }, () => {
      const feature = Math.floor(random() ** 4 * features);
      return feature * TIERS.length + tier + 1 + Math.floor(random() ** 2 * below);
    });
    return [...new Set([index + 1, ...elsewhere])]
      .flatMap((target) => beans[target] ?? [])
      .map(({ name, type }) => ({ bean: owner.name, member: name, type, status: 'resolved', targets: [name] }));
  });
  const context = { name: 'app.Generated', framework: 'generated', profiles: [], beans, injections, cycles: [] };
  return { contexts: [{ ...context, kind: 'application' }], problems: [], profiles: [], root: '/generated' };
}

function generatedBean(index: number): Bean {
  const feature = Math.floor(index / TIERS.length);
  const { kind = 'component', suffix = '', folder = '' } = TIERS[index % TIERS.length] ?? {};
  const area = AREAS[feature % AREAS.length] ?? '';
  const name = `${area}${feature}${suffix}`;
  const group = `app.${area}.${folder}`;
  const type = `${group}.${name.charAt(0).toUpperCase()}${name.slice(1)}`;
  return { name, type, kind, group, module: folder, scope: 'singleton', origin: 'workspace', state: 'active' };
}

/** Park and Miller's minimal standard generator. */
function seededRandom(seed: number): () => number {
  const modulus = 2 ** 31 - 1;
  let state = seed;
  return () => (state = (state * 16_807) % modulus) / modulus;
}
