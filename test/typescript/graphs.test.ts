import assert from 'node:assert/strict';
import type { Context } from '../../src/model/context';
import { angularProject, inversifyProject } from './projects';
import { analyse, pointsOf } from './workspace';

const beansOf = ({ beans }: Context) =>
  beans.map(({ name, group, origin, scope }) => `${name} in ${group}, ${origin}, ${scope}`).sort();

describe('the graph of an Angular application', () => {
  let context: Context;

  before(async function () {
    this.timeout(300_000);
    const main = `
      import { Component, inject, Injectable, InjectionToken } from '@angular/core';
      import { bootstrapApplication } from '@angular/platform-browser';
      import { provideRouter, Router, RouterOutlet } from '@angular/router';
      const RULES = new InjectionToken('rules');
      @Injectable({ providedIn: 'root' }) class Prices { rules = inject(RULES); }
      @Injectable() class Basket { constructor(prices: Prices) {} }
      @Injectable() class Theme {}
      @Injectable() class Coupon {}
      @Component({ template: '' }) class Cart { basket = inject(Basket); theme = inject(Theme); coupon = inject(Coupon, { optional: true }); }
      @Component({ template: '' }) class Dialog { basket = inject(Basket); prices = inject(Prices); }
      @Component({ imports: [RouterOutlet], template: '<router-outlet />', providers: [Theme] }) class App { router = inject(Router); }
      const hasBasket = () => inject(Basket) !== null;
      const routes = [{ path: 'shop', children: [{ path: 'cart', component: Cart, providers: [Basket], canActivate: [hasBasket] }] }];
      bootstrapApplication(App, { providers: [provideRouter(routes), { provide: RULES, useValue: 1, multi: true }] });`;
    const { contexts, problems } = await analyse(angularProject(main), { installed: true });
    assert.deepEqual(problems, []);
    context = contexts[0]!;
  });

  it('is named after its root component', () =>
    assert.deepEqual([context.name, context.framework], ['App', 'angular']));

  it('groups beans by injector', () => {
    assert.deepEqual(beansOf(context), [
      'App/App in App, workspace, element',
      'App/Theme in App, workspace, element',
      'Cart/Cart in Cart, workspace, element',
      'Dialog/Dialog in Dialog, workspace, element',
      'root/Prices in root, workspace, singleton',
      'root/RULES in root, workspace, singleton',
      'root/Router in root, library, singleton',
      'shop/cart/Basket in shop/cart, workspace, singleton',
      'shop/cart/hasBasket in shop/cart, workspace, singleton',
    ]);
  });

  it('resolves each point along the route and the outlet, and not for a component that code makes', () => {
    assert.deepEqual(pointsOf(context), [
      'App/App.router resolved root/Router',
      'Cart/Cart.basket resolved shop/cart/Basket',
      'Cart/Cart.coupon absent',
      'Cart/Cart.theme resolved App/Theme',
      'Dialog/Dialog.basket unknown',
      'Dialog/Dialog.prices resolved root/Prices',
      'root/Prices.rules resolved root/RULES',
      'shop/cart/Basket.prices resolved root/Prices',
      'shop/cart/hasBasket.inject() resolved shop/cart/Basket',
    ]);
    assert.equal(context.injections.find(({ member }) => member === 'rules')?.collection, true);
  });
});

describe('the graph of an InversifyJS container', () => {
  it('names beans by identifier and name, and groups them by container module', async () => {
    const { contexts, problems } = await analyse(
      inversifyProject(`
      import { Container, ContainerModule, inject, injectable, multiInject, named, optional } from 'inversify';
      const STEP = Symbol.for('Step');
      @injectable() class Disk {}
      @injectable() class Job {
        @inject('Clock') @optional() clock?: object;
        constructor(@inject('Store') @named('hot') store: object, @multiInject(STEP) steps: object[]) {}
      }
      const storage = new ContainerModule(({ bind }) => {
        bind('Store').to(Disk).inSingletonScope().whenNamed('hot');
        bind('Store').to(Disk).whenNamed('cold');
      });
      const jobs = new Container();
      jobs.load(storage);
      jobs.bind(STEP).toConstantValue(1);
      jobs.bind(STEP).toConstantValue(2);
      jobs.bind(Job).toSelf();
      jobs.get(Job);`),
    );
    assert.deepEqual(problems, []);
    assert.deepEqual(
      contexts.map(({ name, framework }) => [name, framework]),
      [['jobs', 'inversify']],
    );
    assert.deepEqual(beansOf(contexts[0]!), [
      'Job in jobs, workspace, transient',
      'Step (2) in jobs, workspace, singleton',
      'Step in jobs, workspace, singleton',
      'Store#cold in storage, workspace, transient',
      'Store#hot in storage, workspace, singleton',
    ]);
    assert.deepEqual(pointsOf(contexts[0]!), [
      'Job.clock absent',
      'Job.steps resolved Step, Step (2)',
      'Job.store resolved Store#hot',
    ]);
  });

  it('holds its cycles', async () => {
    const { contexts } = await analyse(
      inversifyProject(`
      import { Container, inject, injectable } from 'inversify';
      @injectable() class Hen { constructor(@inject('Egg') egg: object) {} }
      @injectable() class Egg { constructor(@inject('Hen') hen: object) {} }
      class Farm extends Container { stock() { this.bind('Hen').to(Hen); this.bind('Egg').to(Egg); return this; } }
      new Farm().stock().get('Hen');`),
    );
    assert.deepEqual(contexts[0]?.cycles, [['Hen', 'Egg']]);
  });

  it('follows the API and the inheritance of version 6', async () => {
    const main = `
      import { Container, ContainerModule, inject, injectable, named } from 'inversify';
      @injectable() class Job { constructor(@inject('Store') @named('hot') store: object) {} }
      @injectable() class Nightly extends Job {}
      const container = new Container();
      container.load(new ContainerModule((bind) => { bind('Store').toConstantValue(1).whenTargetNamed('hot'); }));
      const child = container.createChild();
      child.bind(Nightly).toSelf();
      child.get(Nightly);`;
    const { contexts } = await analyse(inversifyProject(main, '^6.0.2'));
    assert.deepEqual(pointsOf(contexts.find(({ name }) => name === 'child')!), ['Nightly.store resolved Store#hot']);
  });
});
