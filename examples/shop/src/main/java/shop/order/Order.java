package shop.order;

import java.time.Instant;

public record Order(String id, String customer, long cents, Instant placed) {}
