import { references } from '../../../src/service/navigation/references';
import { APPLICATION, assertTargets } from './marked';

describe('find references', () => {
  const withoutDeclaration: Parameters<typeof assertTargets>[0] = (analysis, at) => references(analysis, at, false);

  it('gives the points that get a bean, not those that only could', () =>
    assertTargets(
      withoutDeclaration,
      `${APPLICATION}
      @Service class Card implements Payment {}
      @Service class Cash implements Payment {}
                     ^ cursor
      @Service class Till {
        @Autowired @Qualifier("cash") Payment one;
                                ^ cursor
                                              ^^^ target
        @Autowired java.util.List<Payment> all;
                                           ^^^ target
        @Autowired @Qualifier("card") Payment other;
        @Autowired Payment ambiguous;
      }`,
    ));

  it('keeps apart the beans of one name in two applications', () =>
    assertTargets(
      (analysis, at) => references(analysis, at, true),
      `${APPLICATION}
      @Service class Card {}
                     ^^^^ cursor, target
      @Service class Till { Till(Card card) {} }
                                      ^^^^ target
      -- src/main/java/other/Other.java --
      package other;
      @org.springframework.boot.autoconfigure.SpringBootApplication class Other { Other(Card card) {} }
      @org.springframework.stereotype.Service class Card {}`,
    ));

  it('gives the placeholders that a property supplies', () =>
    assertTargets(
      withoutDeclaration,
      `${APPLICATION}
      @Service class Oven { @Value("\${heat}") int heat; }
                                      ^^^^ target
      -- src/main/resources/application.properties --
      heat=2
      ^ cursor`,
    ));

  it('leaves a field’s references to the language', () =>
    assertTargets(
      withoutDeclaration,
      `${APPLICATION}
      @Service class Card {}
      @Service class Till { @Autowired Card card; }
                                            ^ cursor`,
    ));
});
