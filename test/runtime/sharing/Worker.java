import counters.*;
import java.util.Random;
import javax.persistence.*;

/** The twin of worker.mjs. Arguments: its name, and how many transactions to commit. */
public class Worker {
    public static void main(String[] args) throws Exception {
        EntityManagerFactory factory = Persistence.createEntityManagerFactory("counters");
        EntityManager first = factory.createEntityManager();
        first.find(Counter.class, 0);
        first.close();
        System.out.println("ready");
        System.in.read();
        Random random = new Random(1);
        int conflicts = 0;
        for (int done = 0; done < Integer.parseInt(args[1]); ) {
            EntityManager em = factory.createEntityManager();
            try {
                tick(em, args[0], done);
                done++;
            } catch (RollbackException failure) {
                if (!(failure.getCause() instanceof OptimisticLockException)) throw failure;
                conflicts++;
                Thread.sleep(random.nextInt(10));
            } finally {
                em.close();
            }
        }
        System.out.println(conflicts);
        factory.close();
    }

    private static void tick(EntityManager em, String writer, int round) {
        em.getTransaction().begin();
        if (round % 2 == 0) em.find(Counter.class, 0).total++;
        else em.find(StampedCounter.class, 0).total++;
        TableTick table = new TableTick();
        SequenceTick sequence = new SequenceTick();
        IdentityTick identity = new IdentityTick();
        DatastoreTick datastore = new DatastoreTick();
        table.writer = sequence.writer = identity.writer = datastore.writer = writer;
        for (Object tick : new Object[] {table, sequence, identity, datastore}) em.persist(tick);
        em.getTransaction().commit();
    }
}
