package shop.shipping;

import org.springframework.beans.factory.annotation.Value;
import org.springframework.stereotype.Service;

@Service
public class ShippingService {

    private final TrackingService tracking;
    private final long rate;

    public ShippingService(
            TrackingService tracking,
            @Value("${shop.shipping.flat-rate}") long rate) {
        this.tracking = tracking;
        this.rate = rate;
    }

    public long rate() {
        return rate;
    }

    public void dispatch(String orderId) {
        tracking.start(orderId);
    }
}
