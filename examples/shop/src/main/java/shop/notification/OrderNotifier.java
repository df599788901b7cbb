package shop.notification;

import org.springframework.stereotype.Component;
import shop.order.Order;

@Component
public class OrderNotifier {

    private final Mailer mailer;

    public OrderNotifier(Mailer mailer) {
        this.mailer = mailer;
    }

    public void confirm(Order order) {
        mailer.send(order.customer(), "Thank you for order " + order.id());
    }
}
