import bench.Item;
import bench.Purchase;
import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Date;
import java.util.List;
import javax.persistence.EntityManager;
import javax.persistence.EntityManagerFactory;
import javax.persistence.Persistence;
import org.apache.openjpa.persistence.OpenJPAPersistence;
import org.apache.openjpa.persistence.OpenJPAQuery;

/** OpenJPA's side of worker.mjs and data.mjs. It touches fields, so it is enhanced with the entities. */
public class Contender {
    private static final long EPOCH = 1704067200000L;
    private static EntityManagerFactory factory;

    public static void main(String[] args) throws Exception {
        factory = Persistence.createEntityManagerFactory("bench");
        BufferedReader input = new BufferedReader(new InputStreamReader(System.in));
        for (String line; (line = input.readLine()) != null; ) {
            String work = line.split(" ")[0];
            int count = Integer.parseInt(line.split(" ")[1]);
            EntityManager em = factory.createEntityManager();
            long start = System.nanoTime();
            List<Purchase> read = run(work, count, em);
            double time = (System.nanoTime() - start) / 1e6;
            em.close();
            System.out.println(time + " " + digest(read, work.equals("withItems")));
        }
        factory.close();
    }

    private static List<Purchase> run(String work, int count, EntityManager em) {
        switch (work) {
            case "find": return find(count);
            case "flat": return all(em, false);
            case "withItems": return all(em, true);
            default:
                em.getTransaction().begin();
                if (work.equals("insert")) for (int id = 1; id <= count; id++) em.persist(purchase(id));
                else for (Purchase order : all(em, false)) {
                    order.status = "PAID";
                    order.priority++;
                }
                em.getTransaction().commit();
                return Collections.emptyList();
        }
    }

    private static List<Purchase> find(int count) {
        List<Purchase> found = new ArrayList<>();
        for (long id = 1; id <= count; id++) {
            EntityManager em = factory.createEntityManager();
            found.add(em.find(Purchase.class, id));
            em.close();
        }
        return found;
    }

    @SuppressWarnings("unchecked")
    private static List<Purchase> all(EntityManager em, boolean withItems) {
        OpenJPAQuery<Purchase> query = OpenJPAPersistence.cast(em.createQuery("select p from Purchase p"));
        if (withItems) query.getFetchPlan().addField(Purchase.class, "items");
        return new ArrayList<>(query.getResultList());
    }

    private static Purchase purchase(int id) {
        Purchase order = new Purchase();
        order.id = id;
        order.customer = "customer " + id;
        order.status = "NEW";
        order.note = "Leave parcel " + id + " at the door";
        order.total = new BigDecimal(id + ".50");
        order.placed = new Date(EPOCH + id * 1000L);
        order.priority = id % 7;
        order.paid = id % 2 == 0;
        for (int n = 1; n <= 5; n++) {
            Item item = new Item();
            item.id = (id - 1) * 5 + n;
            item.purchase = order;
            item.sku = "sku " + n;
            item.quantity = n;
            item.price = new BigDecimal(n + ".25");
            order.items.add(item);
        }
        return order;
    }

    private static long digest(List<Purchase> orders, boolean withItems) {
        long sum = 0;
        for (Purchase order : orders) {
            sum += order.id + order.customer.length() + order.status.length() + order.note.length();
            sum += (long) (order.total.doubleValue() * 2) + (order.placed.getTime() - EPOCH) / 1000;
            sum += order.priority + (order.paid ? 1 : 0) + order.version;
            if (withItems) for (Item item : order.items) {
                sum += item.id + item.sku.length() + item.quantity + (long) (item.price.doubleValue() * 4);
            }
        }
        return sum;
    }
}
