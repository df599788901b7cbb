package shop.order;

import java.time.Clock;
import org.springframework.stereotype.Service;
import shop.shipping.ShippingService;

@Service
public class OrderService {

    private final OrderRepository orders;
    private final ShippingService shipping;
    private final Clock clock;

    public OrderService(OrderRepository orders, ShippingService shipping, Clock clock) {
        this.orders = orders;
        this.shipping = shipping;
        this.clock = clock;
    }

    public Order place(String id, String customer, long cents) {
        Order order = new Order(id, customer, cents, clock.instant());
        orders.save(order);
        shipping.dispatch(id);
        return order;
    }

    public Order find(String id) {
        return orders.find(id);
    }

    public long withShipping(long cents) {
        return cents + shipping.rate();
    }
}
