package firm;

/** The target of constructor expressions. */
public class Summary {
    public final String label;
    public final Object figure;

    public Summary(String label, Object figure) {
        this.label = label;
        this.figure = figure;
    }
}
