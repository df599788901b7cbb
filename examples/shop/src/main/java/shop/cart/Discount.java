package shop.cart;

public interface Discount {

    long centsOff(long total);
}
