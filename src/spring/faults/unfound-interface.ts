import type { ClassSummary } from '../../jvm/class-summary';
import type { InterfaceRole, MissingCause } from '../fault';
import { FEIGN_CLIENT } from '../registrars/feign';
import { isHttpService } from '../registrars/http-services';
import { isRepository } from '../registrars/spring-data/repository-interface';
import type { Registration } from '../registration/registration';

const MYBATIS = /^(org\.apache\.ibatis|com\.baomidou|tk\.mybatis)\./;

/** The first of these types that is written for a library to implement, with the packages where that library looked. */
export function unfoundInterface(registration: Registration, types: readonly ClassSummary[]): MissingCause | undefined {
  for (const type of types) {
    const role = type.kind === 'interface' ? roleOf(registration, type) : undefined;
    if (!role) continue;
    const searched = registration.searchedPackages.filter((each) => each.role === role).map(({ name }) => name);
    return { kind: 'unfound-interface', type, role, searched: [...new Set(searched)] };
  }
  return undefined;
}

function roleOf(registration: Registration, type: ClassSummary): InterfaceRole | undefined {
  if (isRepository(registration, type) === true) return 'repository';
  if (registration.annotations.has(type, FEIGN_CLIENT)) return 'feign-client';
  if (isHttpService(registration, type)) return 'http-service';
  return isMapper(registration, type) ? 'mapper' : undefined;
}

/** One whose statements are in XML has nothing but its name to show. */
function isMapper({ hierarchy, searchedPackages }: Registration, type: ClassSummary): boolean {
  const isNamedSo =
    type.name.endsWith('Mapper') && !type.annotations.some((each) => each.type.startsWith('org.mapstruct.'));
  if (isNamedSo && searchedPackages.some(({ role }) => role === 'mapper')) return true;
  const annotations = [type, ...type.methods].flatMap((each) => each.annotations).map((each) => each.type);
  return [...annotations, ...hierarchy.supertypes(type.name).types.keys()].some((name) => MYBATIS.test(name));
}
