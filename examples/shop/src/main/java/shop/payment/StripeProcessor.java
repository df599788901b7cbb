package shop.payment;

import java.util.UUID;
import org.springframework.stereotype.Component;

@Component
public class StripeProcessor implements PaymentProcessor {

    @Override
    public String charge(String customer, long cents) {
        return "stripe-" + UUID.randomUUID();
    }
}
