package acme;

import java.lang.annotation.*;
import org.springframework.beans.factory.config.*;
import org.springframework.beans.factory.support.*;
import org.springframework.boot.autoconfigure.*;
import org.springframework.boot.autoconfigure.condition.*;
import org.springframework.context.annotation.*;
import org.springframework.core.type.*;

/** A company's starter, with the kinds of code that starters have. */
public class Starter {
  public static class Client {}

  public static class Clock {}

  public static class Queue {}

  public static class Fast {}

  public static class Safe {}

  @AutoConfiguration(after = Second.class)
  public static class First {
    @Bean
    @ConditionalOnMissingBean
    Client fallbackClient() {
      return new Client();
    }

    @Bean
    @Conditional(OnTime.class)
    Clock clock() {
      return new Clock();
    }
  }

  @AutoConfiguration
  public static class Second {
    @Bean
    @Conditional(OnUrl.class)
    Client remoteClient() {
      return new Client();
    }
  }

  static class OnUrl implements Condition {
    public boolean matches(ConditionContext context, AnnotatedTypeMetadata metadata) {
      return context.getEnvironment().getProperty("acme.url", "").startsWith("https:");
    }
  }

  static class OnTime implements Condition {
    public boolean matches(ConditionContext context, AnnotatedTypeMetadata metadata) {
      return System.currentTimeMillis() > 0;
    }
  }

  @Retention(RetentionPolicy.RUNTIME)
  @Import({Selector.class, Registrar.class})
  public @interface EnableAcme {
    boolean fast() default false;

    String[] queues() default {};
  }

  static class Selector implements ImportSelector {
    public String[] selectImports(AnnotationMetadata importer) {
      boolean fast = (Boolean) importer.getAnnotationAttributes(EnableAcme.class.getName()).get("fast");
      return new String[] {fast ? Fast.class.getName() : "acme.Starter.Safe"};
    }
  }

  static class Registrar implements ImportBeanDefinitionRegistrar {
    public void registerBeanDefinitions(AnnotationMetadata importer, BeanDefinitionRegistry registry, BeanNameGenerator names) {
      for (String name : (String[]) importer.getAnnotationAttributes(EnableAcme.class.getName()).get("queues")) {
        registry.registerBeanDefinition(name + "Queue", new RootBeanDefinition(Queue.class));
      }
    }
  }

  public static class PreferOrders implements BeanFactoryPostProcessor {
    public void postProcessBeanFactory(ConfigurableListableBeanFactory factory) {
      for (String name : factory.getBeanNamesForType(Queue.class)) {
        factory.getBeanDefinition(name).setPrimary(name.startsWith("orders"));
      }
    }
  }
}
