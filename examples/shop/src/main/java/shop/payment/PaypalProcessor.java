package shop.payment;

import java.util.UUID;
import org.springframework.stereotype.Component;

@Component
public class PaypalProcessor implements PaymentProcessor {

    @Override
    public String charge(String customer, long cents) {
        return "paypal-" + UUID.randomUUID();
    }
}
