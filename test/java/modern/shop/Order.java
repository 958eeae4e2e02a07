package shop;

import module java.sql;

import jakarta.persistence.*;
import java.lang.annotation.ElementType;
import java.lang.annotation.Target;
import java.time.*;
import java.util.List;

@Entity
@NamedQuery(name = "open", query = """
    select o
      from Order o \
    where o.total > 1_000""")
@NamedQuery(name = "all", query = "select o from Order o")
@Table(comment = "orders")
public sealed class Order permits Order.Rush {
  static final int WIDTH = 0b1010 * 1_0;

  @Id @GeneratedValue(strategy = GenerationType.UUID) @SequenceGenerator java.util.UUID id;
  @Column(length = WIDTH) @Checked String größe;
  List<@Checked Instant> seen;
  Timestamp placed;
  Money total;
  Runnable hook = () -> {};

  Order(int amount) {
    if (amount < 0) throw new IllegalArgumentException();
    super();
  }

  String describe(Object other) {
    return switch (other) {
      case Money(long cents, _) when cents > 0 -> "paid " + cents;
      default -> "open";
    };
  }

  @Embeddable
  record Money(@Column(name = "CENTS") long cents, String currency) {}

  @Entity
  static final class Rush extends Order {
    Rush() { super(0); }
  }

  @Target(ElementType.TYPE_USE)
  @interface Checked {}
}
