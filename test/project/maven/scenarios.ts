import { AGGREGATE, manages, needs, parent, profiles, properties, tags } from '../poms';

const IMPORT = 'type=pom scope=import';

/** The repository that the scenarios draw on. */
export const LIBRARIES: Record<string, string> = {
  'leaf:1': '',
  'leaf:2': '',
  'leaf:3': '',
  'leaf:1:native': '',
  'leaf:1:tests': '',
  'other:1': '',
  'other:2': '',
  'near:1': needs('leaf:1'),
  'rival:1': needs('leaf:2'),
  'far:1': needs('rival:1'),
  'scoped:1': needs('leaf:1 scope=runtime', 'other:1 scope=provided', 'near:1 scope=test', 'rival:1 optional=true'),
  'ranged:1': needs('leaf:[2,3)'),
  'moved:1': tags({ distributionManagement: tags({ relocation: tags({ artifactId: 'near' }) }) }),
  'ping:1': needs('pong:1'),
  'pong:1': needs('ping:1'),
  'self-managed:1': manages('leaf:3') + needs('rival:1'),
  'bundle:1': AGGREGATE + needs('near:1'),
  'base:1': AGGREGATE + properties({ 'leaf.version': '1' }) + manages('leaf:${leaf.version}') + needs('other:1'),
  'heir:2': parent('base:1') + properties({ 'leaf.version': '${project.version}' }) + needs('leaf'),
  'bom:1': AGGREGATE + properties({ 'leaf.version': '2' }) + manages('leaf:${leaf.version}'),
  'outer-bom:1': AGGREGATE + manages('leaf:3', 'other:2', `bom:1 ${IMPORT}`),
  'profiled:1': profiles(
    ['modern', '<jdk>[9,)</jdk>', needs('leaf:1')],
    ['old', '<jdk>1.8</jdk>', needs('other:1')],
    ['usual', '<activeByDefault>true</activeByDefault>', needs('rival:1')],
  ),
};

/** A POM's content, its runtime classpath, and what its tests have besides. Maven confirms each in its own suite. */
export const SCENARIOS: Record<string, [content: string, main: string, test?: string]> = {
  'the nearest version wins': [needs('far:1', 'near:1'), 'far-1 rival-1 near-1 leaf-1'],
  'the first of two equally near wins': [needs('rival:1', 'near:1'), 'rival-1 leaf-2 near-1'],
  'only compile and runtime scope pass on': [needs('scoped:1'), 'scoped-1 leaf-1'],
  'test scope passes down': [needs('near:1 scope=test'), '', 'near-1 leaf-1'],
  'a loser widens the scope of the winner': [needs('near:1 scope=test', 'far:1'), 'leaf-1 far-1 rival-1', 'near-1'],
  'a direct dependency keeps its scope': [needs('leaf:3 scope=test', 'near:1'), 'near-1', 'leaf-3'],
  'an exclusion holds for its own path only': [needs('near:1 -leaf', 'far:1'), 'near-1 far-1 rival-1 leaf-2'],
  'a wildcard excludes all': [needs('far:1 -*'), 'far-1'],
  'management sets transitive versions': [manages('leaf:3') + needs('near:1'), 'near-1 leaf-3'],
  'management yields to a direct version': [manages('leaf:3') + needs('leaf:1'), 'leaf-1'],
  'management sets scopes and exclusions': [
    manages('rival:1 -leaf', 'leaf:1 scope=test') + needs('far:1', 'near:1'),
    'far-1 rival-1 near-1',
    'leaf-1',
  ],
  'management finds a name that is written with a placeholder': [
    properties({ which: 'leaf' }) + manages('${which}:3') + needs('near:1'),
    'near-1 leaf-3',
  ],
  'a BOM is imported by a name and a scope with placeholders': [
    properties({ which: 'bom', how: 'import' }) + manages('${which}:1 type=pom scope=${how}') + needs('leaf'),
    'leaf-2',
  ],
  'the management of a library does not reach down': [needs('self-managed:1'), 'self-managed-1 rival-1 leaf-2'],
  'the first BOM wins': [
    manages(`bom:1 ${IMPORT}`, `outer-bom:1 ${IMPORT}`) + needs('leaf', 'other'),
    'leaf-2 other-2',
  ],
  'a property does not reach into a BOM': [
    properties({ 'leaf.version': '3' }) + manages(`bom:1 ${IMPORT}`) + needs('leaf'),
    'leaf-2',
  ],
  'a property reaches into a parent': [
    parent('base:1', '<relativePath/>') + properties({ 'leaf.version': '3' }) + needs('leaf'),
    'leaf-3 other-1',
  ],
  'a library inherits too': [needs('heir:2'), 'heir-2 leaf-2 other-1'],
  'classifiers are libraries of their own': [
    needs('leaf:2', 'leaf:1 classifier=native', 'leaf:1 type=test-jar scope=test'),
    'leaf-2 leaf-1-native',
    'leaf-1-tests',
  ],
  'a POM dependency brings only its own': [needs('bundle:1 type=pom'), 'near-1 leaf-1'],
  'a relocation is followed': [needs('moved:1'), 'near-1 leaf-1'],
  'a range takes the highest that fits': [needs('leaf:[1,3)'), 'leaf-2'],
  'a range beats a nearer version outside it': [needs('near:1', 'ranged:1'), 'near-1 ranged-1 leaf-2'],
  'a cycle ends': [needs('ping:1'), 'ping-1 pong-1'],
  'a profile that is triggered turns the default off': [needs('profiled:1'), 'profiled-1 leaf-1'],
  'profiles go by properties and files': [
    profiles(
      ['unset', '<property><name>!skip</name></property>', needs('leaf:1')],
      ['set', '<property><name>skip</name></property>', needs('near:1')],
      ['file', '<file><exists>${basedir}/pom.xml</exists></file>', needs('other:1')],
    ),
    'leaf-1 other-1',
  ],
};
