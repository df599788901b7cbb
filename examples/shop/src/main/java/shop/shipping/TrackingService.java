package shop.shipping;

import java.util.logging.Logger;
import org.springframework.stereotype.Service;
import shop.order.OrderService;

@Service
public class TrackingService {

    private final OrderService orders;

    public TrackingService(OrderService orders) {
        this.orders = orders;
    }

    public void start(String orderId) {
        Logger.getLogger("tracking").info("A parcel for " + orders.find(orderId).customer() + " is on its way");
    }
}
