package shop.catalog;

public record Product(String id, String name, long cents) {}
