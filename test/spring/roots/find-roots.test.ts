import assert from 'node:assert/strict';
import { APPLICATION, javaFile } from '../../support/shop';
import { analyse, outline, PLAIN_POM, xmlFile } from '../plain-spring';

const WEB_INF = 'src/main/webapp/WEB-INF';
const CLASSES = javaFile('Shop', 'class Stock {}\nclass Shop { public Shop(Stock stock) {} }');
const errorsIn = async (fixture: string) =>
  (await analyse(fixture)).problems.filter(({ severity }) => severity === 'error').map(({ code }) => code);

describe('findRoots', () => {
  describe('main', () => {
    const main = (body: string, more = '') =>
      PLAIN_POM +
      CLASSES +
      javaFile('Main', `class Main { public static void main(String[] args) { ${body} } ${more} }`);
    const around = (call: string) =>
      main(`var c = new AnnotationConfigApplicationContext(); c.register(Shop.class); ${call} c.refresh();`);

    it('counts contexts that start alike once, and numbers namesakes', async () => {
      const start = (classes: string) => `new AnnotationConfigApplicationContext(${classes});`;
      assert.deepEqual(
        await outline(main(start('Stock.class') + start('Stock.class') + start('Stock.class, Shop.class'))),
        ['shop.Stock (2): stock shop', 'shop.Stock: stock'],
      );
    });

    it('leaves a context open that code it cannot follow has touched', async () => {
      assert.deepEqual(await errorsIn(around('')), ['missing-bean']);
      assert.deepEqual(await errorsIn(around('other.Plugins.install(c);')), []);
      assert.deepEqual(await errorsIn(around('c.register(Class.forName(args[0]));')), []);
      assert.deepEqual(await errorsIn(around('if (args.length > 0) c.register(Stock.class);')), []);
    });

    it('warns of a fault in a context that has a fallback', async () => {
      const start = (type: string) => `new AnnotationConfigApplicationContext(${type}.class);`;
      const { problems } = await analyse(main(`try { ${start('Shop')} } catch (Exception e) { ${start('Stock')} }`));
      assert.deepEqual(
        problems.map(({ severity }) => severity),
        ['warning'],
      );
      assert.match(problems[0].message, /When this context fails, the code starts another\.$/);
    });

    it('leaves a context open that has a class loader of its own', async () => {
      assert.deepEqual(await errorsIn(around('c.setId("shop");')), ['missing-bean']);
      assert.deepEqual(await errorsIn(around('c.setClassLoader(other.Plugins.LOADER);')), []);
      assert.deepEqual(
        await errorsIn(around('Thread.currentThread().setContextClassLoader(other.Plugins.LOADER);')),
        [],
      );
    });

    it('ends recursion among helpers', async () => {
      const fixture = main(
        'again(); new AnnotationConfigApplicationContext(Stock.class);',
        'static void again() { again(); again(); again(); again(); }',
      );
      assert.deepEqual(await outline(fixture), ['shop.Stock: stock']);
    });

    it('finds a context in a static field when there is no main', async () => {
      const holder = javaFile(
        'Holder',
        'class Holder { static Object context = new AnnotationConfigApplicationContext(Stock.class); }',
      );
      assert.deepEqual(await outline(PLAIN_POM + CLASSES + holder), ['shop.Stock: stock']);
    });

    it('takes the options that a class holds as constants for arguments that it computes', async () => {
      const launcher = javaFile(
        'Launcher',
        `class Launcher {
  static final String STAGE = "--spring.profiles.active" + "=" + "qa";
  public static void main(String[] args) { org.springframework.boot.SpringApplication.run(ShopApplication.class, more(args)); }
  static String[] more(String[] args) { String[] all = Arrays.copyOf(args, 1); all[0] = STAGE; return all; }
}`,
      );
      assert.deepEqual((await analyse(APPLICATION + launcher)).contexts[0]!.profiles, ['qa']);
    });
  });

  describe('web.xml', () => {
    const parameter = (kind: string, name: string, value: string) =>
      `<${kind}><param-name>${name}</param-name><param-value>${value}</param-value></${kind}>`;
    const descriptor = (shared: string, own = '') =>
      PLAIN_POM +
      CLASSES +
      `-- ${WEB_INF}/web.xml --
<web-app xmlns="https://jakarta.ee/xml/ns/jakartaee">${shared}
<listener><listener-class>org.springframework.web.context.ContextLoaderListener</listener-class></listener>
<servlet><servlet-name>front</servlet-name>
<servlet-class>org.springframework.web.servlet.DispatcherServlet</servlet-class>${own}</servlet>
</web-app>
`;
    const STOCK = '<bean id="stock" class="shop.Stock"/>';
    const SHOP = '<bean id="shop" class="shop.Shop" autowire="constructor"/>';
    const defaults = (root: string, servlet: string, shared = '') =>
      descriptor(shared) +
      xmlFile(`${WEB_INF}/applicationContext.xml`, root) +
      xmlFile(`${WEB_INF}/front-servlet.xml`, servlet);

    it("gives a servlet's context the root context as its parent", async () => {
      assert.deepEqual(await outline(defaults(STOCK, SHOP)), [
        'WEB-INF/applicationContext.xml: stock',
        'WEB-INF/front-servlet.xml < WEB-INF/applicationContext.xml: shop',
      ]);
      assert.deepEqual(await errorsIn(defaults(STOCK, SHOP)), []);
      assert.deepEqual(await errorsIn(defaults(SHOP, STOCK)), ['missing-bean']);
    });

    it("judges a context by the code of the workspace's initialiser, and opens it for any other", async () => {
      const initialised = (name: string, body: string) =>
        defaults(SHOP, STOCK, parameter('context-param', 'contextInitializerClasses', name)) +
        javaFile('Setup', `class Setup { public void initialize(ConfigurableApplicationContext c) { ${body} } }`);
      const registering = 'c.getBeanFactory().registerSingleton("stock", new Stock());';
      assert.deepEqual(await errorsIn(initialised('shop.Setup', 'c.setId("shop");')), ['missing-bean']);
      assert.deepEqual(await errorsIn(initialised('shop.Setup', registering)), []);
      assert.deepEqual(await errorsIn(initialised('shop.Setup, other.Setup', '')), []);
    });

    it('lets a pattern that only a missing library could match scan for components, and no more', async () => {
      const fixture = defaults(`<import resource="classpath*:plugin.xml"/>${SHOP}`, '');
      assert.deepEqual(await errorsIn(fixture), ['missing-bean']);
      assert.deepEqual(await errorsIn(fixture.replace('class Stock', '@Component class Stock')), []);
    });

    it('opens a root context that a loader of the workspace starts', async () => {
      const fixture =
        defaults(SHOP, STOCK).replace('org.springframework.web.context.ContextLoaderListener', 'shop.Starter') +
        javaFile('Starter', 'class Starter extends org.springframework.web.context.ContextLoader {}');
      assert.equal((await outline(fixture))[0], 'WEB-INF/applicationContext.xml: shop');
      assert.deepEqual(await errorsIn(fixture), []);
    });

    it('takes the usual web folder for one that the build has yet to fill', async () => {
      const plugin =
        '<artifactId>maven-war-plugin</artifactId><configuration><warSourceDirectory>target/staged</warSourceDirectory></configuration>';
      const fixture = defaults(SHOP, STOCK).replace(
        '</project>',
        `<build><plugins><plugin>${plugin}</plugin></plugins></build></project>`,
      );
      assert.deepEqual(await errorsIn(fixture), ['missing-bean']);
    });

    it('applies its profiles to both', async () => {
      const live = (bean: string) => `<beans profile="live">${bean}</beans>`;
      const fixture = defaults(live(STOCK), live(SHOP), parameter('context-param', 'spring.profiles.default', 'live'));
      assert.deepEqual(
        (await outline(fixture)).map((line) => line.split(': ')[1]),
        ['stock', 'shop'],
      );
      assert.deepEqual(
        (await outline(fixture, { profiles: ['qa'] })).map((line) => line.split(': ')[1]),
        ['', ''],
      );
    });

    it('follows lists of locations, patterns and annotated contexts', async () => {
      const annotated = 'org.springframework.web.context.support.AnnotationConfigWebApplicationContext';
      const fixture =
        descriptor(
          parameter('context-param', 'contextConfigLocation', '\n classpath:a.xml,\n /WEB-INF/spring/*.xml\n'),
          parameter('init-param', 'contextClass', annotated) +
            parameter('init-param', 'contextConfigLocation', 'shop.Shop'),
        ) +
        xmlFile('src/main/resources/a.xml', '') +
        xmlFile(`${WEB_INF}/spring/b.xml`, '<import resource="../c.xml"/>') +
        xmlFile(`${WEB_INF}/c.xml`, STOCK);
      assert.deepEqual(await outline(fixture), ['a.xml: stock', 'shop.Shop < a.xml: shop']);
    });

    it('reports a malformed one', async () => {
      assert.deepEqual(await errorsIn(descriptor('<open>')), ['malformed-file']);
    });
  });

  describe('servlet initialisers', () => {
    const BOTH = ['shop.Shop < shop.Stock: shop', 'shop.Stock: stock'];

    it('reads the classes of the annotated kind', async () => {
      const initializer = javaFile(
        'Web',
        `class Web extends org.springframework.web.servlet.support.AbstractAnnotationConfigDispatcherServletInitializer {
  protected Class<?>[] getRootConfigClasses() { return new Class<?>[] {Stock.class}; }
  protected Class<?>[] getServletConfigClasses() { return new Class<?>[] {Shop.class}; }
}`,
      );
      assert.deepEqual(await outline(PLAIN_POM + CLASSES + initializer), BOTH);
    });

    it('follows onStartup', async () => {
      const initializer = javaFile(
        'Web',
        `import org.springframework.web.WebApplicationInitializer;
import org.springframework.web.context.ContextLoaderListener;
import org.springframework.web.context.support.AnnotationConfigWebApplicationContext;
import org.springframework.web.servlet.DispatcherServlet;
class Web implements WebApplicationInitializer {
  public void onStartup(jakarta.servlet.ServletContext container) {
    container.addListener(new ContextLoaderListener(context(Stock.class)));
    container.addServlet("front", new DispatcherServlet(context(Shop.class))).addMapping("/");
  }
  private AnnotationConfigWebApplicationContext context(Class<?> type) {
    var context = new AnnotationConfigWebApplicationContext();
    context.register(type);
    return context;
  }
}`,
      );
      assert.deepEqual(await outline(PLAIN_POM + CLASSES + initializer), BOTH);
    });
  });
});
