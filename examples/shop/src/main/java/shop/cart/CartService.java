package shop.cart;

import java.util.List;
import org.springframework.stereotype.Service;
import shop.catalog.CatalogService;
import shop.catalog.Product;

@Service
public class CartService {

    private final CartRepository carts;
    private final CatalogService catalog;
    private final List<Discount> discounts;

    public CartService(CartRepository carts, CatalogService catalog, List<Discount> discounts) {
        this.carts = carts;
        this.catalog = catalog;
        this.discounts = discounts;
    }

    public void add(String customer, String productId) {
        carts.of(customer).add(catalog.find(productId));
    }

    public long total(String customer) {
        long total = carts.of(customer).stream().mapToLong(Product::cents).sum();
        return total - discounts.stream().mapToLong(discount -> discount.centsOff(total)).sum();
    }

    public void empty(String customer) {
        carts.of(customer).clear();
    }
}
