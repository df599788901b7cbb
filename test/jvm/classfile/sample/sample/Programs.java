package sample;

import java.util.*;
import java.util.function.*;
import java.util.stream.*;

/** Code for the evaluator. `main` writes what each public method gives on a JVM, which is `programs.txt`. */
public class Programs {
  private static String changeable = "at first";

  enum Mode {
    PROXY,
    WEAVE
  }

  static class Base {
    int count;

    String name() {
      return "base" + count;
    }
  }

  static class Derived extends Base implements Greeter {
    @Override
    String name() {
      count += 2;
      return "derived of " + super.name();
    }
  }

  interface Greeter {
    default String greet() {
      return "hello";
    }
  }

  public static String strings() {
    String text = " Spring.Boot ".trim();
    return text.toLowerCase().replace('.', '-') + text.indexOf('.') + text.substring(7) + text.charAt(0)
        + String.format("[%s|%d]", "a", 1) + String.join("+", "a,b,,".split(",")) + text.equalsIgnoreCase(null);
  }

  public static String builders() {
    return new StringBuilder("a").append('b').append(1).append(true).append(Mode.WEAVE).append((Object) null).toString();
  }

  public static String switches() {
    String byEnum = switch (Mode.valueOf("WEAVE")) {
      case PROXY -> "proxy";
      case WEAVE -> "weave";
    };
    switch (byEnum) {
      case "weave":
        return "woven " + Mode.values().length;
      default:
        return "other";
    }
  }

  public static String dispatch() {
    Base base = new Derived();
    return base.name() + " " + ((Greeter) base).greet() + " " + (base instanceof Greeter) + " " + base.getClass().getSimpleName();
  }

  public static String collections() {
    Set<String> set = new LinkedHashSet<>(List.of("b", "a"));
    set.add("b");
    List<String> list = new ArrayList<>(set);
    list.add(0, "z");
    list.removeIf(Predicate.not(item -> !item.equals("a")));
    Map<String, List<String>> map = new LinkedHashMap<>();
    for (String item : list) map.computeIfAbsent("key", key -> new ArrayList<>()).add(item);
    String text = "";
    for (Map.Entry<String, List<String>> entry : map.entrySet()) text += entry.getKey() + String.join("", entry.getValue());
    return text + map.getOrDefault("none", List.of()).size() + set.contains("a");
  }

  public static String streams() {
    return Stream.of("a", "bb", "a").distinct().filter(item -> !item.isEmpty()).map(String::toUpperCase).collect(Collectors.joining(",", "<", ">"))
        + Optional.<String>empty().map(String::trim).orElseGet(() -> "none")
        + Arrays.stream(new String[] {"x"}).anyMatch("x"::equals);
  }

  public static String exceptions() {
    String trail = "";
    try {
      try {
        Class.forName("no.such.Type");
        trail += "loaded";
      } finally {
        trail += "finally,";
      }
    } catch (IllegalStateException other) {
      trail += "other";
    } catch (ReflectiveOperationException absent) {
      trail += "absent";
    }
    return trail;
  }

  static String eitherWay() {
    return System.nanoTime() > 0 ? "one" : "other";
  }

  static String afterUnknownCode() {
    List<String> list = new ArrayList<>(List.of("a", "b"));
    Collections.shuffle(list);
    return list.get(0);
  }

  static String mayThrow() {
    try {
      Thread.sleep(1);
      return "slept";
    } catch (InterruptedException interrupted) {
      return "woken";
    }
  }

  static String shared() {
    return changeable;
  }

  static String forEver() {
    while (true) {}
  }

  static String bottomless() {
    return bottomless();
  }

  static String growing() {
    String text = "a";
    while (true) text += text;
  }

  public static void main(String[] args) throws Exception {
    Map<String, Object> results = new TreeMap<>();
    for (var method : Programs.class.getMethods()) {
      if (method.getDeclaringClass() == Programs.class && method.getParameterCount() == 0) results.put(method.getName(), method.invoke(null));
    }
    results.forEach((name, result) -> System.out.print(name + "=" + result + "\n"));
  }
}
