package shop.cart;

import org.springframework.stereotype.Component;

@Component
public class BulkDiscount implements Discount {

    @Override
    public long centsOff(long total) {
        return total >= 10_000 ? 500 : 0;
    }
}
