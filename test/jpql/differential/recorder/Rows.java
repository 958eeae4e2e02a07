import firm.*;
import java.math.BigDecimal;
import java.sql.Time;
import java.sql.Timestamp;
import java.util.Arrays;
import javax.persistence.EntityManager;

/** The rows that every query runs on, written by OpenJPA. */
public class Rows {
    private final EntityManager em;

    Rows(EntityManager em) {
        this.em = em;
    }

    void write() {
        Country be = country("BE", "Belgium", 11), fr = country("FR", "France", 68);
        country("AQ", "Antarctica", null);
        Department board = department(1, "Board", "900000.50", null), lab = department(2, "Lab", "123456789012345678.25", board);
        Department works = department(3, "Works", "5000.00", board);
        department(4, "Vacant", null, lab);
        lab.quotas.put("paper", 10);
        lab.quotas.put("ink", 3);
        works.quotas.put("paper", 1);
        Room a1 = room("A", 1, 4), a2 = room("A", 2, 10), b1 = room("B", 1, 6);
        booking(1, 9, "review", a1);
        booking(1, 10, "demo", a1);
        booking(2, 9, "review", b1);
        booking(3, 9, "walk", null);

        Director ada = employee(new Director(), 1, "Ada", "the boss", 58, "9000.00", Level.PRINCIPAL, board, null, a1);
        Manager bo = employee(new Manager(), 2, "Bo", null, 45, "6000.50", Level.SENIOR, lab, ada, a2);
        Employee cy = employee(new Employee(), 3, "Cy", "50%_off", 31, "4000.25", Level.SENIOR, lab, bo, a2);
        Employee di = employee(new Employee(), 4, "Di", "  pad  ", 24, "2500.00", Level.JUNIOR, lab, bo, b1);
        Contractor ed = employee(new Contractor(), 5, "Ed", "back\\slash", 31, null, null, null, null, null);
        Manager flo = employee(new Manager(), 9007199254740993L, "Flo", "o'flo", 39, "6000.50", Level.SENIOR, works, ada, null);
        ada.bonus = 500;
        ada.shares = 10000L;
        bo.bonus = 200;
        ed.agency = "Temps";
        ada.home = address("High St", "Ghent", be, 51.05);
        bo.home = address("Low St", "Ghent", be, 51.0);
        cy.home = address("Rue Haute", "Lille", fr, 50.5);
        di.home = address("Dock", "Nowhere", null, null);
        ada.skills.addAll(Arrays.asList("law", "sql"));
        cy.skills.addAll(Arrays.asList("java", "sql", "xml"));
        di.skills.add("java");
        ada.phones.addAll(Arrays.asList(phone("work", "100"), phone("home", "101")));
        cy.phones.add(phone("work", "300"));
        ada.badge = badge(1, "gold");
        cy.badge = badge(2, "blue");
        badge(3, "spare");

        project(new Project(), 1, "Audit", 100, board, ada);
        Research fusion = project(new Research(), 2, "Fusion", 700, lab, bo, cy, di);
        Research moss = project(new Research(), 3, "Moss", 50, lab, cy);
        Construction tower = project(new Construction(), 4, "Tower", 900, works);
        fusion.topic = "physics";
        moss.topic = "biology";
        tower.storeys = 12;
        fusion.tasks.addAll(Arrays.asList(task(3, "plan", 8), task(1, "build", 40), task(2, "test", 15)));
        tower.tasks.add(task(4, "dig", 40));
        fusion.duties.put(bo, "lead");
        fusion.duties.put(cy, "build");
        moss.duties.put(cy, "lead");

        document(new Document(), 1, "Memo", ada);
        document(new Contract(), 2, "Lease", bo).years = 9;
        document(new Contract(), 3, "Loan", null).years = 2;
        asset(new Car(), 1, "van", 20000, bo).seats = 3;
        asset(new Car(), 2, "coupe", 45000, ada).seats = 2;
        asset(new Laptop(), 3, "slim", 1500, bo).inches = 13;
        asset(new Laptop(), 4, "old", 100, null).inches = 17;
        note("first");
        note("second");
        invoice(1, 250, task(5, "bill", 1)).remarks.add("late");
        invoice(2, 80, null);
    }

    private <T> T saved(T entity) {
        em.persist(entity);
        return entity;
    }

    private Country country(String code, String name, Integer millions) {
        Country country = new Country();
        country.code = code;
        country.name = name;
        country.millions = millions;
        return saved(country);
    }

    private Department department(long id, String name, String budget, Department parent) {
        Department department = new Department();
        department.id = id;
        department.name = name;
        department.budget = budget == null ? null : new BigDecimal(budget);
        department.parent = parent;
        return saved(department);
    }

    private Room room(String building, int door, int seats) {
        Room room = new Room();
        room.building = building;
        room.door = door;
        room.seats = seats;
        return saved(room);
    }

    private void booking(int day, int hour, String purpose, Room room) {
        Booking booking = new Booking();
        booking.slot = new Slot();
        booking.slot.dayNo = day;
        booking.slot.hourNo = hour;
        booking.purpose = purpose;
        booking.room = room;
        saved(booking);
    }

    private <T extends Employee> T employee(T person, long id, String name, String nick, int age, String salary,
            Level level, Department department, Manager boss, Room office) {
        int n = (int) Math.min(id, 6);
        person.id = id;
        person.name = name;
        person.nick = nick;
        person.age = age;
        person.floor = office == null ? null : Short.valueOf((short) office.door);
        person.salary = salary == null ? null : new BigDecimal(salary);
        person.rating = n * 0.75;
        person.height = 1.5f + n / 16f;
        person.active = n % 3 != 0;
        person.grade = (char) ('A' + n % 3);
        person.level = level;
        person.shift = Shift.values()[n % 3];
        person.shirt = new String[] {"small", "medium", "large"}[n % 3];
        person.hired = java.sql.Date.valueOf("201" + n + "-0" + n + "-15");
        person.starts = Time.valueOf("0" + (n + 3) + ":30:00");
        person.seen = Timestamp.valueOf("2024-03-0" + n + " 12:00:0" + n + ".250");
        person.department = department;
        person.boss = boss;
        person.office = office;
        return saved(person);
    }

    private Address address(String street, String city, Country country, Double lat) {
        Address address = new Address();
        address.street = street;
        address.city = city;
        address.country = country;
        address.geo = new Geo();
        address.geo.lat = lat;
        return address;
    }

    private Phone phone(String kind, String digits) {
        Phone phone = new Phone();
        phone.kind = kind;
        phone.digits = digits;
        return phone;
    }

    private Badge badge(int id, String code) {
        Badge badge = new Badge();
        badge.id = id;
        badge.code = code;
        return saved(badge);
    }

    private <T extends Project> T project(T project, long id, String name, int cost, Department department, Employee... members) {
        project.id = id;
        project.name = name;
        project.cost = cost;
        project.department = department;
        for (Employee member : members) member.projects.add(project);
        return saved(project);
    }

    private Task task(long id, String title, int hours) {
        Task task = new Task();
        task.id = id;
        task.title = title;
        task.hours = hours;
        return saved(task);
    }

    private <T extends Document> T document(T document, long id, String title, Employee author) {
        document.id = id;
        document.title = title;
        document.author = author;
        return saved(document);
    }

    private <T extends Asset> T asset(T asset, long id, String label, int price, Employee keeper) {
        asset.id = id;
        asset.label = label;
        asset.price = price;
        asset.keeper = keeper;
        return saved(asset);
    }

    private void note(String text) {
        Note note = new Note();
        note.text = text;
        saved(note);
    }

    private Invoice invoice(long id, int amount, Task work) {
        Invoice invoice = new Invoice();
        invoice.id = id;
        invoice.amount = amount;
        invoice.work = work;
        return saved(invoice);
    }
}
