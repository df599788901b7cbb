/** Stand-ins for Angular's helpers. They are TypeScript, read by the evaluator like any other module. */

const CORE = `
import { APP_INITIALIZER, ENVIRONMENT_INITIALIZER } from '@angular/core';

export const forwardRef = (reference) => reference();
export const untracked = (run) => run();
export const makeEnvironmentProviders = (providers) => ({ ɵproviders: providers });
export const importProvidersFrom = (...sources) => ({ ɵproviders: [], ɵimports: sources });
export const mergeApplicationConfig = (...configs) => ({ providers: configs.flatMap((config) => config.providers) });

const initializer = (provide) => (useValue) => makeEnvironmentProviders([{ provide, useValue, multi: true }]);
export const provideAppInitializer = initializer(APP_INITIALIZER);
export const provideEnvironmentInitializer = initializer(ENVIRONMENT_INITIALIZER);
`;

const ROUTER = `
import { InjectionToken, makeEnvironmentProviders, NgModule } from '@angular/core';

export const ROUTES = new InjectionToken('ROUTES');
export class ActivatedRoute {}

const routing = (routes) => ({ provide: ROUTES, useValue: routes, multi: true });
const rootRoute = { provide: ActivatedRoute, useValue: {} };
export const provideRouter = (routes) => makeEnvironmentProviders([routing(routes), rootRoute]);

@NgModule({})
export class RouterModule {
  static forRoot(routes) { return { ngModule: RouterModule, providers: [routing(routes), rootRoute] }; }
  static forChild(routes) { return { ngModule: RouterModule, providers: [routing(routes)] }; }
}
`;

const HTTP = `
import { InjectionToken, makeEnvironmentProviders } from '@angular/core';

const HTTP_INTERCEPTOR_FNS = new InjectionToken('HTTP_INTERCEPTOR_FNS');
export const withInterceptors = (interceptors) => ({
  ɵproviders: interceptors.map((useValue) => ({ provide: HTTP_INTERCEPTOR_FNS, useValue, multi: true })),
});
export const provideHttpClient = (...features) => makeEnvironmentProviders(features);
`;

export const ANGULAR_MODELS = { '@angular/core': CORE };

/** Enough to follow routes and interceptors when the packages are not installed. */
export const ANGULAR_FALLBACK_MODELS = { '@angular/router': ROUTER, '@angular/common/http': HTTP };
