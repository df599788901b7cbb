package probe;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.BeanFactoryAware;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.core.PriorityOrdered;
import org.springframework.stereotype.Component;

/**
 * Writes the names of all bean definitions and halts. It is made after the last definition is registered and before
 * any ordinary bean, so no server starts and no client looks for its broker or database.
 */
@Component
class DefinitionDump implements BeanPostProcessor, BeanFactoryAware, PriorityOrdered {
  @Override
  public void setBeanFactory(BeanFactory beanFactory) {
    ConfigurableListableBeanFactory factory = (ConfigurableListableBeanFactory) beanFactory;
    List<String> names = new ArrayList<>();
    for (String name : factory.getBeanDefinitionNames()) {
      if (!name.startsWith("scopedTarget.") && !factory.getBeanDefinition(name).isAbstract()) names.add(name);
    }
    try {
      Files.write(Path.of("definitions.txt"), names);
    } catch (java.io.IOException failure) {
      throw new java.io.UncheckedIOException(failure);
    }
    Runtime.getRuntime().halt(0);
  }

  @Override
  public int getOrder() {
    return HIGHEST_PRECEDENCE;
  }
}
