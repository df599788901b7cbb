package shop.payment;

public interface PaymentProcessor {

    /** Returns the reference of the payment. */
    String charge(String customer, long cents);
}
