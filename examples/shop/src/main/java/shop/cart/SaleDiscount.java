package shop.cart;

import org.springframework.context.annotation.Profile;
import org.springframework.stereotype.Component;

@Component
@Profile("sale")
public class SaleDiscount implements Discount {

    @Override
    public long centsOff(long total) {
        return total / 10;
    }
}
