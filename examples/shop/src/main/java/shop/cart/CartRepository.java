package shop.cart;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.springframework.stereotype.Repository;
import shop.catalog.Product;

@Repository
public class CartRepository {

    private final Map<String, List<Product>> carts = new ConcurrentHashMap<>();

    public List<Product> of(String customer) {
        return carts.computeIfAbsent(customer, name -> new CopyOnWriteArrayList<>());
    }
}
