/** A small program that compiles with nothing but the JDK and uses most of what a summary records. */
export const SAMPLES: Record<string, string> = {
  'shop/Tag.java': `package shop;

import static java.lang.annotation.ElementType.*;

import java.lang.annotation.*;

@Retention(RetentionPolicy.RUNTIME)
@Target({TYPE, FIELD, METHOD, PARAMETER, CONSTRUCTOR})
public @interface Tag {
    String value() default Names.PREFIX + "tag";
    int[] ranks() default {1, 2 << 3};
    Class<?>[] types() default {};
    Level level() default Level.LOW;
    Note note() default @Note(text = "none");
    char mark() default 'x';

    enum Level { LOW, HIGH }

    @Retention(RetentionPolicy.RUNTIME)
    @Target({FIELD})
    @interface Note { String text(); }

    @Retention(RetentionPolicy.RUNTIME)
    @Target({TYPE_USE})
    @interface Maybe {}
}
`,
  'shop/Names.java': `package shop;

public interface Names {
    String PREFIX = "shop" + '.';
    int SIZE = 0x10 * 2 + 0b11 - 010;
    long BIG = 1L << 40;
    boolean ON = SIZE > 3 && !false;
    String LABEL = PREFIX + SIZE + (ON ? "on" : "off") + 1.5 + (char) 65;
    String BLOCK = """
        one\\tline \\
        two\\u0021
          three
        """;

    default String label() { return LABEL; }
}
`,
  'shop/Base.java': `package shop;

import java.util.*;

public abstract class Base<T extends Comparable<T> & Names, U> implements Names {
    protected static class Part {}

    protected Map.Entry<T, List<? extends U[]>> entry;

    protected Base(@Tag("seed") T seed) {}

    abstract <V extends U> V pick(Collection<? super V> from, int... ranks);
}
`,
  'shop/orders/Order.java': `package shop.orders;

import java.util.List;
import shop.Tag;
import shop.Tag.Note;

public record Order(@Tag("id") String id, @Note(text = "lines") List<String> lines, @Tag.Maybe Object extra) {
    public Order {
        lines = List.copyOf(lines);
    }
}
`,
  'shop/Shop.java': `package shop;

import static shop.Names.LABEL;
import static shop.Tag.Level.HIGH;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import shop.orders.Order;

/** A comment with a { brace and a "quote. */
@Tag(value = LABEL + "!", ranks = {Names.SIZE}, types = {Order.class, Shop.Till.class}, level = HIGH)
public class Shop {
    static class Till {}
    static class Shelf {}
    class Clerk { Clerk(Till till) {} }
    private interface Door {}

    static final List<String> OPEN = new ArrayList<>();
    private final Supplier<Till> tills = () -> new Till();
    @Tag private Order last, orders[];
    java.util.@Tag.Maybe Map<String, Door> doors;

    @Tag
    Shop(@Tag("first") Order first) {
        this.last = first;
    }

    @Tag("shelf")
    Object shelf(boolean wide) {
        String name = "}" + Names.PREFIX;
        if (wide) return new Shelf();
        for (Order order : orders) OPEN.add(name);
        return tills.get();
    }

    public static void main(String[] args) {
        new Shop(null).shelf(true);
    }
}

final class Stock extends Base<Stock.Key, Number> {
    static final class Key implements Comparable<Key>, Names {
        public int compareTo(Key other) { return 0; }
    }

    Part part;

    Stock() { super(new Key()); }

    <V extends Number> V pick(java.util.Collection<? super V> from, int... ranks) { return null; }
}
`,
};
