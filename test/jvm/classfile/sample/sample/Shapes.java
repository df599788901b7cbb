package sample;

import java.lang.annotation.*;
import java.util.*;

/** Declarations of every kind. */
@Shapes.Tag(value = "outer", types = {String.class, int[].class}, level = Shapes.Level.HIGH, part = @Shapes.Quiet)
@Shapes.Quiet
public abstract class Shapes<T extends Comparable<T> & Cloneable> extends ArrayList<T> implements Comparable<Shapes<T>> {
  public static final String TEXT = "nul\0 é \uD83D\uDE00";
  static final boolean FLAG = true;
  static final char LETTER = 'x';
  static final long BIG = 1L << 40;
  static final float TENTH = 0.1f;

  protected @Maybe Map<String, ? extends List<? super T>>[] elements;
  private @Maybe String outermost;

  public Shapes(long wide, @Tag("second") @Maybe String name) {}

  abstract <R> R zebra(Set<?> any);

  @Override
  public int compareTo(Shapes<T> other) {
    return 0;
  }

  class Inner {
    Inner(@Tag("inner") List<String> names) {}
  }

  enum Level {
    LOW(1),
    HIGH(2);

    Level(int weight) {}
  }

  record Point(int x, List<String> labels) {}

  @Retention(RetentionPolicy.RUNTIME)
  @interface Tag {
    String value() default "none";

    Class<?>[] types() default {};

    Level level() default Level.LOW;

    Quiet part() default @Quiet;

    boolean on() default true;
  }

  @interface Quiet {}

  @Retention(RetentionPolicy.RUNTIME)
  @Target(ElementType.TYPE_USE)
  @interface Maybe {}
}
