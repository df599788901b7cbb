package shop.catalog;

import java.util.List;
import org.springframework.stereotype.Service;

@Service
public class CatalogService {

    private final ProductRepository products;

    public CatalogService(ProductRepository products) {
        this.products = products;
    }

    public List<Product> all() {
        return products.findAll();
    }

    public Product find(String id) {
        return all().stream().filter(product -> product.id().equals(id)).findAny().orElseThrow();
    }
}
