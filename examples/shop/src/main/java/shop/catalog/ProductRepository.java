package shop.catalog;

import java.util.List;
import org.springframework.stereotype.Repository;

@Repository
public class ProductRepository {

    private final List<Product> products = List.of(
            new Product("tea", "Green tea", 650),
            new Product("pot", "Cast-iron teapot", 4200));

    public List<Product> findAll() {
        return products;
    }
}
