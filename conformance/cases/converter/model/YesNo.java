package model;

import javax.persistence.AttributeConverter;

public class YesNo implements AttributeConverter<Boolean, String> {
    public String convertToDatabaseColumn(Boolean value) {
        return value == null ? null : value ? "yes" : "no";
    }

    public Boolean convertToEntityAttribute(String stored) {
        return stored == null ? null : stored.equals("yes");
    }
}
