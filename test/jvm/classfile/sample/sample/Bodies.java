package sample;

import java.util.*;
import java.util.function.*;

/** Methods whose wiring facts are read. */
class Bodies {
  static final List<String> SHARED = new ArrayList<>();
  private final Object held;

  Bodies(long wide, Object held) {
    this.held = held;
  }

  Object straight(String name) {
    Object made = new StringJoiner(name);
    use(made, true, String.class, new String[] {"a", name}, held, SHARED);
    return made;
  }

  Object branching(boolean early) {
    first();
    Object chosen = early ? "a" : null;
    if (early) return chosen;
    second();
    return this;
  }

  void guarded() {
    try {
      first();
    } catch (RuntimeException failure) {
      second();
    } finally {
      third();
    }
  }

  void looping(int key) {
    while (key-- > 0) first();
    switch (key) {
      case 1, 1000 -> second();
      default -> {}
    }
    third();
  }

  String joining(int unknown) {
    String prefix = "bean";
    int number = 7;
    use(prefix + unknown);
    return prefix + "-" + number;
  }

  Supplier<Object> deferring(String name) {
    Runnable reference = this::first;
    return () -> new StringJoiner(name);
  }

  Object anonymous(String name) {
    return new ArrayList<String>(3) {
      @Override
      public void clear() {
        use(name);
      }
    };
  }

  void first() {}

  void second() {}

  void third() {}

  void use(Object... values) {}
}
