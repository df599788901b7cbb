package shop.cart;

import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
public class CartController {

    private final CartService cart;

    public CartController(CartService cart) {
        this.cart = cart;
    }

    @PostMapping("/carts/{customer}/items/{productId}")
    public long add(@PathVariable String customer, @PathVariable String productId) {
        cart.add(customer, productId);
        return cart.total(customer);
    }
}
