import { erasure } from '../../jvm/types/java-type';
import type { CodeModels } from '../registration/code-model';
import { runBeanRegistrar } from './bean-registrar';
import { registerFeignClients } from './feign';
import { registerHttpServices } from './http-services';
import { assumeStarterScan, registerMapperScanner, runMapperScanner, typeMapperFactories } from './mybatis/scanners';
import { AUDITING_POST_PROCESSOR, enableAuditing } from './spring-data/auditing';
import { assumeBootRepositories } from './spring-data/boot-defaults';
import { enableRepositories } from './spring-data/enabling';
import { ENTITY_MANAGER_REGISTRAR, registerSharedEntityManagers } from './spring-data/jpa';
import { registerWebSettings, selectWebSupport } from './spring-data/web-support';

const REGISTRARS = [
  enableRepositories,
  enableAuditing,
  registerWebSettings,
  registerMapperScanner,
  registerFeignClients,
  registerHttpServices,
  runBeanRegistrar,
];

/** The models of libraries that make beans for the workspace's interfaces. */
export const registrarModels: CodeModels = {
  selector: selectWebSupport,
  registrar: (use) => REGISTRARS.some((model) => model(use)),
  postProcessor(definition, registration) {
    const className = erasure(definition.type);
    if (className !== ENTITY_MANAGER_REGISTRAR) {
      return className === AUDITING_POST_PROCESSOR || runMapperScanner(definition, registration);
    }
    registerSharedEntityManagers(registration);
    return true;
  },
  finish(registration) {
    typeMapperFactories(registration);
    assumeStarterScan(registration);
    assumeBootRepositories(registration);
  },
};
