const packagesUnder = (prefix: string, names: string): string[] =>
  names.split(' ').map((name) => (name === '.' ? prefix : `${prefix}.${name}`));

const BASE = [
  ...packagesUnder('java', 'io math net security security.cert security.spec text'),
  ...packagesUnder('java.lang', 'annotation invoke ref reflect'),
  ...packagesUnder('java.nio', '. channels charset file file.attribute'),
  ...packagesUnder('java.time', '. chrono format temporal zone'),
  ...packagesUnder('java.util', '. concurrent concurrent.atomic concurrent.locks function jar random regex stream zip'),
  ...packagesUnder('javax', 'crypto crypto.spec net net.ssl security.auth'),
];

const XML = packagesUnder('javax.xml', '. datatype namespace parsers stream transform validation xpath');

const MODULES: ReadonlyMap<string, readonly string[]> = new Map([
  ['java.base', BASE],
  ['java.logging', ['java.util.logging']],
  ['java.management', ['java.lang.management', 'javax.management']],
  ['java.naming', packagesUnder('javax.naming', '. directory ldap')],
  ['java.net.http', ['java.net.http']],
  ['java.sql', ['java.sql', 'javax.sql', 'java.util.logging', ...XML]],
  ['java.xml', [...XML, 'org.w3c.dom', 'org.xml.sax']],
]);

/** The packages that `import module` brings. Any other module is taken to be named after its main package. */
export function packagesOfModule(name: string): readonly string[] {
  if (name === 'java.se') return [...MODULES.values()].flat();
  return MODULES.get(name) ?? [name];
}
