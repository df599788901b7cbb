import { definition } from '../../../src/service/navigation/definition';
import { APPLICATION, assertTargets } from './marked';

describe('go to definition', () => {
  it('leads from a point and its qualifier to the bean that wins', () =>
    assertTargets(
      definition,
      `${APPLICATION}
      @Service @Primary class Card implements Payment {}
      @Service class Cash implements Payment {}
                     ^^^^ target
      @Service class Till { Till(@Qualifier("cash") Payment payment) {} }
                                             ^ cursor
                                                            ^ cursor`,
    ));

  it('leads to each member of a collection, but not to an inactive bean', () =>
    assertTargets(
      definition,
      `${APPLICATION}
      @Service class Card implements Payment {}
                     ^^^^ target
      @Service @Profile("x") class Gold implements Payment {}
      @Configuration class Config { @Bean Payment cash() { return new Payment() {}; } }
                                                  ^^^^ target
      @Service class Till { @Autowired java.util.List<Payment> all; }
                                                               ^ cursor`,
    ));

  it('leads from an XML ref to its bean', () =>
    assertTargets(
      definition,
      `${APPLICATION}
      @Configuration @ImportResource("classpath:beans.xml") class Config {}
      @Service class Card implements Payment {}
                     ^^^^ target
      class Till { public void setPayment(Payment payment) {} }
      -- src/main/resources/beans.xml --
      <beans xmlns="http://www.springframework.org/schema/beans">
        <bean id="till" class="app.Till"><property name="payment" ref="card"/></bean>
                                                                        ^ cursor
      </beans>`,
    ));

  it('leads from a placeholder to the line that wins', () =>
    assertTargets(
      definition,
      `${APPLICATION}
      @Service class Oven { @Value("\${heat}") int heat; }
                                       ^ cursor
      -- src/main/resources/application.properties --
      spring.profiles.active=hot
      heat=1
      -- src/main/resources/application-hot.properties --
      heat=2
      ^^^^ target`,
    ));

  it('has no answer on a type, a bean or a missing point', () =>
    assertTargets(
      definition,
      `${APPLICATION}
      @Service class Till { Till(Payment payment) {} }
                      ^ cursor
                                  ^ cursor
                                          ^ cursor`,
    ));
});
