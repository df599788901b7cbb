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
import { Injectable, InjectionToken, makeEnvironmentProviders, NgModule } from '@angular/core';

export const ROUTES = new InjectionToken('ROUTES');
export class ActivatedRoute {}
@Injectable({ providedIn: 'root' }) export class Router {}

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

const rootServices = (...names: string[]): string => `
import { Injectable } from '@angular/core';
${names.map((name) => `@Injectable({ providedIn: 'root' }) export class ${name} {}`).join('\n')}
`;

/** For packages that are not installed: enough to follow routes and interceptors, and the services that every release provides in root. */
export const ANGULAR_FALLBACK_MODELS = {
  '@angular/router': ROUTER,
  '@angular/common/http': HTTP,
  '@angular/common': rootServices('Location', 'ViewportScroller'),
  '@angular/forms': rootServices('FormBuilder', 'NonNullableFormBuilder', 'UntypedFormBuilder'),
  '@angular/platform-browser': rootServices('DomSanitizer', 'Meta', 'Title'),
};
