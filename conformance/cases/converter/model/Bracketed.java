package model;

import javax.persistence.AttributeConverter;

public class Bracketed implements AttributeConverter<String, String> {
    public String convertToDatabaseColumn(String value) {
        return value == null ? null : "[" + value + "]";
    }

    public String convertToEntityAttribute(String stored) {
        return stored == null ? null : stored.substring(1, stored.length() - 1);
    }
}
