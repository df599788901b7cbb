import type { XmlElement } from '../../project/xml-document';
import type { Registration } from '../registration/registration';
import { registerMapperScannerByXml } from './mybatis/scanners';
import { enableRepositoriesByXml } from './spring-data/enabling';

const JPA_NAMESPACE = 'http://www.springframework.org/schema/data/jpa';

/** An element of Spring Data's or MyBatis's namespaces. Says whether it knew the element. */
export function registerXmlElement(registration: Registration, element: XmlElement): boolean {
  const isOnlyPlumbing = element.namespace === JPA_NAMESPACE && element.name === 'auditing';
  return (
    isOnlyPlumbing ||
    enableRepositoriesByXml(registration, element) ||
    registerMapperScannerByXml(registration, element)
  );
}
