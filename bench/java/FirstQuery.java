import javax.persistence.Persistence;

/** Boots the generated application, and prints the name of one row. */
public class FirstQuery {
    public static void main(String[] args) {
        System.out.println(Persistence.createEntityManagerFactory("app").createEntityManager().find(app.Thing0.class, 1L).name);
    }
}
