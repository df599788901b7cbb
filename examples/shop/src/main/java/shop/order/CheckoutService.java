package shop.order;

import org.springframework.stereotype.Service;
import shop.cart.CartService;
import shop.notification.OrderNotifier;
import shop.payment.PaymentProcessor;

@Service
public class CheckoutService {

    private final CartService cart;
    private final PaymentProcessor payment;
    private final OrderService orders;
    private final OrderNotifier notifier;

    public CheckoutService(
            CartService cart,
            PaymentProcessor payment,
            OrderService orders,
            OrderNotifier notifier) {
        this.cart = cart;
        this.payment = payment;
        this.orders = orders;
        this.notifier = notifier;
    }

    public Order checkOut(String customer) {
        long cents = orders.withShipping(cart.total(customer));
        Order order = orders.place(payment.charge(customer, cents), customer, cents);
        cart.empty(customer);
        notifier.confirm(order);
        return order;
    }
}
